// Arithmetic on T: one f64, or two in a v128, whose + - * / are in operators.ts. A formula written with
// it serves both builds and a single target, and gives them all the same bits.

import "./operators";
import { firstHalves, gatherPair, secondHalves } from "./lanes";

/** A sum with this is rounded to a whole number, half to even, which then stands in its low word. */
export const ROUNDER: f64 = 6755399441055744;

/** @inline */
export function constant<T>(value: f64): T {
  if (isVector<T>()) return f64x2.splat(value);
  else return value;
}

/** @inline */
export function magnitude<T>(a: T): T {
  if (isVector<T>()) return f64x2.abs(a);
  else return abs<f64>(a);
}

/** @inline */
export function roundDown<T>(a: T): T {
  if (isVector<T>()) return f64x2.floor(a);
  else return floor<f64>(a);
}

/** `a` wins a tie, and wins if either is NaN. @inline */
export function lesser<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.pmin(a, b);
  else return b < a ? b : a;
}

/** `a` wins a tie, and wins if either is NaN. @inline */
export function greater<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.pmax(a, b);
  else return a < b ? b : a;
}

/** @inline */
export function ifLess<T>(a: T, b: T, then: T, otherwise: T): T {
  if (isVector<T>()) return v128.bitselect(then, otherwise, f64x2.lt(a, b));
  else return a < b ? then : otherwise;
}

/** @inline */
export function ifEqual<T>(a: T, b: T, then: T, otherwise: T): T {
  if (isVector<T>()) return v128.bitselect(then, otherwise, f64x2.eq(a, b));
  else return a === b ? then : otherwise;
}

/** Whether `a < b` in any lane. @inline */
export function anyLess<T>(a: T, b: T): bool {
  if (isVector<T>()) return v128.any_true(f64x2.lt(a, b));
  else return a < b;
}

/** NaN where `test` is NaN, and otherwise `value`. A mask of all ones is a NaN. @inline */
export function nanWhere<T>(test: T, value: T): T {
  if (isVector<T>()) return v128.or(value, f64x2.ne(test, test));
  else return isNaN<f64>(test) ? NaN : value;
}

/** 0 where `test` is NaN, and otherwise `value`. @inline */
export function unlessNaN<T>(test: T, value: T): T {
  if (isVector<T>()) return v128.and(value, f64x2.eq(test, test));
  else return reinterpret<f64>(reinterpret<i64>(value) & -(<i64>!isNaN<f64>(test)));
}

/** The sum of the lanes. @inline */
export function total<T>(a: T): f64 {
  if (isVector<T>()) return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
  else return a;
}

/** @inline */
export function read<T>(at: usize): T {
  return load<T>(at);
}

/** @inline */
export function write<T>(at: usize, value: T): void {
  store<T>(at, value);
}

/** The f64 at each lane's address. One lane has only `a`. @inline */
export function gather<T>(a: usize, b: usize): T {
  if (isVector<T>()) return gatherPair(a, b);
  else return load<f64>(a);
}

/** The first of the two f64 at each lane's address. With `secondOf`, engines load each pair once. @inline */
export function firstOf<T>(a: usize, b: usize): T {
  if (isVector<T>()) return firstHalves(v128.load(a), v128.load(b));
  else return load<f64>(a);
}

/** @inline */
export function secondOf<T>(a: usize, b: usize): T {
  if (isVector<T>()) return secondHalves(v128.load(a), v128.load(b));
  else return load<f64>(a, 8);
}

/** What rounding took from `a + b`. */
export function roundingOf(a: f64, b: f64): f64 {
  return abs(a) < abs(b) ? a - (a + b - b) : b - (a + b - a);
}

/** The greatest float that is less than a finite one. */
export function floatBelow(value: f64): f64 {
  if (value === 0) return -f64.MIN_VALUE;
  return reinterpret<f64>(reinterpret<i64>(value) + (value > 0 ? -1 : 1));
}
