// 64-bit integer keys. A key, less its table's origin, is held as the nearest float64 and what that leaves over:
//
//   key - origin = float + remainder
//
// Rounding never reverses an order, so the floats are searched like any others. Only a target whose float
// equals a knot's needs the remainders. An origin near the first key makes that rare, or impossible.

import { roundingOf } from "../core/arithmetic";
import { columnOf, elementOf } from "../core/batch";
import {
  answer,
  answerLanes,
  answerWithRanks,
  askFor,
  Block,
  floatsOf,
  remaindersOf,
  restoreAnswers,
  TO_REMAINDERS,
} from "../core/block";
import { gatherPair } from "../core/lanes";
import { Element } from "../core/protocol";
import { addressOf, append, f64At, Index, knotsOf, startIndex } from "./layout";
import { rankByCall, rankOne } from "./one";
import { reverse } from "./order";
import { findRunsOrAnswers, rankBlock } from "./rank";

const TWO_TO_32: f64 = 4294967296;
const TWO_TO_52: f64 = 4503599627370496;
const TWO_TO_53: f64 = 9007199254740992;
const TWO_TO_62: f64 = 1024 * TWO_TO_52;

/** The key's upper half, as a multiple of 2^32. @inline */
function upperOf(key: usize, signed: bool): f64 {
  return <f64>select<i64>(load<i32>(key, 4), load<u32>(key, 4), signed) * TWO_TO_32;
}

/** @inline */
function lowerOf(key: usize): f64 {
  return <f64>load<u32>(key);
}

/** What rounding takes from `upper + lower`, which are the halves of a key. @inline */
function remainderOfHalves(upper: f64, lower: f64): f64 {
  return lower - (upper + lower - upper);
}

/**
 * `acceptKnots` for keys. With `fromOrigin`, it gives them an origin if they need one, and the knots are
 * then no longer the caller's numbers.
 */
export function acceptKeys(index: Index, length: i32, element: Element, fromOrigin: bool): i32 {
  const knots = knotsOf(index);
  const end = knots + ((<usize>length) << 3);
  const signed = element === Element.BigInt64;
  const sign = (<u64>signed) << 63;
  let direction = 0;
  for (let key = knots + 8; key < end; key += 8) {
    const before = load<u64>(key - 8) ^ sign;
    const after = load<u64>(key) ^ sign;
    const step = <i32>(after > before) - <i32>(after < before);
    if (step * direction < 0) return <i32>((key - knots) >> 3);
    direction |= step;
  }
  if (direction < 0) reverse(knots, length);
  const least = upperOf(knots, signed);
  const isLarge = length > 0 && max(-least, upperOf(end - 8, signed) + TWO_TO_32) > TWO_TO_53;
  startIndex(index, length, direction < 0);
  const origin = fromOrigin && isLarge ? least : 0;
  let remainders = addressOf(index) + index.bytes;
  let any = 0;
  for (let key = knots; key !== end; key += 8, remainders += 2) {
    const upper = upperOf(key, signed) - origin;
    const lower = lowerOf(key);
    // It is a whole number, at most 1,024 in size.
    const remainder = <i32>remainderOfHalves(upper, lower);
    store<f64>(key, upper + lower);
    store<i16>(remainders, remainder);
    any |= remainder;
  }
  index.origin = origin;
  if (any) index.remaindersAt = append(index, length << 1);
  index.isSplit = origin !== 0 || any !== 0;
  return -1;
}

/** @inline */
export function remainderIn(remainders: usize, position: i32): f64 {
  return <f64>load<i16>(remainders + (position << 1));
}

export function remainderOf(index: Index, position: i32): f64 {
  return index.remaindersAt ? remainderIn(addressOf(index) + index.remaindersAt, position) : 0;
}

/** Whether the knots are the caller's very numbers, so that a float64 target needs no splitting. @inline */
export function holdsOwnFloats(index: Index): bool {
  return !index.isSplit;
}

/** The remainder of the target `high + low`, where `low` is a small whole number, or 0 unless `high` is whole. */
export function remainderFrom(index: Index, high: f64, low: f64): f64 {
  return isFinite(high) ? roundingOf(high - index.origin, roundingOf(high, -index.origin) + low) : 0;
}

