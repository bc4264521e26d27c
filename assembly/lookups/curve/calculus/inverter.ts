// The state of one block of a curve's inverse.

import { BLOCK_TARGETS, blockIn, roomOf } from "../../../core/block";
import { LINE_BYTES, LOOKUP_BYTES } from "../../../core/protocol";
import { Root, SPREAD_BYTES } from "../../roots/newton";
import { Curve, WIDE } from "../layout";
import { Levels, levelsOf } from "./levels";

@unmanaged
export class Inverter {
  curve: Curve;
  levels: Levels;
  /** The addresses of the values and of their answers, and the size of each array, in whole lanes. */
  values: usize;
  out: usize;
  bytes: usize;
}

export enum Room {
  /** For the value in hand: a piece, where the curve keeps none, and a bracket. */
  Piece = LINE_BYTES,
  Bounds = Piece + WIDE,
  /** A single value, in every lane. */
  Value = Bounds + LINE_BYTES,
  /** A word for each value: the position of its piece. */
  Positions = Value + LINE_BYTES,
  /** An f64 for each: the two ends of its interval. */
  Knots = Positions + 4 * BLOCK_TARGETS,
  EndKnots = Knots + SPREAD_BYTES,
  StartValues = EndKnots + SPREAD_BYTES,
  EndValues = StartValues + SPREAD_BYTES,
  /** These two are logarithms on a logarithmic axis. */
  Widths = EndValues + SPREAD_BYTES,
  Distances = Widths + SPREAD_BYTES,
  Guesses = Distances + SPREAD_BYTES,
  Roots = Guesses + SPREAD_BYTES,
  End = Roots + Root.End,
}
if (Room.End > LOOKUP_BYTES) ERROR("a curve's inverse overflows the scratch");

/** @inline */
export function inverterIn(scratch: usize, curve: Curve, levelsAt: u32): Inverter {
  const inverter = changetype<Inverter>(roomOf(blockIn(scratch)));
  inverter.curve = curve;
  inverter.levels = levelsOf(curve, levelsAt);
  return inverter;
}
