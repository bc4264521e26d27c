// Between the narrow arrays that callers hold and the float64 and int32 that kernels see. Each conversion
// reads ahead of where it writes, so both arrays can share one window.

import { ROUNDER, unlessNaN } from "./arithmetic";
import { lowWords } from "./lanes";
import { Element } from "./protocol";

/** Widens float32 targets, exactly. */
export function widen(to: usize, from: usize, count: usize): void {
  let done: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; done + 4 <= count; done += 4) {
      const four = from + (done << 2);
      v128.store(to + (done << 3), f64x2.promote_low_f32x4(v128.load64_zero(four)));
      v128.store(to + (done << 3), f64x2.promote_low_f32x4(v128.load64_zero(four, 8)), 16);
    }
  }
  for (; done < count; done++) store<f64>(to + (done << 3), <f64>load<f32>(from + (done << 2)));
}

/** Stores the eight words of two vectors, which fit, in one byte each or two. @inline */
function storeEight(to: usize, near: v128, far: v128, element: Element): void {
  if (element === Element.Int16) v128.store(to, i16x8.narrow_i32x4_s(near, far));
  else {
    const halves = i16x8.narrow_i32x4_u(near, far);
    if (element === Element.Uint16) v128.store(to, halves);
    else v128.store64_lane(to, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}

/** Converts int32 indices that are known to fit. */
export function narrowIndices(element: Element, to: usize, from: usize, count: usize): void {
  const shift = <usize>(element === Element.Uint16);
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; at + 8 <= count; at += 8, from += 32)
      storeEight(to + (at << shift), v128.load(from), v128.load(from, 16), element);
  }
  for (; at < count; at++, from += 4) {
    if (shift) store<u16>(to + (at << 1), load<u32>(from));
    else store<u8>(to + at, load<u32>(from));
  }
}

/** Two values, rounded and held within a range, each in a lane's low word. NaN gives 0. @inline */
function roundLanes(from: usize, least: v128, greatest: v128): v128 {
  const values = v128.load(from);
  return f64x2.pmin(f64x2.pmax(least, unlessNaN<v128>(values, values)), greatest) + f64x2.splat(ROUNDER);
}

/** @inline */
function roundFour(from: usize, least: v128, greatest: v128): v128 {
  return lowWords(roundLanes(from, least, greatest), roundLanes(from + 16, least, greatest));
}

function roundToIntegers(element: Element, to: usize, from: usize, count: usize): void {
  const shift = <usize>(element >= Element.Uint16);
  const least = element === Element.Int16 ? -0x8000 : 0;
  const greatest = least + (shift ? 0xffff : 0xff);
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    const floor = f64x2.splat(<f64>least);
    const ceiling = f64x2.splat(<f64>greatest);
    for (; at + 8 <= count; at += 8, from += 64) {
      const near = roundFour(from, floor, ceiling);
      storeEight(to + (at << shift), near, roundFour(from + 32, floor, ceiling), element);
    }
  }
  for (; at < count; at++, from += 8) {
    const value = load<f64>(from);
    // Engines branch on a choice between floats, so this chooses between integers.
    const capped = select(greatest, <i32>reinterpret<i64>(value + ROUNDER), value > <f64>greatest);
    const held = select(capped, least & -(<i32>!isNaN(value)), value > <f64>least);
    if (shift) store<u16>(to + (at << 1), held);
    else store<u8>(to + at, held);
  }
}

/** Converts float64 values to float32, or to the nearest integers of a type, ties to even. */
export function narrowValues(element: Element, to: usize, from: usize, count: usize): void {
  if (element === Element.Float32) roundToFloat32(to, from, count);
  else roundToIntegers(element, to, from, count);
}

function roundToFloat32(to: usize, from: usize, count: usize): void {
  const end = to + (count << 2);
  if (ASC_FEATURE_SIMD) {
    for (; end - to >= 16; to += 16, from += 32) {
      const near = f32x4.demote_f64x2_zero(v128.load(from));
      v128.store(to, v128.shuffle<i64>(near, f32x4.demote_f64x2_zero(v128.load(from, 16)), 0, 2));
    }
  }
  for (; to !== end; to += 4, from += 8) store<f32>(to, <f32>load<f64>(from));
}
