// Where "nearest" changes from one knot to the next.

import { floatBelow, roundingOf } from "../../core/arithmetic";

/** 2^600, which brings a product of two knots back into range. */
const HEADROOM: f64 = 4.149515568880993e180;

/** The root of a rounded square is exact, so a target that ties is found. */
function geometricMean(a: f64, b: f64): f64 {
  const scale = a * b === Infinity ? 1 / HEADROOM : a * b < f64.MIN_NORMAL_VALUE ? HEADROOM : 1;
  return sqrt(a * scale * (b * scale)) / scale;
}

/** The greatest float that is no nearer to the greater knot. */
export function splitBetween(lesser: f64, greater: f64, logarithmic: bool): f64 {
  if (logarithmic) return max(min(geometricMean(lesser, greater), floatBelow(greater)), lesser);
  const scale: f64 = isFinite(lesser + greater) ? 1 : 0.5;
  const sum = lesser * scale + greater * scale;
  const middle = sum / (2 * scale);
  const excess = middle * (2 * scale) - sum - roundingOf(lesser * scale, greater * scale);
  return excess > 0 ? floatBelow(middle) : middle;
}
