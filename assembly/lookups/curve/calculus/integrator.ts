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

/** The ranges' first ends, or their second ones. The first two are addresses, and the second may be 0. */
@unmanaged
export class Ends {
  floats: usize;
  remainders: usize;
}

/** The arrays that follow an `Ends`. */
export enum OfEnds {
  Ranks = LINE_BYTES,
  /** For keys that are not floats, and for a single range. */
  Floats = Ranks + 4 * BLOCK_TARGETS,
  Remainders = Floats + 8 * BLOCK_TARGETS,
  End = Remainders + 8 * BLOCK_TARGETS,
}

/** The arrays of a block of parts of pieces. */
export enum Part {
  /** Their addresses, as words. */
  Pieces = 0,
  Starts = Pieces + 4 * BLOCK_TARGETS,
  /** To the start from the piece's knot, or from the split of a step. */
  Distances = Starts + SPREAD_BYTES,
  Widths = Distances + SPREAD_BYTES,
  Areas = Widths + SPREAD_BYTES,
  Last = Areas + SPREAD_BYTES,
}

/** The arrays for parts in logarithms. See parts.ts. */
export enum InLogs {
  Knots = 0,
  Finishes = Knots + SPREAD_BYTES,
  Offsets = Finishes + SPREAD_BYTES,
  Spans = Offsets + SPREAD_BYTES,
  Weights = Spans + SPREAD_BYTES,
  /** Each three are the inputs of `timesExps` and its results. */
  Factors = Weights + SPREAD_BYTES,
  Powers = Factors + SPREAD_BYTES,
  Peaks = Powers + SPREAD_BYTES,
  Ones = Peaks + SPREAD_BYTES,
  Falls = Ones + SPREAD_BYTES,
  Decays = Falls + SPREAD_BYTES,
  Last = Decays + SPREAD_BYTES,
}

export enum Room {
  /** An `End` each: those of the range in hand, a knot within it, and the end of a period. */
  Low = LINE_BYTES,
  High = Low + LINE_BYTES,
  Knot = High + LINE_BYTES,
  Seam = Knot + LINE_BYTES,
  /** Where the curve keeps none. */
  Piece = Seam + LINE_BYTES,
  Froms = Piece + WIDE,
  Tos = Froms + OfEnds.End,
  /** Each range's part of its first piece, and of its last. */
  Heads = Tos + OfEnds.End,
  Tails = Heads + Part.Last,
  Logs = Tails + Part.Last,
  Last = Logs + InLogs.Last,
}
if (Room.Last > LOOKUP_BYTES) ERROR("a curve's integral overflows the scratch");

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

/** Those of column 0 or 1. @inline */
export function endsOf(integrator: Integrator, column: i32): Ends {
  return changetype<Ends>(addressOf(integrator) + Room.Froms + OfEnds.End * column);
}

/** The position of the piece that follows so many knots. That of the greatest knot has no width. @inline */
export function positionAfter(rank: i32, length: i32): i32 {
  return rank + <i32>(rank === length);
}
