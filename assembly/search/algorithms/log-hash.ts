// The paper's logarithm hash: buckets of equal width in log(x), with the base fitted to the range of
// the positive, finite knots. Knots outside that range share the first or the last bucket.

import { Block, cursorsOf } from "../../core/block";
import { lowWords } from "../../core/lanes";
import { addressOf, append, f64At, Index, knotsOf, setI32 } from "../layout";
import { BucketIndex, clearBuckets, finishBuckets, searchBuckets } from "../passes/buckets";

// log2(1 + m) is m + m(1 - m)(A + Bm) to within 0.001, and exactly so at m = 0 and m = 1.
const A: f64 = 0.4229;
const B: f64 = -0.1592;

// The mantissa keeps 40 bits. The polynomial then rises by far more from one m to the next than its
// rounding can take back, so the logarithm never decreases.
const MANTISSA_MASK: u64 = 0x000ffffffffff000;
const ONE_BITS: u64 = 0x3ff0000000000000;

/** A sum with this has its integer part in its low word, and an integer ORed into this becomes a float. */
const TWO_TO_52: f64 = 4503599627370496;

@unmanaged
class LogIndex extends BucketIndex {
  least: f64;
  greatest: f64;
  logOfLeast: f64;
  /** Buckets per doubling: 1 / log2(base). */
  scale: f64;
}

/** 1023 + log2(value). @inline */
function biasedLog(value: f64): f64 {
  const bits = reinterpret<u64>(value);
  const m = reinterpret<f64>((bits & MANTISSA_MASK) | ONE_BITS) - 1;
  return <f64>(<i32>(bits >> 52)) + (m + m * (1 - m) * (A + B * m));
}

/** @inline */
function bucketOf(value: f64, least: f64, greatest: f64, logOfLeast: f64, scale: f64): i32 {
  const given = reinterpret<i64>(isNaN(value) ? greatest : value);
  const bits = max(min(given, reinterpret<i64>(greatest)), reinterpret<i64>(least));
  const position = (biasedLog(reinterpret<f64>(bits)) - logOfLeast) * scale;
  return <i32>reinterpret<u64>(position + TWO_TO_52);
}

/** `bucketOf` in two lanes, each in its low word. @inline */
function bucketLanes(values: v128, least: f64, greatest: f64, logOfLeast: f64, scale: f64): v128 {
  const one = f64x2.splat(1);
  const magic = f64x2.splat(TWO_TO_52);
  const bits = f64x2.pmax(f64x2.pmin(f64x2.splat(greatest), values), f64x2.splat(least));
  const m = f64x2.sub(v128.or(v128.and(bits, i64x2.splat(MANTISSA_MASK)), one), one);
  const bend = f64x2.add(f64x2.splat(A), f64x2.mul(f64x2.splat(B), m));
  const fraction = f64x2.add(m, f64x2.mul(f64x2.mul(m, f64x2.sub(one, m)), bend));
  const log = f64x2.add(f64x2.sub(v128.or(i64x2.shr_u(bits, 52), magic), magic), fraction);
  return f64x2.add(f64x2.mul(f64x2.sub(log, f64x2.splat(logOfLeast)), f64x2.splat(scale)), magic);
}

/** Many buckets per knot keep the search inside one short, until the buckets outgrow the cache. */
function bucketsFor(count: i32): i32 {
  return max(min(count << 4, 8192), count >> 1);
}

export function buildLogHash(base: Index): void {
  const index = changetype<LogIndex>(base);
  const knots = knotsOf(index);
  let first = 0;
  let last = index.length - 1;
  while (first < last && f64At(knots, first) <= 0) first++;
  while (last > first && f64At(knots, last) === Infinity) last--;
  const least = min(max(f64At(knots, first), f64.MIN_VALUE), f64.MAX_VALUE);
  const greatest = min(max(f64At(knots, last), least), f64.MAX_VALUE);
  const logOfLeast = biasedLog(least);
  const doublings = biasedLog(greatest) - logOfLeast;
  const buckets = bucketsFor(index.length);
  const scale = doublings > 0 ? <f64>(buckets - 1) / doublings : 0;
  index.least = least;
  index.greatest = greatest;
  index.logOfLeast = logOfLeast;
  index.scale = scale;

  index.startsAt = append(index, (buckets + 1) << 2);
  const starts = addressOf(index) + index.startsAt;
  clearBuckets(starts, buckets);
  for (let knot = 0; knot < index.length; knot++) {
    setI32(starts, bucketOf(f64At(knots, knot), least, greatest, logOfLeast, scale) + 1, knot + 1);
  }
  finishBuckets(index, buckets);
}

export function searchLogHash(base: Index, block: Block): void {
  const index = changetype<LogIndex>(base);
  const least = index.least;
  const greatest = index.greatest;
  const logOfLeast = index.logOfLeast;
  const scale = index.scale;
  const starts = <i32>(addressOf(index) + index.startsAt);
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const buckets = lowWords(
        bucketLanes(v128.load(targets), least, greatest, logOfLeast, scale),
        bucketLanes(v128.load(targets, 16), least, greatest, logOfLeast, scale),
      );
      v128.store(cursors, i32x4.add(i32x4.splat(starts), i32x4.shl(buckets, 2)));
    } else {
      const bucket = bucketOf(load<f64>(targets), least, greatest, logOfLeast, scale);
      store<i32>(cursors, starts + (bucket << 2));
    }
    targets += stride << 1;
    cursors += stride;
  } while (cursors !== end);
  searchBuckets(index, block);
}
