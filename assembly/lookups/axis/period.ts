// A periodic axis is an ordinary one that wraps, with a few knots copied from its other end:
//
//   margin | the distinct knots | the seam | margin
//
// The seam is the least knot, a period on. Targets land from the least knot up to but not on the seam, so
// the margins serve only as neighbours.

import { floatBelow, roundingOf } from "../../core/arithmetic";
import { Outside } from "../../core/protocol";
import { f64At, Index, knotsOf, startIndex } from "../../search/layout";
import { Axis } from "./axis";

/**
 * Makes a spanned axis periodic, and adds the copies to its knots. If all but one of those are `distinct`,
 * the greatest is the seam already. `margin` is 0 or 1.
 */
export function repeatAxis(axis: Axis, index: Index, period: f64, distinct: i32, margin: i32): void {
  const least = axis.least;
  const seam = distinct < index.length ? axis.greatest : least + period;
  const knots = knotsOf(index);
  const seamAt = knots + ((<usize>distinct) << 3);
  store<f64>(seamAt, seam);
  if (margin) {
    // Rounding must not make a copy repeat its neighbour.
    store<f64>(seamAt, max(seam + (f64At(knots, 1) - least), -floatBelow(-seam)), 8);
    const before = min(least - (seam - load<f64>(seamAt - 8)), floatBelow(least));
    memory.copy(knots + 8, knots, seamAt + 16 - knots);
    store<f64>(knots, before);
  }
  startIndex(index, distinct + 1 + 2 * margin, index.descending);
  axis.greatest = seam;
  axis.greatestRemainder = least + period - seam + roundingOf(least, period);
  axis.greatestWithin = floatBelow(seam);
  axis.belowRule = axis.aboveRule = Outside.Wrap;
  axis.periodic = true;
}
