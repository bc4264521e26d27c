// The monotone slopes of Steffen (1990). The ends have no curvature, as in d3-shape's curveMonotoneX.

import { parabolaBetween } from "./parabola";
import { chordAt, Stretch, setSlope, slopeAt } from "./stretch";

export function steffenSlopes(stretch: Stretch): void {
  const last = stretch.last;
  for (let knot = 1; knot < last; knot++) {
    const parabola = parabolaBetween(stretch, knot - 1, knot);
    const before = chordAt(stretch, knot - 1);
    const after = chordAt(stretch, knot);
    // Between 0 and twice each chord, which leaves only 0 at a peak or a trough.
    const floor = min(2 * max(before, after), 0);
    const ceiling = max(2 * min(before, after), 0);
    setSlope(stretch, knot, min(max(parabola, floor), ceiling));
  }
  const first = chordAt(stretch, 0);
  const final = chordAt(stretch, last - 1);
  setSlope(stretch, 0, first + (first - slopeAt(stretch, 1)) / 2);
  setSlope(stretch, last, final + (final - slopeAt(stretch, last - 1)) / 2);
}
