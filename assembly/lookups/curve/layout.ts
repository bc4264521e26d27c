// The image of a curve:
//
//   Curve | values | the knots' slopes, for a cubic | length + 2 pieces, if they are kept | index
//
// The position of a target's piece is its rank. Piece 0 lies below the axis, piece i starts at knot i - 1,
// piece `length` is the greatest knot alone, and the last lies above the axis. It has the rank of the one before.
// A periodic curve ends in its seam, which has the value of the least knot.

import { HEADER_BYTES, Method, Outside } from "../../core/protocol";
import { addressOf, Index, wholeLines } from "../../search/layout";
import { Axis } from "../axis/axis";

@unmanaged
export class Curve extends Axis {
  /** A target less than this has no logarithm to extrapolate to, and gives NaN. */
  leastTarget: f64;
  length: i32;
  method: Method;
  /** Whether `log` names the values, and whether their logarithms are taken, as they are for no step. */
  logNamesValues: bool;
  logValues: bool;
  /** Whether there is a 0 in what `log` names. */
  hasZeros: bool;
  /** 0 where pieces are fitted as targets need them. */
  piecesAt: u32;
  /** The same where they are lines or cubics with no logarithms and no keys, and otherwise 0. */
  plainAt: u32;
  indexAt: u32;
  /** Whether the knots are 64-bit integers, and reach beyond those that floats hold. */
  hasKeys: bool;
}
if (offsetof<Curve>() > <usize>(HEADER_BYTES - 8)) ERROR("a curve's header overflows");

/** The value is `value + safeSlope * distance`. Where the curve has logarithms, the distance is one, and the
 * product is that of a factor on the value. */
@unmanaged
export class Line {
  knot: f64;
  value: f64;
  /** The slope, less an ulp or two if it would cross the end value, or NaN if the line needs more care. */
  safeSlope: f64;
  slope: f64;
}

/** A cubic or a rational piece. `part` is `distance * reciprocal`. */
@unmanaged
export class Bent {
  knot: f64;
  value: f64;
  /** That of a cubic on its knot, or of a rational piece's chord. NaN if the piece is drawn straight, with care. */
  safeSlope: f64;
  reciprocal: f64;
  /** A cubic adds `part * (first + part * second)` to its slope. A rational piece bends left and right by them. */
  first: f64;
  second: f64;
  /** What a cubic stays within. */
  floor: f64;
  ceiling: f64;
}

/** The value is `after` for a target greater than `split + splitRemainder`, and otherwise `before`. */
@unmanaged
export class Step {
  split: f64;
  splitRemainder: f64;
  before: f64;
  after: f64;
}

/** The bytes in a Line or a Step, and in a Bent. */
export const NARROW = 32;
export const WIDE = 64;

/** @inline */
export function isStep(method: Method): bool {
  return method >= Method.Nearest && method <= Method.Next;
}

/** @inline */
export function isCubic(method: Method): bool {
  return method > Method.Rational;
}

/** Whether distances and heights are plain differences of floats. @inline */
export function isPlain(curve: Curve): bool {
  return !(curve.logarithmic || curve.logValues || curve.hasKeys);
}

/** Whether the curve goes on beyond an end with this rule. Otherwise it is level there. @inline */
export function isContinued(rule: Outside): bool {
  return rule === Outside.Extrapolate || rule === Outside.Tangent;
}

/** Whether results stay between the two values of their interval. @inline */
export function isBounded(method: Method): bool {
  return method === Method.Linear || method === Method.Pchip || method === Method.Steffen;
}

/** @inline */
export function pieceBytesOf(method: Method): i32 {
  return method >= Method.Rational ? WIDE : NARROW;
}

/** It leaves room for a NaN after the values. Another ends the header. @inline */
export function arrayBytes(length: i32): u32 {
  return wholeLines((length + 1) << 3);
}

/** @inline */
export function valuesOf(curve: Curve): usize {
  return addressOf(curve) + <usize>HEADER_BYTES;
}

/** @inline */
export function slopesOf(curve: Curve): usize {
  return valuesOf(curve) + arrayBytes(curve.length);
}

/** @inline */
export function indexOf(curve: Curve): Index {
  return changetype<Index>(addressOf(curve) + curve.indexAt);
}

/** Of a curve that keeps its pieces. @inline */
export function keptPiece(curve: Curve, position: i32): Bent {
  return changetype<Bent>(addressOf(curve) + curve.piecesAt + position * pieceBytesOf(curve.method));
}

/** The knot that a target of this rank is measured from. @inline */
export function knotBefore(rank: i32): i32 {
  return rank - <i32>(rank !== 0);
}

/** The knot that a piece is measured from. @inline */
export function anchorOf(curve: Curve, position: i32): i32 {
  return knotBefore(min(position, curve.length));
}
