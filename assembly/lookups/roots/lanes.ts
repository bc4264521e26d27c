// What the passes of solves and integrals share. In place of an answer that they cannot vouch for, they write NaN.
// A single number goes through them in every lane, and so gets a batch's very bits.

import "../../core/operators";

/** `answer` where a <= b, and otherwise NaN. @inline */
export function onlyIf<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.le(a, b)));
  else return a <= b ? answer : NaN;
}

/** @inline */
export function onlyIfLess<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.lt(a, b)));
  else return a < b ? answer : NaN;
}

/** If so, every answer is vouched for. A float less itself has no bit set, unless it is not finite. */
export function areFinite(floats: usize, bytes: usize): bool {
  const end = floats + bytes;
  if (ASC_FEATURE_SIMD) {
    let bits = i64x2.splat(0);
    for (; floats < end; floats += 16) bits = v128.or(bits, v128.load(floats) - v128.load(floats));
    return !v128.any_true(bits);
  }
  while (floats !== end && isFinite(load<f64>(floats))) floats += 8;
  return floats === end;
}

/** Engines branch on a choice between floats, and this has none. @inline */
export function timesSignOf<T>(value: T, signed: T): T {
  if (isVector<T>()) return v128.xor(value, v128.and(signed, f64x2.splat(-0.0)));
  else return value * copysign<f64>(1, signed);
}

/** @inline */
export function fillLanes(floats: usize, float: f64): void {
  if (ASC_FEATURE_SIMD) v128.store(floats, f64x2.splat(float));
  else store<f64>(floats, float);
}

/** @inline */
export function fillLaneWords(words: usize, word: i32): void {
  if (ASC_FEATURE_SIMD) v128.store(words, i32x4.splat(word));
  else store<i32>(words, word);
}
