// The paper's exponent hash: one bucket for each power of two. The paper's table has no negatives;
// here they mirror the positives, so that the hash never decreases.

import { Block, cursorsOf } from "../../core/block";
import { cappedWord, highWords, INFINITY_WORD } from "../../core/lanes";
import { addressOf, append, f64At, Index, knotsOf, setI32 } from "../layout";
import { BucketIndex, clearBuckets, finishBuckets, searchBuckets } from "../passes/buckets";

@unmanaged
class ExponentIndex extends BucketIndex {
  /** The signed exponents of the first and the last bucket. */
  lowest: i32;
  highest: i32;
}

/** Adding 0 turns -0 into 0, and the cap turns NaN into Infinity. @inline */
function signedExponent(value: f64): i32 {
  const word = cappedWord(value + 0.0, INFINITY_WORD);
  return (word >> 20) ^ ((word >> 31) & 0x7ff);
}

/** @inline */
function signedExponentLanes(targets: usize): v128 {
  const zero = f64x2.splat(0);
  const cap = f64x2.splat(Infinity);
  const words = highWords(
    f64x2.pmin(cap, f64x2.add(v128.load(targets), zero)),
    f64x2.pmin(cap, f64x2.add(v128.load(targets, 16), zero)),
  );
  return v128.xor(i32x4.shr_s(words, 20), i32x4.shr_u(i32x4.shr_s(words, 31), 21));
}

export function buildExponentHash(base: Index): void {
  const index = changetype<ExponentIndex>(base);
  const knots = knotsOf(index);
  const lowest = signedExponent(f64At(knots, 0));
  index.lowest = lowest;
  index.highest = signedExponent(f64At(knots, index.length - 1));
  const buckets = index.highest - lowest + 1;
  index.startsAt = append(index, (buckets + 1) << 2);
  const starts = addressOf(index) + index.startsAt;
  clearBuckets(starts, buckets);
  for (let knot = 0; knot < index.length; knot++) {
    setI32(starts, signedExponent(f64At(knots, knot)) - lowest + 1, knot + 1);
  }
  finishBuckets(index, buckets);
}

export function searchExponentHash(base: Index, block: Block): void {
  const index = changetype<ExponentIndex>(base);
  const lowest = index.lowest;
  const highest = index.highest;
  const origin = <i32>(addressOf(index) + index.startsAt) - (lowest << 2);
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const raised = i32x4.max_s(signedExponentLanes(targets), i32x4.splat(lowest));
      const exponents = i32x4.min_s(raised, i32x4.splat(highest));
      v128.store(cursors, i32x4.add(i32x4.splat(origin), i32x4.shl(exponents, 2)));
    } else {
      const exponent = min(max(signedExponent(load<f64>(targets)), lowest), highest);
      store<i32>(cursors, origin + (exponent << 2));
    }
    targets += stride << 1;
    cursors += stride;
  } while (cursors !== end);
  searchBuckets(index, block);
}
