// The areas of a curve's whole intervals, which follow its image:
//
//   a Total for each knot, and one more | a tree of sums
//
// The area between two knots is the difference of their running totals. Those start afresh at an interval that
// is not finite, or that they would swamp. Across such a start, the tree sums the area in a few steps.

import { roundingOf } from "../../../core/arithmetic";
import { addressOf, f64At } from "../../../search/layout";
import { Curve, keptPiece, pieceBytesOf } from "../layout";
import { areaOn, onKnot } from "./area";
import { endOf, Integrator, integratorIn, Room } from "./integrator";

@unmanaged
export class Total {
  knot: f64;
  /** The knot that this total starts from. */
  start: f64;
  /** The area from there, in two floats. */
  high: f64;
  low: f64;
}

export const TOTAL_BYTES = offsetof<Total>();

/** Two floats keep 15 digits of an area that is this share of all before it. */
const LEAST_SHARE: f64 = 1e-17;

/** @inline */
export function totalOf(totals: usize, knot: i32): Total {
  return changetype<Total>(totals + TOTAL_BYTES * knot);
}

/** Node i is the sum of nodes 2i and 2i + 1. Node `length + k` is the interval that ends on knot k. @inline */
function treeOf(integrator: Integrator): usize {
  return changetype<usize>(totalOf(integrator.totals, integrator.curve.length + 1));
}

export function totalsBytes(length: i32): u32 {
  return (length + 1) * <i32>(TOTAL_BYTES + 16);
}

export function buildTotals(curve: Curve, scratch: usize, totalsAt: u32): void {
  const integrator = integratorIn(scratch, curve, totalsAt);
  const length = curve.length;
  const tree = treeOf(integrator);
  let start: f64 = 0;
  let high: f64 = 0;
  let low: f64 = 0;
  let size: f64 = 0;
  for (let knot = 0; knot < length; knot++) {
    const from = onKnot(curve, max(knot - 1, 0), endOf(integrator, Room.From));
    const to = onKnot(curve, knot, endOf(integrator, Room.To));
    const area = areaOn(integrator, knot, from, to);
    store<f64>(tree + 8 * (length + knot), area);
    size += abs(area);
    if (area === 0 || (abs(area) > LEAST_SHARE * size && isFinite(size))) {
      const rest = low + roundingOf(high, area);
      const sum = high + area;
      high = sum + rest;
      low = roundingOf(sum, rest);
    } else {
      start = knot;
      high = low = size = 0;
    }
    const total = totalOf(integrator.totals, knot);
    total.knot = to.float;
    total.start = start;
    total.high = high;
    total.low = low;
  }
  // The piece of the greatest knot has no width. In this copy of the curve, the last takes its place and its rank.
  if (curve.piecesAt) {
    const top = addressOf(keptPiece(curve, length));
    memory.copy(top, top + pieceBytesOf(curve.method), pieceBytesOf(curve.method));
  }
  const beyond = totalOf(integrator.totals, length);
  beyond.knot = Infinity;
  beyond.start = beyond.high = beyond.low = 0;
  for (let node = length - 1; node > 0; node--) {
    store<f64>(tree + 8 * node, f64At(tree, 2 * node) + f64At(tree, 2 * node + 1));
  }
}

export function areaBetweenKnots(integrator: Integrator, first: i32, last: i32): f64 {
  const from = totalOf(integrator.totals, first);
  const to = totalOf(integrator.totals, last);
  if (from.start === to.start) return to.high - from.high + (to.low - from.low);
  const tree = treeOf(integrator);
  let area: f64 = 0;
  let left = integrator.curve.length + first + 1;
  for (let right = left + last - first; left < right; left >>= 1, right >>= 1) {
    if (left & 1) area += f64At(tree, left++);
    if (right & 1) area += f64At(tree, --right);
  }
  return area;
}
