// Gives each stretch between jumps to the slope rule of a cubic method.

import { Method, SplineEnd } from "../../../core/protocol";
import { f64At } from "../../../search/layout";
import { chordOf, knotAt, valueAt, widthOf } from "../intervals";
import { arrayBytes, Curve, slopesOf } from "../layout";
import { akimaSlopes } from "./akima";
import { pchipSlopes } from "./pchip";
import { splineSlopes } from "./spline";
import { steffenSlopes } from "./steffen";
import { setF64 } from "./stretch";

/** A slope in the caller's units, as one between logarithms where the curve has them. */
function ownSlope(curve: Curve, knot: i32, slope: f64): f64 {
  return (
    (slope / (curve.logValues ? valueAt(curve, knot) : 1)) * (curve.logarithmic ? knotAt(curve, knot) : 1)
  );
}

/** `room` holds two arrays of the curve's length. The ends are those of a spline. */
export function fitSlopes(
  curve: Curve,
  room: usize,
  leastKind: SplineEnd,
  leastSlope: f64,
  greatestKind: SplineEnd,
  greatestSlope: f64,
): void {
  const method = curve.method;
  const widths = room;
  const chords = room + arrayBytes(curve.length);
  const natural = leastKind === SplineEnd.Natural && greatestKind === SplineEnd.Natural;
  const atJump = natural ? SplineEnd.Natural : SplineEnd.NotAKnot;
  for (let first = 0, last = 0; first < curve.length; first += last + 1) {
    for (last = 0; ; last++) {
      const width = widthOf(curve, first + last);
      if (width === 0) break;
      setF64(widths, last, width);
      setF64(chords, last, chordOf(curve, first + last, width));
    }
    const slopes = slopesOf(curve) + ((<usize>first) << 3);
    const startKind = first === 0 ? leastKind : atJump;
    const finishKind = first + last === curve.length - 1 ? greatestKind : atJump;
    if (last === 0) continue;
    if (last === 1 && startKind !== SplineEnd.Slope && finishKind !== SplineEnd.Slope) {
      setF64(slopes, 0, f64At(chords, 0));
      setF64(slopes, 1, f64At(chords, 0));
    } else if (method === Method.Pchip) pchipSlopes(widths, chords, slopes, last);
    else if (method === Method.Steffen) steffenSlopes(widths, chords, slopes, last);
    else if (method !== Method.Spline) akimaSlopes(chords, slopes, last, method === Method.Makima);
    else {
      const start = ownSlope(curve, first, leastSlope);
      const finish = ownSlope(curve, first + last, greatestSlope);
      splineSlopes(widths, chords, slopes, last, startKind, start, finishKind, finish);
    }
  }
}
