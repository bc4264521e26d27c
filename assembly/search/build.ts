import { AUTO, HEADER_BYTES } from "../core/protocol";
import { buildAuto } from "./algorithms/auto";
import { bitHashBytes } from "./algorithms/bit-hash/levels";
import { Algorithm, buildAlgorithm } from "./algorithms/list";
import { f64At, Index, knotsOf, startIndex, wholeLines } from "./layout";

/** The exponent hash has up to 4,096 buckets however short the table is. No other outgrows the bit hash. */
const EXPONENT_HASH_BYTES = 4097 * 4 + 256;

/** The room that `build` needs. The index itself is smaller. */
export function indexRoom(length: i32): u32 {
  return (
    HEADER_BYTES +
    wholeLines((length + 1) << 3) +
    wholeLines(length << 1) +
    wholeLines(max<u32>(bitHashBytes(length), EXPONENT_HASH_BYTES))
  );
}

/** Whether the knots never fall, or with `descending` never rise. NaN fails, unless it is alone. */
function inOrder(knots: usize, length: i32, descending: bool): bool {
  const last = knots + ((<usize>max(length - 1, 0)) << 3);
  const lesser = (<usize>descending) << 3;
  const greater = lesser ^ 8;
  let at = knots;
  if (ASC_FEATURE_SIMD) {
    let ordered = i64x2.splat(-1);
    for (; last - at >= 32; at += 32) {
      const near = f64x2.le(v128.load(at + lesser), v128.load(at + greater));
      ordered = v128.and(
        ordered,
        v128.and(near, f64x2.le(v128.load(at + lesser, 16), v128.load(at + greater, 16))),
      );
    }
    if (!i64x2.all_true(ordered)) return false;
  }
  while (at !== last && load<f64>(at + lesser) <= load<f64>(at + greater)) at += 8;
  return at === last;
}

/** The first position that holds NaN, or goes against the direction of the first two entries that differ, or -1. */
function firstFault(knots: usize, length: i32): i32 {
  for (let position = 0, direction = 0; position < length; position++) {
    const knot = f64At(knots, position);
    const before = f64At(knots, max(position - 1, 0));
    const step = <i32>(knot > before) - <i32>(knot < before);
    if (isNaN(knot) || step * direction < 0) return position;
    direction |= step;
  }
  return -1;
}

export function reverse(values: usize, length: i32): void {
  let front = values;
  let back = values + ((<usize>length) << 3);
  for (let pairs = length >> 1; pairs > 0; pairs--) {
    back -= 8;
    const swapped = load<f64>(front);
    store<f64>(front, load<f64>(back));
    store<f64>(back, swapped);
    front += 8;
  }
}

/**
 * Checks the table that stands after the header, and makes it ascend. Returns the position of the
 * first entry that is NaN or out of order, or -1.
 */
export function acceptKnots(index: Index, length: i32): i32 {
  const knots = knotsOf(index);
  const descending = f64At(knots, 0) > f64At(knots, max(length - 1, 0));
  const fault = length > 1 && inOrder(knots, length, descending) ? -1 : firstFault(knots, length);
  if (fault >= 0) return fault;
  if (descending) reverse(knots, length);
  startIndex(index, length, descending);
  return -1;
}

/** Indexes accepted knots for about `targets` searches, and returns the size of the index. */
export function build(index: Index, algorithm: i32, targets: i32): u32 {
  index.algorithm = algorithm === AUTO ? Algorithm.Binary : algorithm;
  if (index.length === 0) return index.bytes;
  if (algorithm === AUTO) buildAuto(index, targets);
  else buildAlgorithm(index);
  return index.bytes;
}

export function algorithmOf(index: Index): i32 {
  return index.algorithm;
}

export function isDescending(index: Index): bool {
  return index.descending;
}
