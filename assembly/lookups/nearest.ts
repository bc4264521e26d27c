// The entry nearest to a target, or the nearest on one side of it. The knots on both sides follow from
// the rank. Rounded distances decide nearly every target, and exact sums decide the rest.

import { roundingOf } from "../core/arithmetic";
import { columnOf, nextBlock, startBatch } from "../core/batch";
import { Block, ranksOf, roomOf } from "../core/block";
import { firstHalves, lowWords, secondHalves } from "../core/lanes";
import { highOfKey, lowOfKey } from "../core/point";
import { Direction } from "../core/protocol";
import { floatFrom, rankKey, rankKeys, remainderFrom, remainderOf, splitKeys } from "../search/keys";
import { f64At, Index, knotsOf } from "../search/layout";

/** What one call asks, and its working room. It stands in the look-up's room. */
@unmanaged
class Query {
  direction: Direction;
  /** The tolerance, rounded, and three terms of what that leaves. Only a bigint needs those. */
  tolerance: f64;
  second: f64;
  third: f64;
  fourth: f64;
  /** Distances that differ by more than this are in the same order before rounding. */
  slack: f64;
  /** The end of the terms of an exact sum, which follow this record. */
  termsEnd: usize;
}

/** @inline */
function termsOf(query: Query): usize {
  return changetype<usize>(query) + offsetof<Query>() + 4;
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
function nearestExactly(index: Index, query: Query, rank: i32, float: f64, remainder: f64): i32 {
  const below = f64At(knotsOf(index), rank - 1);
  const above = f64At(knotsOf(index), rank);
  let up = query.direction === Direction.Above;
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

/** @inline */
function inCallersOrder(index: Index, position: i32): i32 {
  return index.descending && position >= 0 ? index.length - 1 - position : position;
}

/** Rounding is monotone, so plain floats need no slack. Remainders are at most 2^-53 of their floats. */
function setSlack(index: Index, query: Query, hasRemainders: bool): void {
  const largest = max(-f64At(knotsOf(index), 0), f64At(knotsOf(index), index.length - 1));
  const tolerance = query.tolerance === Infinity ? 0 : query.tolerance;
  query.slack = hasRemainders || query.second !== 0 ? (largest + 2 * tolerance) * (8 * f64.EPSILON) : 0;
}

function startQuery(
  room: usize,
  direction: Direction,
  first: f64,
  second: f64,
  third: f64,
  fourth: f64,
): Query {
  const query = changetype<Query>(room);
  query.direction = direction;
  query.tolerance = first;
  query.second = second;
  query.third = third;
  query.fourth = fourth;
  return query;
}

/** How far two targets are from the knots below them, or with `up` from those above. @inline */
function distanceLanes(pairs: usize, ranks: usize, targets: usize, up: bool): v128 {
  const a = v128.load(pairs + (load<u32>(ranks) << 3));
  const b = v128.load(pairs + (load<u32>(ranks, 4) << 3));
  return up
    ? f64x2.sub(secondHalves(a, b), v128.load(targets))
    : f64x2.sub(v128.load(targets), firstHalves(a, b));
}

/** A mask for four targets, where `a` exceeds `b`. NaN does not. @inline */
function exceedLanes(nearA: v128, farA: v128, nearB: v128, farB: v128): v128 {
  return lowWords(f64x2.gt(nearA, nearB), f64x2.gt(farA, farB));
}

/** Writes the answers of four targets, and returns whether rounded distances decide them all. @inline */
function nearestLanes(index: Index, query: Query, ranks: usize, targets: usize, out: usize): bool {
  const pairs = knotsOf(index) - 8;
  const slack = f64x2.splat(query.slack);
  let near = distanceLanes(pairs, ranks, targets, false);
  let far = distanceLanes(pairs, ranks + 8, targets + 16, false);
  const nearUp = distanceLanes(pairs, ranks, targets, true);
  const farUp = distanceLanes(pairs, ranks + 8, targets + 16, true);
  let up = i32x4.splat(0);
  let sure = i32x4.splat(-1);
  if (query.direction === Direction.Either) {
    up = exceedLanes(near, far, nearUp, farUp);
    sure = exceedLanes(f64x2.abs(f64x2.sub(near, nearUp)), f64x2.abs(f64x2.sub(far, farUp)), slack, slack);
    near = f64x2.pmin(near, nearUp);
    far = f64x2.pmin(far, farUp);
  } else if (query.direction === Direction.Above) {
    up = sure;
    near = nearUp;
    far = farUp;
  }
  const positions = i32x4.add(v128.load(ranks), v128.not(up));
  let missing = i32x4.splat(0);
  if (query.tolerance === Infinity) {
    sure = v128.and(sure, lowWords(f64x2.eq(near, near), f64x2.eq(far, far)));
  } else {
    const tolerance = f64x2.splat(query.tolerance);
    missing = exceedLanes(near, far, tolerance, tolerance);
    sure = v128.and(
      sure,
      exceedLanes(f64x2.abs(f64x2.sub(near, tolerance)), f64x2.abs(f64x2.sub(far, tolerance)), slack, slack),
    );
  }
  const last = i32x4.splat(index.length - 1);
  missing = v128.or(missing, i32x4.ge_u(positions, i32x4.splat(index.length)));
  v128.store(out, v128.or(index.descending ? i32x4.sub(last, positions) : positions, missing));
  return i32x4.all_true(sure);
}

function nearestInBlock(
  index: Index,
  query: Query,
  block: Block,
  floats: usize,
  ranks: usize,
  out: usize,
): void {
  for (let group: usize = 0, end = block.wordBytes; group !== end; group += 16) {
    if (ASC_FEATURE_SIMD) {
      if (nearestLanes(index, query, ranks + group, floats + (group << 1), out + group)) continue;
    }
    for (let at = group; at !== group + 16; at += 4) {
      const remainder = block.remainders ? load<f64>(block.remainders + (at << 1)) : 0;
      const position = nearestExactly(
        index,
        query,
        load<i32>(ranks + at),
        load<f64>(floats + (at << 1)),
        remainder,
      );
      store<i32>(out + at, inCallersOrder(index, position));
    }
  }
}

/** Columns: targets, indices. The last four parameters add up to the tolerance. */
export function nearestTargets(
  index: Index,
  scratch: usize,
  direction: Direction,
  first: f64,
  second: f64,
  third: f64,
  fourth: f64,
): void {
  const block = startBatch(scratch);
  const query = startQuery(roomOf(block), direction, first, second, third, fourth);
  while (nextBlock(block)) {
    const floats = splitKeys(index, block, 0);
    rankKeys(index, block, floats, block.remainders, ranksOf(block, 0), direction !== Direction.Above);
    setSlack(index, query, block.remainders !== 0);
    nearestInBlock(index, query, block, floats, ranksOf(block, 0), columnOf(block, 1));
  }
}

/** The same for one target. */
export function nearestOne(
  index: Index,
  scratch: usize,
  direction: Direction,
  first: f64,
  second: f64,
  third: f64,
  fourth: f64,
): i32 {
  const high = highOfKey(scratch, 0);
  const low = lowOfKey(scratch, 0);
  const query = startQuery(scratch, direction, first, second, third, fourth);
  const remainder = remainderFrom(index, high, low);
  setSlack(index, query, remainder !== 0 || index.remaindersAt !== 0);
  const rank = rankKey(index, high, low, direction !== Direction.Above);
  return inCallersOrder(index, nearestExactly(index, query, rank, floatFrom(index, high, low), remainder));
}
