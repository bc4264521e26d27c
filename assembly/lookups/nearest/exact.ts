// Decides the targets that rounded distances leave in doubt, by sums that lose nothing.

import { roundingOf } from "../../core/arithmetic";
import { Direction } from "../../core/protocol";
import { remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf } from "../../search/layout";
import { looksUp, Query, Room } from "./query";

/** @inline */
function termsOf(query: Query): usize {
  return changetype<usize>(query) + Room.Terms;
}

/** Terms are scaled by this, so that no sum overflows. Those that could underflow never outweigh the others. */
const HEADROOM: f64 = 0.0625;
const LEAST_TO_SCALE: f64 = 1e-300;

/** Adds to a sum that is held exactly, as terms that do not overlap, the least first. */
function addExactly(query: Query, term: f64, scales: bool): void {
  if (term === 0) return;
  let sum = scales && abs(term) > LEAST_TO_SCALE ? term * HEADROOM : term;
  let kept = termsOf(query);
  for (let at = kept; at !== query.termsEnd; at += 8) {
    const other = load<f64>(at);
    const rounding = roundingOf(sum, other);
    sum += other;
    store<f64>(kept, rounding);
    kept += (<usize>(rounding !== 0)) << 3;
  }
  store<f64>(kept, sum);
  query.termsEnd = kept + ((<usize>(sum !== 0)) << 3);
}

/** @inline */
function sumIsPositive(query: Query): bool {
  return query.termsEnd !== termsOf(query) && load<f64>(query.termsEnd - 8) > 0;
}

/** Adds `sign * (target - knot)`. */
function addOffset(
  index: Index,
  query: Query,
  position: i32,
  float: f64,
  remainder: f64,
  sign: f64,
  scales: bool,
): void {
  addExactly(query, sign * float, scales);
  addExactly(query, -sign * f64At(knotsOf(index), position), scales);
  addExactly(query, sign * remainder, scales);
  addExactly(query, -sign * remainderOf(index, position), scales);
}

/** The position of the nearest knot in ascending order, or -1, for a target of this rank. */
export function nearestExactly(index: Index, query: Query, rank: i32, float: f64, remainder: f64): i32 {
  const below = f64At(knotsOf(index), rank - 1);
  const above = f64At(knotsOf(index), rank);
  let up = looksUp(query.direction);
  if (query.direction === Direction.Either) {
    const excess = float - below - (above - float);
    if (rank === 0 || rank === index.length) up = rank === 0;
    else if (abs(excess) > query.slack && isFinite(excess)) up = excess > 0;
    else if (!isFinite(below) || !isFinite(above)) up = below !== float && isFinite(above);
    else {
      const scales = max(-below, above) > f64.MAX_VALUE * HEADROOM;
      query.termsEnd = termsOf(query);
      addOffset(index, query, rank - 1, float, remainder, 1, scales);
      addOffset(index, query, rank, float, remainder, 1, scales);
      up = sumIsPositive(query);
    }
  }
  const position = rank - 1 + <i32>up;
  if (isNaN(float) || position === index.length) return -1;
  if (query.tolerance === Infinity || position < 0) return position;

  const knot = up ? above : below;
  const excess = abs(float - knot) - query.tolerance;
  if (!isFinite(knot) || !isFinite(float)) return knot === float ? position : -1;
  if (abs(excess) > query.slack && isFinite(excess)) return excess > 0 ? -1 : position;
  const scales = max(max(abs(float), abs(knot)), query.tolerance) > f64.MAX_VALUE * HEADROOM;
  query.termsEnd = termsOf(query);
  addOffset(index, query, position, float, remainder, up ? -1 : 1, scales);
  for (let term = 0; term < 4; term++) {
    addExactly(query, -f64At(changetype<usize>(query) + offsetof<Query>("tolerance"), term), scales);
  }
  return sumIsPositive(query) ? -1 : position;
}
