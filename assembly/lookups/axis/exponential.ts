// A factor times e^p, which undoes a logarithm of a ratio. It is exactly the factor where p is 0.
//
//   e^p = 2^k e^r, with k whole and |r| at most log(2) / 2

import { anyLess, constant, greater, magnitude, read, write } from "../../core/arithmetic";

/** 1.5 * 2^52 + 1023. A sum with it is whole, and its low bits are the exponent field of 2^k. */
const ROUNDER: f64 = 6755399441056767;

/** log(2) in two parts, the first so short that its product with k is exact. */
const LN2_LEADING: f64 = 0.6931471805592082;
const LN2_TRAILING: f64 = 7.371002565167799e-13;

/** Up to this power, e^p is a normal float. */
const SAFE_POWER: f64 = 700;

/** A Chebyshev fit of (e^r - 1 - r) / r^2. @inline */
export function expTail<T>(r: T, rr: T): T {
  const a = constant<T>(0.5000000000000001) + r * constant<T>(0.16666666666666669);
  const b = constant<T>(0.041666666666624136) + r * constant<T>(0.008333333333330063);
  const c = constant<T>(0.001388888891720967) + r * constant<T>(0.00019841269863050506);
  const d = constant<T>(2.4801521302241082e-5) + r * constant<T>(2.7557268464831627e-6);
  const e = constant<T>(2.7620085455018414e-7) + r * constant<T>(2.510038319586702e-8);
  const rrrr = rr * rr;
  return a + rr * b + rrrr * (c + rr * d + rrrr * e);
}

/** @inline */
function powerOfTwo<T>(rounded: T): T {
  if (isVector<T>()) return i64x2.shl(rounded, 52);
  else return reinterpret<f64>(reinterpret<i64>(rounded) << 52);
}

/** k, plus ROUNDER. @inline */
function roundedOctaves<T>(power: T): T {
  return constant<T>(ROUNDER) + power * constant<T>(Math.LOG2E);
}

/** r. @inline */
function restOf<T>(power: T): T {
  const k = roundedOctaves<T>(power) - constant<T>(ROUNDER);
  return power - k * constant<T>(LN2_LEADING) - k * constant<T>(LN2_TRAILING);
}

/** e^p, up to SAFE_POWER. @inline */
function exponential<T>(power: T, r: T): T {
  const rr = r * r;
  return (constant<T>(1) + (r + rr * expTail<T>(r, rr))) * powerOfTwo<T>(roundedOctaves<T>(power));
}

/** factor * e^power, even where e^power alone would overflow or underflow. */
export function timesExp(factor: f64, power: f64): f64 {
  const safe = abs(power) <= SAFE_POWER;
  const share = safe ? power : max(min(power / 4, SAFE_POWER), -SAFE_POWER);
  const part = exponential<f64>(share, restOf<f64>(share));
  return safe ? factor * part : factor * part * part * part * part;
}

/** `timesExp` of each pair. `out` is apart from both inputs. It takes two loops, as `logRatios` does. */
export function timesExps<T>(factors: usize, powers: usize, out: usize, count: i32): void {
  const bytes = (<usize>count) << 3;
  let greatest = constant<T>(SAFE_POWER);
  let at: usize = 0;
  do {
    const power = read<T>(powers + at);
    write<T>(out + at, restOf<T>(power));
    greatest = greater<T>(greatest, magnitude<T>(power));
    at += sizeof<T>();
  } while (at !== bytes);
  at = 0;
  do {
    write<T>(out + at, read<T>(factors + at) * exponential<T>(read<T>(powers + at), read<T>(out + at)));
    at += sizeof<T>();
  } while (at !== bytes);
  if (!anyLess<T>(constant<T>(SAFE_POWER), greatest)) return;
  for (at = 0; at !== bytes; at += 8)
    store<f64>(out + at, timesExp(load<f64>(factors + at), load<f64>(powers + at)));
}
