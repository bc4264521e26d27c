// The entry nearest to a target, or the nearest on one side of it. The knots on both sides follow from
// the rank. Rounded distances decide nearly every target, and exact sums decide the rest.

import { columnOf, nextBlock, reachOn, startBatch } from "../../core/batch";
import { Block, blockIn, ranksOf, roomOf } from "../../core/block";
import { firstHalves, lowWords, secondHalves } from "../../core/lanes";
import { floatKey, highOfKey, isFloatKey, lowOfKey } from "../../core/point";
import { Direction } from "../../core/protocol";
import {
  floatFrom,
  holdsOwnFloats,
  rankInRuns,
  rankKeys,
  rankSplitKey,
  remainderFrom,
  splitKeys,
} from "../../search/keys";
import { f64At, Index, knotsOf } from "../../search/layout";
import { rankOne } from "../../search/one";
import { fillWords, firstRun, isRun, nextRun } from "../../search/runs";
import { nearestExactly } from "./exact";
import { looksUp, passesTies, Query, setSlack } from "./query";

/** In place of a position, where rounded distances do not decide. */
const DOUBT = -2;

/** No knot stands beyond the last. @inline */
function withinTable(index: Index, position: i32): i32 {
  return position | -(<i32>(position === index.length));
}

/** What `nearestExactly` gives, or DOUBT. No branch depends on which side is nearer. @inline */
function nearestRounded(
  index: Index,
  direction: Direction,
  tolerance: f64,
  slack: f64,
  rank: i32,
  float: f64,
): i32 {
  const knots = knotsOf(index);
  let position = rank - 1;
  if (direction === Direction.Either) {
    const excess = float - f64At(knots, position) - (f64At(knots, rank) - float);
    if (!(abs(excess) > slack)) return DOUBT;
    position += <i32>(excess > 0);
  } else position += <i32>looksUp(direction);
  if (tolerance !== Infinity) {
    const excess = abs(float - f64At(knots, position)) - tolerance;
    if (!(abs(excess) > slack)) return DOUBT;
    position |= -(<i32>(excess > 0));
  } else if (isNaN(float)) return -1;
  return withinTable(index, position);
}

/** @inline */
function inCallersOrder(index: Index, position: i32): i32 {
  return index.descending ? (index.length - 1 - position) | (position >> 31) : position;
}

/** The answer for a target of this rank. */
function nearestTo(index: Index, query: Query, rank: i32, float: f64, remainder: f64): i32 {
  const position = nearestRounded(index, query.direction, query.tolerance, query.slack, rank, float);
  return inCallersOrder(
    index,
    position === DOUBT ? nearestExactly(index, query, rank, float, remainder) : position,
  );
}

/** How far two targets are from the knots below them, or with `up` from those above. @inline */
function distanceLanes(pairs: usize, ranks: usize, targets: usize, up: bool): v128 {
  const a = v128.load(pairs + (load<u32>(ranks) << 3));
  const b = v128.load(pairs + (load<u32>(ranks, 4) << 3));
  return up ? secondHalves(a, b) - v128.load(targets) : v128.load(targets) - firstHalves(a, b);
}

/** A mask for four targets, where `a` exceeds `b`. NaN does not. @inline */
function exceedLanes(nearA: v128, farA: v128, nearB: v128, farB: v128): v128 {
  return lowWords(f64x2.gt(nearA, nearB), f64x2.gt(farA, farB));
}

