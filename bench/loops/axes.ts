// What plain loops work out about an axis beforehand.

export function inverseWidths(axis: Float64Array): Float64Array {
  return axis.map((knot, low) => 1 / (axis[low + 1] - knot));
}

export function chordSlopes(x: Float64Array, values: Float64Array): Float64Array {
  return x.map((knot, low) => (values[low + 1] - values[low]) / (x[low + 1] - knot));
}

/** Each interval's cubic, from the slopes at the knots: the factors of the distance, its square and its cube. */
export function cubicTerms(x: Float64Array, values: Float64Array, slopes: Float64Array): Float64Array[] {
  const [chords, per] = [chordSlopes(x, values), inverseWidths(x)];
  return [
    slopes,
    chords.map((chord, low) => (3 * chord - 2 * slopes[low] - slopes[low + 1]) * per[low]),
    chords.map((chord, low) => (slopes[low] + slopes[low + 1] - 2 * chord) * per[low] ** 2),
  ];
}

export function perStepOf(axis: Float64Array): number {
  return (axis.length - 1) / (axis[axis.length - 1] - axis[0]);
}

/** Whether an axis is evenly spaced, but for the rounding of its knots. */
export function isEven(axis: Float64Array): boolean {
  const [first, last, perStep] = [axis[0], axis[axis.length - 1], perStepOf(axis)];
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  return axis.every((knot, at) => Math.abs(first + at / perStep - knot) <= rounding);
}

/** The rational method's two curvatures of each interval along an axis, side by side for each of `values`. */
export function curvatures(axis: Float64Array, values: Float64Array, stride: number): Float64Array {
  const pairs = new Float64Array(2 * values.length);
  for (let at = 0; at < values.length; at++) {
    const knot = Math.floor(at / stride) % axis.length;
    if (knot === 0 || knot === axis.length - 1) continue;
    const [before, after] = [axis[knot] - axis[knot - 1], axis[knot + 1] - axis[knot]];
    const turn = (values[at + stride] - values[at]) / after - (values[at] - values[at - stride]) / before;
    pairs[2 * at] = (after * after * turn) / (before + after);
    pairs[2 * (at - stride) + 1] = (before * before * turn) / (before + after);
  }
  return pairs;
}

/** The share of the right curvature. A tiny term keeps 0 / 0 at 0 without a branch. */
export function weightOf(r: number, left: number, right: number): number {
  const share = r * Math.abs(left);
  return share / (share + (1 - r) * Math.abs(right) + 1e-300);
}