/** The float of that target. */
export function floatFrom(index: Index, high: f64, low: f64): f64 {
  return isFinite(high) ? high - index.origin + (roundingOf(high, -index.origin) + low) : high;
}

/** A word in the low bits of these makes 2^52 + word, and 2^84 + 2^32 word. */
const LOWER_BITS: i64 = 0x4330000000000000;
const UPPER_BITS: i64 = 0x4530000000000000;

/** Whether `convertNearKeys` is worth a try. From an origin below 0 or above 2^62, a difference might wrap round. @inline */
function expectsNearKeys(index: Index): bool {
  const isShort = !index.remaindersAt && f64At(knotsOf(index), index.length - 1) < TWO_TO_52;
  return isShort && reinterpret<u64>(index.origin) <= reinterpret<u64>(TWO_TO_62);
}

/** Writes the floats of keys that are less than 2^52 above the origin, and so have no remainders. Returns whether all are. */
function convertNearKeys(origin: f64, keys: usize, floats: usize, end: usize): bool {
  const origins = i64x2.splat(<i64>origin);
  const bits = i64x2.splat(LOWER_BITS);
  let any = i64x2.splat(0);
  do {
    const offsets = i64x2.sub(v128.load(keys), origins);
    v128.store(floats, v128.or(offsets, bits) - bits);
    any = v128.or(any, offsets);
    floats += 16;
    keys += 16;
  } while (floats !== end);
  return !v128.any_true(i64x2.shr_u(any, 52));
}

/** Returns whether any key has a remainder. */
function splitIntegers(origin: f64, signed: bool, keys: usize, floats: usize, end: usize): bool {
  if (ASC_FEATURE_SIMD) {
    // Flipping the sign bit adds 2^63 to a signed key.
    const upperBits = UPPER_BITS | ((<i64>signed) << 31);
    const upperBias = f64x2.splat(reinterpret<f64>(upperBits) + origin);
    const lowerBits = i64x2.splat(LOWER_BITS);
    let any = i64x2.splat(0);
    const upperLanes = i64x2.splat(upperBits);
    do {
      const pair = v128.load(keys);
      const upper = f64x2.sub(v128.xor(i64x2.shr_u(pair, 32), upperLanes), upperBias);
      const lower = f64x2.sub(v128.shuffle<i32>(pair, lowerBits, 0, 5, 2, 7), lowerBits);
      const sum = f64x2.add(upper, lower);
      const remainders = f64x2.sub(lower, f64x2.sub(sum, upper));
      v128.store(floats, sum);
      v128.store(floats + TO_REMAINDERS, remainders);
      any = v128.or(any, remainders);
      floats += 16;
      keys += 16;
    } while (floats !== end);
    return v128.any_true(any);
  }
  let any = false;
  for (; floats !== end; floats += 8, keys += 8) {
    const upper = upperOf(keys, signed) - origin;
    const remainder = remainderOfHalves(upper, lowerOf(keys));
    store<f64>(floats, upper + lowerOf(keys));
    store<f64>(floats + TO_REMAINDERS, remainder);
    any = <bool>(<i32>any | <i32>(remainder !== 0));
  }
  return any;
}

function splitColumn(index: Index, block: Block, keys: usize, element: Element): usize {
  const floats = floatsOf(block);
  const remainders = remaindersOf(block);
  const bytes = block.wordBytes << 1;
  block.reachBytes = block.wordBytes;
  block.aheadBytes = 0;
  if (element === Element.Float64) {
    for (let at: usize = 0; at !== bytes; at += 8) {
      store<f64>(floats + at, floatFrom(index, load<f64>(keys + at), 0));
      store<f64>(remainders + at, remainderFrom(index, load<f64>(keys + at), 0));
    }
  } else {
    const end = floats + bytes;
    if (ASC_FEATURE_SIMD && expectsNearKeys(index) && convertNearKeys(index.origin, keys, floats, end))
      return floats;
    const hasRemainders = splitIntegers(index.origin, element === Element.BigInt64, keys, floats, end);
    if (!hasRemainders && !index.remaindersAt) return floats;
  }
  block.remainders = remainders;
  return floats;
}

/**
 * Returns the floats of a column of any kind of key. It sets `block.remainders` to theirs, or to 0 if
 * neither they nor the knots have any. @inline
 */