/** Answers four targets at a time from the offset `at` in `out`, and returns that of the first four with a doubt. */
function nearestLanes(index: Index, query: Query, block: Block, out: usize, at: usize): usize {
  const pairs = knotsOf(index) - 8;
  const floats = block.targets;
  const end = block.wordBytes;
  const isEither = query.direction === Direction.Either;
  const isUp = looksUp(query.direction);
  const isLimited = query.tolerance !== Infinity;
  const descending = index.descending;
  const slack = f64x2.splat(query.slack);
  const tolerance = f64x2.splat(query.tolerance);
  const last = i32x4.splat(index.length - 1);
  do {
    const ranks = ranksOf(block) + at;
    const targets = floats + (at << 1);
    let near = distanceLanes(pairs, ranks, targets, false);
    let far = distanceLanes(pairs, ranks + 8, targets + 16, false);
    const nearUp = distanceLanes(pairs, ranks, targets, true);
    const farUp = distanceLanes(pairs, ranks + 8, targets + 16, true);
    let positions = v128.load(ranks);
    let sure = i32x4.splat(-1);
    if (isEither) {
      positions = i32x4.add(positions, v128.not(exceedLanes(near, far, nearUp, farUp)));
      sure = exceedLanes(f64x2.abs(near - nearUp), f64x2.abs(far - farUp), slack, slack);
      near = f64x2.pmin(near, nearUp);
      far = f64x2.pmin(far, farUp);
    } else if (isUp) {
      near = nearUp;
      far = farUp;
    } else positions = i32x4.add(positions, sure);
    let missing = v128.or(i32x4.gt_s(positions, last), i32x4.shr_s(positions, 31));
    if (isLimited) {
      missing = v128.or(missing, exceedLanes(near, far, tolerance, tolerance));
      sure = v128.and(
        sure,
        exceedLanes(f64x2.abs(near - tolerance), f64x2.abs(far - tolerance), slack, slack),
      );
    } else if (!isEither) sure = lowWords(f64x2.eq(near, near), f64x2.eq(far, far));
    if (i32x4.bitmask(sure) !== 15) break;
    v128.store(out + at, v128.or(descending ? i32x4.sub(last, positions) : positions, missing));
    at += 16;
  } while (at !== end);
  return at;
}

/** Answers a block that has been ranked. @inline */
function nearestInBlock(index: Index, query: Query, block: Block, out: usize): void {
  const remainders = block.remainders;
  for (let at: usize = 0; at !== block.wordBytes; ) {
    if (ASC_FEATURE_SIMD) at = nearestLanes(index, query, block, out, at);
    for (
      const end = ASC_FEATURE_SIMD ? min(at + 16, block.wordBytes) : block.wordBytes;
      at !== end;
      at += 4
    ) {
      const remainder = remainders ? load<f64>(remainders + (at << 1)) : 0;
      const float = load<f64>(block.targets + (at << 1));
      store<i32>(out + at, nearestTo(index, query, load<i32>(ranksOf(block) + at), float, remainder));
    }
  }
}

/** @inline */
function startQuery(
  scratch: usize,
  direction: Direction,
  first: f64,
  second: f64,
  third: f64,
  fourth: f64,
): Query {
  const query = changetype<Query>(roomOf(blockIn(scratch)));
  query.direction = direction;
  query.tolerance = first;
  query.second = second;
  query.third = third;
  query.fourth = fourth;
  return query;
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
  const query = startQuery(scratch, direction, first, second, third, fourth);
  const ties = passesTies(direction);
  const followsRank = direction !== Direction.Either && first === Infinity;
  for (const block = startBatch(scratch); nextBlock(block); ) {
    if (followsRank) reachOn(block);
    const floats = splitKeys(index, block, 0);
    const out = columnOf(block, 1);
    setSlack(index, query, block.remainders !== 0);
    if (!followsRank) rankKeys(index, block, floats, block.remainders, ranksOf(block), ties);
    else if (rankInRuns(index, block, floats, block.remainders, ranksOf(block), ties)) {
      for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
        const position = withinTable(index, run.rank - 1 + <i32>looksUp(direction));
        fillWords(block, out, run.start, run.end, inCallersOrder(index, position));
      }
      continue;
    }
    nearestInBlock(index, query, block, out);
  }
}

function nearestAnyKey(index: Index, query: Query, high: f64, low: f64): i32 {
  const remainder = remainderFrom(index, high, low);
  setSlack(index, query, remainder !== 0 || index.remaindersAt !== 0);
  const rank = rankSplitKey(index, high, low, passesTies(query.direction));
  return nearestTo(index, query, rank, floatFrom(index, high, low), remainder);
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
  if (isFloatKey(scratch, 0) && holdsOwnFloats(index) && second === 0) {
    const target = floatKey(scratch, 0);
    const position = nearestRounded(
      index,
      direction,
      first,
      0,
      rankOne(index, target, passesTies(direction)),
      target,
    );
    if (position !== DOUBT) return inCallersOrder(index, position);
  }
  const query = startQuery(scratch, direction, first, second, third, fourth);
  return nearestAnyKey(index, query, highOfKey(scratch, 0), lowOfKey(scratch, 0));
}
