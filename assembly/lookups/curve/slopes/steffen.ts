// The monotone slopes of Steffen (1990). The ends have no curvature, as in d3-shape's curveMonotoneX.

import { f64At } from "../../../search/layout";
import { setF64, shareOf } from "./stretch";

export function steffenSlopes(widths: usize, chords: usize, slopes: usize, last: i32): void {
  for (let knot = 1; knot < last; knot++) {
    const before = f64At(chords, knot - 1);
    const after = f64At(chords, knot);
    const parabola = before + shareOf(widths, knot - 1, knot) * (after - before);
    // Between 0 and twice each chord, which leaves only 0 at a peak or a trough.
    const floor = min(2 * max(before, after), 0);
    const ceiling = max(2 * min(before, after), 0);
    setF64(slopes, knot, min(max(parabola, floor), ceiling));
  }
  const first = f64At(chords, 0);
  const final = f64At(chords, last - 1);
  setF64(slopes, 0, first + (first - f64At(slopes, 1)) / 2);
  setF64(slopes, last, final + (final - f64At(slopes, last - 1)) / 2);
}
