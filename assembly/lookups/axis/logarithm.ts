// The logarithm of a ratio. Unlike log(a) - log(b), it keeps its digits however close a and b are.
//
//   a = 2^e m, with m / b from 2/3 to 3/2
//   log(m / b) = 2 atanh(s), with s = (m - b) / (m + b), whose numerator is exact

import { anyLess, constant, greater, lesser, nanWhere, read, write } from "../../core/arithmetic";

const MANTISSA: i64 = 0x000fffffffffffff;
const HALF_OCTAVE: i64 = 0x0008000000000000;
/** Added to the difference of two floats' bits, it leaves e + 2048 above the mantissa. */
const ROUND_AND_BIAS: i64 = i64.MIN_VALUE + HALF_OCTAVE;
/** 2^52, whose mantissa counts in ones. */
const COUNTER: i64 = 0x4330000000000000;
const COUNTER_AND_BIAS: f64 = 4503599627372544;

/** Between these, m is a normal float and m + b does not overflow. */
const LEAST: f64 = 1e-307;
const GREATEST: f64 = 1e307;
const TWO_TO_64: f64 = 4294967296.0 * 4294967296.0;

/** A Chebyshev fit of (2 atanh(s) - 2 s) / s^3 in z = s^2, up to 0.04. @inline */
function atanhTail<T>(z: T): T {
  const zz = z * z;
  const a = constant<T>(0.6666666666666694) + z * constant<T>(0.39999999999335556);
  const b = constant<T>(0.2857142883604555) + z * constant<T>(0.22222182776674482);
  const c = constant<T>(0.18184610246294064) + z * constant<T>(0.15283703752403147);
  const d = c + zz * constant<T>(0.1511848710872457);
  return a + zz * (b + zz * d);
}

/** e, from the difference of the two floats' bits. @inline */
function octavesOf<T>(a: T, b: T): T {
  if (isVector<T>()) {
    const gap = i64x2.add(i64x2.sub(a, b), i64x2.splat(ROUND_AND_BIAS));
    return f64x2.sub(v128.or(i64x2.shr_u(gap, 52), i64x2.splat(COUNTER)), f64x2.splat(COUNTER_AND_BIAS));
  } else return <f64>(<i32>((reinterpret<i64>(a) - reinterpret<i64>(b) + HALF_OCTAVE) >> 52));
}

/** @inline */
function quotientOf<T>(a: T, b: T): T {
  let m: T;
  if (isVector<T>()) {
    m = i64x2.sub(a, v128.and(i64x2.add(i64x2.sub(a, b), i64x2.splat(HALF_OCTAVE)), i64x2.splat(~MANTISSA)));
  } else {
    m = reinterpret<f64>(
      reinterpret<i64>(a) - ((reinterpret<i64>(a) - reinterpret<i64>(b) + HALF_OCTAVE) & ~MANTISSA),
    );
  }
  return (m - b) / (m + b);
}

/** @inline */
function logFromParts<T>(octaves: T, s: T): T {
  const z = s * s;
  const leading = s + s + octaves * constant<T>(Math.LN2);
  return leading + s * z * atanhTail<T>(z);
}

/** The octaves that take a float to between LEAST and GREATEST. @inline */
function shiftOf(value: f64): f64 {
  return value < LEAST ? 64 : value > GREATEST ? -64 : 0;
}

/** @inline */
function shifted(value: f64): f64 {
  return value < LEAST ? value * TWO_TO_64 : value > GREATEST ? value / TWO_TO_64 : value;
}

/** log(a / b), for a positive and finite b. It is NaN unless a is positive. */
export function logRatio(a: f64, b: f64): f64 {
  if (!(a > 0)) return NaN;
  if (a === Infinity) return a;
  const top = shifted(a);
  const bottom = shifted(b);
  return logFromParts<f64>(
    octavesOf<f64>(top, bottom) + (shiftOf(b) - shiftOf(a)),
    quotientOf<f64>(top, bottom),
  );
}

/**
 * `logRatio` of each pair. `out` is apart from both inputs. One loop would be so long a chain that the
 * processor could not overlap its turns, so there are two.
 */
export function logRatios<T>(tops: usize, bottoms: usize, out: usize, count: i32): void {
  const bytes = (<usize>count) << 3;
  let least = constant<T>(LEAST);
  let greatest = constant<T>(GREATEST);
  let at: usize = 0;
  do {
    const a = read<T>(tops + at);
    const b = read<T>(bottoms + at);
    write<T>(out + at, nanWhere<T>(a, quotientOf<T>(a, b)));
    least = lesser<T>(least, lesser<T>(b, a));
    greatest = greater<T>(greatest, greater<T>(b, a));
    at += sizeof<T>();
  } while (at !== bytes);
  at = 0;
  do {
    write<T>(
      out + at,
      logFromParts<T>(octavesOf<T>(read<T>(tops + at), read<T>(bottoms + at)), read<T>(out + at)),
    );
    at += sizeof<T>();
  } while (at !== bytes);
  if (!anyLess<T>(least, constant<T>(LEAST)) && !anyLess<T>(constant<T>(GREATEST), greatest)) return;
  for (at = 0; at !== bytes; at += 8)
    store<f64>(out + at, logRatio(load<f64>(tops + at), load<f64>(bottoms + at)));
}
