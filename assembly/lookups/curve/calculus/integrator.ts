// The state of one block of ranges.

import { BLOCK_TARGETS, blockIn, roomOf } from "../../../core/block";
import { LINE_BYTES, LOOKUP_BYTES } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { SPREAD_BYTES } from "../../roots/newton";
import { Curve, WIDE } from "../layout";

@unmanaged
export class Integrator {
  curve: Curve;
  totals: usize;
}

/** An end of a range, as a float and what it lacks as one. */
@unmanaged
export class End {
  float: f64;
  remainder: f64;
  rank: i32;
}

/** The arrays of a block of ends. The ranks are words. */
export enum Ends {
  Floats = 0,
  Remainders = Floats + SPREAD_BYTES,
  Ranks = Remainders + SPREAD_BYTES,
  Bytes = Ranks + 4 * BLOCK_TARGETS,
}

/** The arrays of a block of parts of pieces. */
export enum Part {
  Starts = 0,
  Widths = Starts + SPREAD_BYTES,
  /** -1 for a part of a range that runs backward, and otherwise 1. */
  Signs = Widths + SPREAD_BYTES,
  /** Those of their pieces, as words. */
  Ranks = Signs + SPREAD_BYTES,
  Bytes = Ranks + 4 * BLOCK_TARGETS,
}

export enum Room {
  /** An `End` each: those of the range in hand, a knot within it, and the end of a period. */
  From = LINE_BYTES,
  To = From + LINE_BYTES,
  Knot = To + LINE_BYTES,
  Seam = Knot + LINE_BYTES,
  /** The area of a single part, in every lane. */
  Area = Seam + LINE_BYTES,
  /** Where the curve keeps none. */
  Piece = Area + LINE_BYTES,
  Froms = Piece + WIDE,
  Tos = Froms + Ends.Bytes,
  /** Each range's part of its first piece, and of its last. */
  Heads = Tos + Ends.Bytes,
  Tails = Heads + Part.Bytes,
  /** The knot that each tail starts on, as words. */
  Lasts = Tails + Part.Bytes,
  Bytes = Lasts + 4 * BLOCK_TARGETS,
}
if (Room.Bytes > LOOKUP_BYTES) ERROR("a curve's integral overflows the scratch");

/** @inline */
export function integratorIn(scratch: usize, curve: Curve, totalsAt: u32): Integrator {
  const integrator = changetype<Integrator>(roomOf(blockIn(scratch)));
  integrator.curve = curve;
  integrator.totals = addressOf(curve) + totalsAt;
  return integrator;
}

/** @inline */
export function endOf(integrator: Integrator, end: Room): End {
  return changetype<End>(addressOf(integrator) + end);
}
