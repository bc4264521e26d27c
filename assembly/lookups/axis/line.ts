// The line through two points, for any float64. The fast kernels hand over the few targets where
// they meet a value that is not finite, or would overflow or underflow on the way.

const TWO_TO_200: f64 = 1.6069380442589903e60;

/** @inline */
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((<u64>(exponent + 1023)) << 52);
}

function timesPowerOfTwo(value: f64, exponent: i32): f64 {
  // The odd part goes first, so that a subnormal result is rounded once.
  let scaled = value * powerOfTwo(exponent % 1000);
  for (let left = exponent / 1000; left !== 0; left += left < 0 ? 1 : -1) {
    scaled *= powerOfTwo(left < 0 ? -1000 : 1000);
  }
  return scaled;
}

/** About log2|a - b|, for finite a and b. */
function exponentOfGap(a: f64, b: f64): i32 {
  const gap = abs(a - b);
  const tiny = gap < 1;
  return <i32>(reinterpret<u64>(tiny ? gap * TWO_TO_200 : gap) >> 52) - (tiny ? 1223 : 1023);
}

/** (a - b) / 2^exponent, even where a - b overflows. */
function scaledGap(a: f64, b: f64, exponent: i32): f64 {
  if (isFinite(a - b)) return timesPowerOfTwo(a - b, -exponent);
  return timesPowerOfTwo(a / 2 - b / 2, 1 - exponent);
}

/** (v1 - v0) / (x1 - x0), for finite x0 < x1. */
export function slopeBetween(x0: f64, x1: f64, v0: f64, v1: f64): f64 {
  if (isFinite(x1 - x0) && isFinite(v1 - v0)) return (v1 - v0) / (x1 - x0);
  if (!isFinite(v0) || !isFinite(v1)) return v1 - v0;
  return isFinite(x1 - x0) ? ((v1 / 2 - v0 / 2) / (x1 - x0)) * 2 : (v1 / 2 - v0 / 2) / (x1 / 2 - x0 / 2);
}

/** As numpy.interp: follow the slope from one end, and if that gives NaN, from the other. */
function throughNonFinite(x: f64, x0: f64, x1: f64, v0: f64, v1: f64): f64 {
  if (v0 === v1) return v0;
  const fromFirst = (v1 - v0) * (x - x0) + v0;
  return isNaN(fromFirst) ? (v1 - v0) * (x - x1) + v1 : fromFirst;
}

/** The value at x of the line through (x0, v0) and (x1, v1), for finite x0 < x1. */
export function lineAt(x: f64, x0: f64, x1: f64, v0: f64, v1: f64): f64 {
  if (isNaN(x)) return NaN;
  if (x === x0) return v0;
  if (x === x1) return v1;
  if (!isFinite(v0) || !isFinite(v1)) return throughNonFinite(x, x0, x1, v0, v1);
  if (v0 === v1) return v0;
  if (!isFinite(x)) return v1 > v0 ? x : -x;

  // From the nearer end, the rise is at most half the whole, and so is its error.
  const fromSecond = x > x1 || (x > x0 && x - x0 > x1 - x);
  const anchorX = fromSecond ? x1 : x0;
  const anchor = fromSecond ? v1 : v0;
  const runExponent = exponentOfGap(x, anchorX);
  const riseExponent = exponentOfGap(v1, v0);
  const widthExponent = exponentOfGap(x1, x0);
  const rise =
    (scaledGap(x, anchorX, runExponent) * scaledGap(v1, v0, riseExponent)) / scaledGap(x1, x0, widthExponent);
  const exponent = runExponent + riseExponent - widthExponent;
  const value = anchor + timesPowerOfTwo(rise, exponent);
  return isFinite(value) ? value : (anchor / 2 + timesPowerOfTwo(rise, exponent - 1)) * 2;
}
