// The logarithm of a ratio. Unlike log(a) - log(b), it keeps its digits however close a and b are.
//
//   a / b = 2^e m / n, with m / n from 2/3 to 3/2
//   log(m / n) = 2 atanh(s), with s = (m - n) / (m + n), whose numerator is exact

import {
  add,
  addProduct,
  constant,
  div,
  greater,
  lesser,
  mul,
  read,
  sub,
  write,
} from "../../core/arithmetic";

const MANTISSA: i64 = 0x000fffffffffffff;
const HALF_OCTAVE: i64 = 0x0008000000000000;
const ONE: i64 = 0x3ff0000000000000;
/** Added to the difference of two floats' bits, it leaves e + 2048 above the mantissa. */
const ROUND_AND_BIAS: i64 = i64.MIN_VALUE + HALF_OCTAVE;
/** 2^52, whose mantissa counts in ones. */
const COUNTER: i64 = 0x4330000000000000;
const COUNTER_AND_BIAS: f64 = 4503599627372544;

/** 2^54, which makes any subnormal normal. */
const NORMALISER: f64 = 18014398509481984;

/** A Chebyshev fit of (2 atanh(s) - 2 s) / s^3 in z = s^2, up to 0.04. @inline */
function atanhTail<T>(z: T): T {
  const zz = mul<T>(z, z);
  const a = addProduct<T>(constant<T>(0.6666666666666694), z, constant<T>(0.39999999999335556));
  const b = addProduct<T>(constant<T>(0.2857142883604555), z, constant<T>(0.22222182776674482));
  const c = addProduct<T>(constant<T>(0.18184610246294064), z, constant<T>(0.15283703752403147));
  const d = addProduct<T>(c, zz, constant<T>(0.1511848710872457));
  return addProduct<T>(a, zz, addProduct<T>(b, zz, d));
}

/** @inline */
function logFromParts<T>(biasedOctaves: T, m: T, n: T, bias: f64): T {
  const s = div<T>(sub<T>(m, n), add<T>(m, n));
  const z = mul<T>(s, s);
  const withinOctave = addProduct<T>(add<T>(s, s), mul<T>(s, z), atanhTail<T>(z));
  return addProduct<T>(withinOctave, sub<T>(biasedOctaves, constant<T>(bias)), constant<T>(Math.LN2));
}

/** log(a / b), for a positive and finite b. It is NaN unless a is positive. */
export function logRatio(a: f64, b: f64): f64 {
  if (!(a > 0)) return NaN;
  if (a === Infinity) return a;
  let bias = COUNTER_AND_BIAS;
  if (a < f64.MIN_NORMAL_VALUE) {
    a *= NORMALISER;
    bias += 54;
  }
  if (b < f64.MIN_NORMAL_VALUE) {
    b *= NORMALISER;
    bias -= 54;
  }
  const gap = reinterpret<i64>(a) - reinterpret<i64>(b) + ROUND_AND_BIAS;
  const n = (reinterpret<i64>(b) & MANTISSA) | ONE;
  const m = n + (gap & MANTISSA) - HALF_OCTAVE;
  const octaves = reinterpret<f64>((gap >>> 52) | COUNTER);
  return logFromParts<f64>(octaves, reinterpret<f64>(m), reinterpret<f64>(n), bias);
}

/** `logRatio` for normal floats. An `a` that is not finite gives NaN. @inline */
function logRatioLanes(a: v128, b: v128): v128 {
  const gap = i64x2.add(i64x2.sub(a, b), i64x2.splat(ROUND_AND_BIAS));
  const n = v128.or(v128.and(b, i64x2.splat(MANTISSA)), i64x2.splat(ONE));
  const m = i64x2.sub(i64x2.add(n, v128.and(gap, i64x2.splat(MANTISSA))), i64x2.splat(HALF_OCTAVE));
  const octaves = v128.or(i64x2.shr_u(gap, 52), i64x2.splat(COUNTER));
  return logFromParts<v128>(f64x2.add(octaves, f64x2.sub(a, a)), m, n, COUNTER_AND_BIAS);
}

/** `logRatio` of each pair. `out` is apart from both inputs. */
export function logRatios<T>(tops: usize, bottoms: usize, out: usize, count: i32): void {
  const bytes = (<usize>count) << 3;
  if (isVector<T>()) {
    let least = f64x2.splat(1);
    let greatest = least;
    for (let at: usize = 0; at < bytes; at += 16) {
      const a = read<v128>(tops + at);
      const b = read<v128>(bottoms + at);
      write<v128>(out + at, logRatioLanes(a, b));
      least = lesser<v128>(least, lesser<v128>(b, a));
      greatest = greater<v128>(greatest, a);
    }
    const tooSmall = f64x2.lt(least, f64x2.splat(f64.MIN_NORMAL_VALUE));
    if (!v128.any_true(v128.or(tooSmall, f64x2.eq(greatest, f64x2.splat(Infinity))))) return;
  }
  for (let at: usize = 0; at < bytes; at += 8) {
    store<f64>(out + at, logRatio(load<f64>(tops + at), load<f64>(bottoms + at)));
  }
}
