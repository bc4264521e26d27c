// Between the narrow arrays that callers hold and the float64 and int32 that kernels see.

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

/** A sum with this is rounded to a whole number, half to even, which then stands in its low word. */
const ROUNDER: f64 = 6755399441055744;

/** Two values as a Uint8ClampedArray takes them, each in a lane's low word. NaN gives 0. @inline */
function clampLanes(from: usize): v128 {
  const within = f64x2.pmin(f64x2.pmax(f64x2.splat(0), v128.load(from)), f64x2.splat(255));
  return f64x2.add(within, f64x2.splat(ROUNDER));
}

/** @inline */
function clampFour(from: usize): v128 {
  return v128.shuffle<i32>(clampLanes(from), clampLanes(from + 16), 0, 2, 4, 6);
}

/** Narrows as many elements as fill whole vectors, and returns their number. */
function narrowLanes(element: Element, to: usize, from: usize, count: usize): usize {
  const whole = count & -8;
  if (element === Element.Float32) {
    for (const end = to + (whole << 2); to !== end; to += 16, from += 32) {
      const near = f32x4.demote_f64x2_zero(v128.load(from));
      v128.store(to, v128.shuffle<i64>(near, f32x4.demote_f64x2_zero(v128.load(from, 16)), 0, 2));
    }
  } else if (element === Element.Uint8Clamped) {
    for (const end = to + whole; to !== end; to += 8, from += 64) {
      const halves = i16x8.narrow_i32x4_u(clampFour(from), clampFour(from + 32));
      v128.store64_lane(to, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  } else {
    for (const end = from + (whole << 2); from !== end; from += 32) {
      const halves = i16x8.narrow_i32x4_u(v128.load(from), v128.load(from, 16));
      if (element === Element.Uint16) v128.store(to, halves);
      else v128.store64_lane(to, i8x16.narrow_i16x8_u(halves, halves), 0);
      to += element === Element.Uint16 ? 16 : 8;
    }
  }
  return whole;
}

/** Converts float64 values as an assignment in JavaScript does, or int32 indices that are known to fit. */
export function narrow(element: Element, to: usize, from: usize, count: usize): void {
  let at: usize = ASC_FEATURE_SIMD ? narrowLanes(element, to, from, count) : 0;
  if (element === Element.Float32) {
    for (; at < count; at++) store<f32>(to + (at << 2), <f32>load<f64>(from + (at << 3)));
  } else if (element === Element.Uint8Clamped) {
    for (; at < count; at++) {
      const value = load<f64>(from + (at << 3));
      const rounded = <i32>reinterpret<i64>(value + ROUNDER);
      store<u8>(to + at, select(255, rounded, value > 255) & -(<i32>(value > 0)));
    }
  } else if (element === Element.Uint16) {
    for (; at < count; at++) store<u16>(to + (at << 1), load<u32>(from + (at << 2)));
  } else {
    for (; at < count; at++) store<u8>(to + at, load<u32>(from + (at << 2)));
  }
}
