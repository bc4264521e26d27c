import { BLOCK_TARGETS } from "../../core/block";
import { LINE_BYTES } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { Curve } from "./layout";

/** A block on its way through the passes. An address is that of an array with an element for each target. */
@unmanaged
export class Lookup {
  /** The size of an array of f64. */
  bytes: usize;
  /** Each target as a float, and what it lacks as one. The latter is 0 unless targets or knots are 64-bit keys. */
  targets: usize;
  remainders: usize;
  /** Floats that lie beyond the axis where the targets do. */
  standIns: usize;
  /** Where each target's piece is among `pieces`, as words. */
  slots: usize;
  pieces: usize;
  /** The targets, or with `measured` their distances from the knots of their pieces. */
  places: usize;
  measured: bool;
  logValues: bool;
  /** Whether an earlier block of the batch had results that were not finite, as NaN targets give. */
  expectsNaN: bool;
  /** Whether the block before had a target that lay between no two knots, and whether any has had. */
  expectsOuter: bool;
  hasOuterPieces: bool;
}

export const ARRAY_BYTES = BLOCK_TARGETS * 8;

/** The arrays that follow a Lookup. */
export enum Room {
  Ranks,
  Slots,
  Wrapped,
  WrappedRemainders,
  StandIns,
  /** The targets of a logarithmic axis, held within its level ends. */
  Held,
  Distances,
  /** The knot, or the value, that each target is measured from. */
  Anchors,
  /** Results, while they are logarithms. */
  Powers,
  /** A piece for each target, where the curve keeps none. It is the last, as it is the longest. */
  Pieces,
}

/** @inline */
export function arrayOf(lookup: Lookup, array: Room): usize {
  return addressOf(lookup) + <usize>(LINE_BYTES + array * ARRAY_BYTES);
}

/** @inline */
export function countOf(lookup: Lookup): i32 {
  return <i32>(lookup.bytes >> 3);
}

/** The position of a target's piece. `at` is its offset in an array of f64. @inline */
export function positionAt(curve: Curve, lookup: Lookup, at: usize): i32 {
  return (
    load<i32>(arrayOf(lookup, Room.Ranks) + at / 2) + <i32>(load<f64>(lookup.standIns + at) > curve.greatest)
  );
}

/** A lane's entry in a table, by its word among `positions`. Where there is one lane, no second word is read. @inline */
export function entryOf<T>(table: usize, positions: usize, lane: usize, bytes: usize): usize {
  return lane === 0 || isVector<T>() ? table + load<usize>(positions + 4 * lane) * bytes : 0;
}
