import { BLOCK_TARGETS } from "../../core/block";
import { LINE_BYTES, LOOKUP_BYTES } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { Curve, WIDE } from "./layout";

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
  /** The outputs. The slopes are 0 unless they are wanted. */
  values: usize;
  slopes: usize;
  /** What the pieces give: the values, or with `logValues` the Powers. */
  heights: usize;
  /** The blocks that are to go by before ranks are guessed again. */
  guessSkips: i32;
  measured: bool;
  logValues: bool;
  /** Whether runs may go on beyond the block. Flags and wrapping come first, and take one block at a time. */
  mayReach: bool;
  /** Whether an earlier block of the batch had results that were not finite, as NaN targets give. */
  expectsNaN: bool;
  /** Whether the block before had a target that lay between no two knots, and whether any has had. */
  expectsOuter: bool;
  hasOuterPieces: bool;
}

const WORDS_BYTES = 4 * BLOCK_TARGETS;
const FLOATS_BYTES = 8 * BLOCK_TARGETS;

/** A Lookup, and the arrays that follow it. */
export enum Room {
  Header = 0,
  Ranks = Header + LINE_BYTES,
  Slots = Ranks + WORDS_BYTES,
  Wrapped = Slots + WORDS_BYTES,
  WrappedRemainders = Wrapped + FLOATS_BYTES,
  StandIns = WrappedRemainders + FLOATS_BYTES,
  /** The targets of a logarithmic axis, held within its level ends. */
  Held = StandIns + FLOATS_BYTES,
  Distances = Held + FLOATS_BYTES,
  /** Results, while they are logarithms. */
  Powers = Distances + FLOATS_BYTES,
  /** The knot, or the value, that each target is measured from. */
  Anchors = Powers + FLOATS_BYTES,
  /** The values, where only slopes are wanted. */
  Values = Anchors + FLOATS_BYTES,
  /** A piece for each target, where the curve keeps none. Lines are narrow, which leaves room for the outer ones. */
  Pieces = Values + FLOATS_BYTES,
  End = Pieces + BLOCK_TARGETS * WIDE,
}
if (offsetof<Lookup>() > <usize>Room.Ranks || Room.End > LOOKUP_BYTES)
  ERROR("a curve's look-up overflows the scratch");

/** @inline */
export function arrayOf(lookup: Lookup, array: Room): usize {
  return addressOf(lookup) + <usize>array;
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