export function splitKeys(index: Index, block: Block, column: i32): usize {
  const element = elementOf(block, column);
  const keys = columnOf(block, column);
  block.remainders = 0;
  return element === Element.Float64 && holdsOwnFloats(index)
    ? keys
    : splitColumn(index, block, keys, element);
}

/** Corrects the rank that a key's float has when it passes its ties. */
export function exactRank(index: Index, rank: i32, float: f64, remainder: f64, ties: bool): i32 {
  // It gallops down through the knots of that float, and then bisects.
  let low = 0;
  for (let step = 1; low < rank; step = min(step << 1, rank)) {
    const probe = max(rank - step, (low + rank) >> 1);
    const own = remainderOf(index, probe);
    if (f64At(knotsOf(index), probe) !== float || (ties ? own <= remainder : own < remainder))
      low = probe + 1;
    else rank = probe;
  }
  return rank;
}

/** Searches the floats, passing their ties, and turns their ranks into exact answers. */
function answerSplitKeys(index: Index, block: Block, remainders: usize): void {
  const ties = block.ties;
  const answers = answerWithRanks(block);
  block.ties = true;
  rankBlock(index, block);
  block.ties = ties;
  restoreAnswers(block, answers);

  const flip = block.flip;
  const bias = block.bias;
  const lastPassed = knotsOf(index) - 8;
  const floats = block.targets;
  const ranks = block.out;
  for (let group: usize = 0, end = block.wordBytes; group !== end; group += 16) {
    const four = ranks + group;
    if (ASC_FEATURE_SIMD) {
      const near = gatherPair(lastPassed + (load<u32>(four) << 3), lastPassed + (load<u32>(four, 4) << 3));
      const far = gatherPair(lastPassed + (load<u32>(four, 8) << 3), lastPassed + (load<u32>(four, 12) << 3));
      const targets = floats + (group << 1);
      if (
        !v128.any_true(v128.or(f64x2.eq(near, v128.load(targets)), f64x2.eq(far, v128.load(targets, 16))))
      ) {
        v128.store(four, answerLanes(v128.load(four), i32x4.splat(flip), i32x4.splat(bias)));
        continue;
      }
    }
    for (let at = group; at !== group + 16; at += 4) {
      const float = load<f64>(floats + (at << 1));
      let rank = load<i32>(ranks + at);
      if (load<f64>(lastPassed + (rank << 3)) === float) {
        rank = exactRank(index, rank, float, load<f64>(remainders + (at << 1)), ties);
      }
      store<i32>(ranks + at, answer(rank, flip, bias));
    }
  }
}

/** `rankBlock`, where the block's targets and `remainders` are as `splitKeys` leaves them. @inline */
export function answerKeys(index: Index, block: Block, remainders: usize): void {
  if (remainders) answerSplitKeys(index, block, remainders);
  else rankBlock(index, block);
}

/** Writes how many knots each key has passed. */
export function rankKeys(
  index: Index,
  block: Block,
  floats: usize,
  remainders: usize,
  ranks: usize,
  ties: bool,
): void {
  block.targets = floats;
  block.out = ranks;
  askFor(block, ties, 0, 0);
  answerKeys(index, block, remainders);
}

/**
 * `rankKeys`, for a look-up that can walk runs. If it returns true, it has listed those and written no ranks,
 * which `answerRuns` still can. Keys with remainders never come in runs. See runs.ts.
 */
export function rankInRuns(
  index: Index,
  block: Block,
  floats: usize,
  remainders: usize,
  ranks: usize,
  ties: bool,
): bool {
  block.targets = floats;
  block.out = ranks;
  askFor(block, ties, 0, 0);
  if (!remainders) return findRunsOrAnswers(index, block, true);
  answerSplitKeys(index, block, remainders);
  return false;
}

/** How many knots the one key `high + low` has passed, whatever the table. */
export function rankSplitKey(index: Index, high: f64, low: f64, ties: bool): i32 {
  const float = floatFrom(index, high, low);
  return exactRank(index, rankByCall(index, float, true), float, remainderFrom(index, high, low), ties);
}

/** The same, with a straight path for a float. @inline */
export function rankKey(index: Index, high: f64, low: f64, ties: bool): i32 {
  return low === 0 && holdsOwnFloats(index)
    ? rankOne(index, high, ties)
    : rankSplitKey(index, high, low, ties);
}
