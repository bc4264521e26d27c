// The slopes of Akima (1970), and Ionita's modified form, which also leans toward the flatter side.

import { chordAt, Stretch, setSlope } from "./stretch";

/** Weights that sum to no more than this, beside the largest chord, are only rounding. */
const NEGLIGIBLE: f64 = 1e-9;

/** @inline */
function weightOf(a: f64, b: f64, modified: bool): f64 {
  return abs(a - b) + (modified ? abs(a + b) / 2 : 0);
}

export function akimaSlopes(stretch: Stretch, modified: bool): void {
  const last = stretch.last;
  // Four chords in a row, with the knot between b and c. Past either end, they go on changing at the same rate.
  let c = chordAt(stretch, 0);
  let d = chordAt(stretch, 1);
  let b = 2 * c - d;
  let a = 2 * b - c;
  for (let knot = 0; knot <= last; knot++) {
    const towardAfter = weightOf(a, b, modified);
    const whole = towardAfter + weightOf(c, d, modified);
    const largest = max(max(abs(a), abs(b)), max(abs(c), abs(d)));
    const share = whole <= NEGLIGIBLE * largest ? 0.5 : towardAfter / whole;
    // From the chord with the greater weight, so that a far steeper one leaves no rounding behind.
    const towardBefore = weightOf(c, d, modified) / whole;
    setSlope(stretch, knot, share > 0.5 ? c + towardBefore * (b - c) : b + share * (c - b));
    a = b;
    b = c;
    c = d;
    d = knot + 2 < last ? chordAt(stretch, knot + 2) : 2 * c - b;
  }
}
