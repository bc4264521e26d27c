// Bins by arithmetic, on an axis whose edges are even, or as good as: tenths and thirds count.
//
// A key's place is its distance from the first edge, in bins, plus ORIGIN. So its bits are a number in fixed point:
//
//   [ ORIGIN's high word + bin | fraction of a bin ]
//
// Rounding never reverses an order. So if each edge's place is in the last sliver before its bin, then a key whose
// place is in no sliver lies strictly between two edges, and its bin is exact. The others are left to a search.

import { constant } from "../../core/arithmetic";
import { Block } from "../../core/block";
import { highWord, highWords, lowWords } from "../../core/lanes";
import { f64At, Index, knotsOf } from "../../search/layout";
import { STEP_BYTES } from "./axis";

/** For 2^19 bins on either side of this, the last bit of a float is worth 2^-32. */
const ORIGIN: f64 = 1.5 * 1048576;

/** The width of a sliver, in those last bits. */
const SLIVER: u32 = 1 << 14;

/** It is in the middle of a sliver. */
const FIRST_PLACE: f64 = ORIGIN - <f64>(SLIVER / 2) / 4294967296;

/** In the caller's order. */
function edgeAt(axis: Index, position: i32): f64 {
  return f64At(knotsOf(axis), axis.descending ? axis.length - 1 - position : position);
}

function perBinOf(axis: Index): f64 {
  return <f64>(axis.length - 1) / (edgeAt(axis, axis.length - 1) - edgeAt(axis, 0));
}

/** @inline */
function placeOf<T>(key: T, first: f64, perBin: f64): T {
  return (key - constant<T>(first)) * constant<T>(perBin) + constant<T>(FIRST_PLACE);
}

export function isEven(axis: Index): bool {
  const perBin = perBinOf(axis);
  for (let position = 0; position < axis.length; position++) {
    const place = reinterpret<u64>(placeOf<f64>(edgeAt(axis, position), edgeAt(axis, 0), perBin));
    const sliver = reinterpret<u64>(ORIGIN) + ((<u64>position) << 32) - SLIVER;
    if (place - sliver >= SLIVER) return false;
  }
  return true;
}

/** Writes the `bins` of a block's floats on an even axis. It returns false if any is too near an edge to be trusted. */
export function divideAxis(axis: Index, block: Block, floats: usize, bins: usize): bool {
  const first = edgeAt(axis, 0);
  const perBin = perBinOf(axis);
  const none = axis.length - 1;
  const end = bins + block.wordBytes;
  if (ASC_FEATURE_SIMD) {
    let greatest = i32x4.splat(0);
    do {
      const near = placeOf<v128>(v128.load(floats), first, perBin);
      const far = placeOf<v128>(v128.load(floats, 16), first, perBin);
      const own = i32x4.sub(highWords(near, far), i32x4.splat(highWord(ORIGIN)));
      v128.store(bins, i32x4.min_u(own, i32x4.splat(none)));
      greatest = i32x4.max_u(greatest, lowWords(near, far));
      bins += STEP_BYTES;
      floats += 2 * STEP_BYTES;
    } while (bins !== end);
    return !v128.any_true(i32x4.ge_u(greatest, i32x4.splat(-SLIVER)));
  }
  do {
    const place = placeOf<f64>(load<f64>(floats), first, perBin);
    if (<u32>reinterpret<u64>(place) >= -SLIVER) return false;
    store<u32>(bins, min<u32>(highWord(place) - highWord(ORIGIN), none));
    bins += STEP_BYTES;
    floats += 2 * STEP_BYTES;
  } while (bins !== end);
  return true;
}
