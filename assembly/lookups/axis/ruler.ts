// Ranks by arithmetic, among knots that are even, or as good as: tenths and thirds count.
//
// A key's place is ORIGIN, plus 1, plus its distance in steps from the first knot. So its bits are a number in fixed point:
//
//   [ ORIGIN's high word + knots passed | fraction of a step ]
//
// Rounding never reverses an order. So if each knot's place is in the last sliver before a whole number, then a key whose
// place is in no sliver lies strictly between two knots, and its count is exact. The others are left to a search.

import { constant } from "../../core/arithmetic";
import { Block } from "../../core/block";
import { highWord, highWords, lowWords } from "../../core/lanes";
import { f64At, Index, knotsOf } from "../../search/layout";

/** For 2^19 steps on either side of this, the last bit of a float is worth 2^-32. */
const ORIGIN: f64 = 1.5 * 1048576;

/** The width of a sliver, in those last bits. */
const SLIVER: u32 = 1 << 14;

/** A key's place is `key * perStep + offset`. Where the knots are not even, `perStep` is 0. */
@unmanaged
export class Ruler {
  perStep: f64;
  offset: f64;
  knots: i32;
}

export const RULER_BYTES = 24;
if (<i32>offsetof<Ruler>() > RULER_BYTES) ERROR("a ruler overflows its place");

/** @inline */
function placeOf<T>(key: T, perStep: f64, offset: f64): T {
  return key * constant<T>(perStep) + constant<T>(offset);
}

/** In the caller's order. */
function knotAt(index: Index, position: i32): f64 {
  return f64At(knotsOf(index), index.descending ? index.length - 1 - position : position);
}

/** The bits of the least place in it. */
function sliverBefore(steps: i32): u64 {
  return reinterpret<u64>(ORIGIN) + ((<u64>steps) << 32) - SLIVER;
}

/** Sets a blank ruler, if the knots are even. */
export function fitRuler(ruler: Ruler, index: Index): void {
  const perStep = <f64>(index.length - 1) / (knotAt(index, index.length - 1) - knotAt(index, 0));
  const offset = reinterpret<f64>(sliverBefore(1) + SLIVER / 2) - knotAt(index, 0) * perStep;
  for (let position = 0; position < index.length; position++) {
    const place = reinterpret<u64>(placeOf<f64>(knotAt(index, position), perStep, offset));
    if (place - sliverBefore(position + 1) >= SLIVER) return;
  }
  ruler.perStep = perStep;
  ruler.offset = offset;
  ruler.knots = index.length;
}

/** Writes the answers of four floats, and returns their fractions. @inline */
function ruleFour(floats: usize, out: usize, perStep: f64, offset: f64, lastWord: i32, toAnswer: i32): v128 {
  const near = placeOf<v128>(v128.load(floats), perStep, offset);
  const far = placeOf<v128>(v128.load(floats, 16), perStep, offset);
  const words = i32x4.max_s(highWords(near, far), i32x4.splat(highWord(ORIGIN)));
  v128.store(out, i32x4.add(i32x4.min_s(words, i32x4.splat(lastWord)), i32x4.splat(toAnswer)));
  return lowWords(near, far);
}

/**
 * Writes to `out` how many knots each of a block's floats has passed in the caller's order, plus `bias`. NaN passes
 * all or none. It returns false if there is no ruler, or if any float is too near a knot to be trusted.
 */
export function rankByRuler(ruler: Ruler, block: Block, floats: usize, out: usize, bias: i32): bool {
  const perStep = ruler.perStep;
  if (perStep === 0) return false;
  const offset = ruler.offset;
  const lastWord = highWord(ORIGIN) + ruler.knots;
  const toAnswer = bias - highWord(ORIGIN);
  const end = out + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    let greatest = i32x4.splat(0);
    do {
      const near = ruleFour(floats, out, perStep, offset, lastWord, toAnswer);
      const far = ruleFour(floats + 32, out + 16, perStep, offset, lastWord, toAnswer);
      greatest = i32x4.max_u(greatest, i32x4.max_u(near, far));
      out += 32;
      floats += 64;
    } while (out !== end);
    return !v128.any_true(i32x4.ge_u(greatest, i32x4.splat(-SLIVER)));
  }
  do {
    const place = placeOf<f64>(load<f64>(floats), perStep, offset);
    if (<u32>reinterpret<u64>(place) >= -SLIVER) return false;
    store<i32>(out, min(max(highWord(place), highWord(ORIGIN)), lastWord) + toAnswer);
    out += 4;
    floats += 8;
  } while (out !== end);
  return true;
}
