// The areas of parts of pieces, in closed form. One that needs more care is not finite.

import { constant, firstOf, greater, ifLess, lesser, read, secondOf, write } from "../../../core/arithmetic";
import { Method } from "../../../core/protocol";
import { expTail, timesExp } from "../../axis/exponential";
import { logRatio } from "../../axis/logarithm";
import { dropOn, Shape, shapeOf } from "../formulas";
import { Curve, Line, NARROW, Step, WIDE } from "../layout";
import { entryOf } from "../lookup";
import { Part } from "./integrator";

/** 1 / sqrt(12). The mean of a cubic is that of its values this far either side of the middle. */
const GAUSS_OFFSET: f64 = 0.28867513459481287;

/** `expTail` holds up to here. */
const SMALL_POWER: f64 = 0.34;

const BEFORE = offsetof<Step>("before");

/** A value that holds over no width counts for nothing, even if it is NaN. @inline */
function areaOfLevel<T>(width: T, value: T): T {
  return ifLess<T>(constant<T>(0), width, width * value, width);
}

/** `distance` leads to the part's start from the knot of each lane's piece, or from the split of a step. @inline */
function areaOfShape<T>(shape: Shape, a: usize, b: usize, distance: T, width: T): T {
  const half = constant<T>(0.5);
  const middle = distance + half * width;
  if (shape === Shape.Line) return width * (secondOf<T>(a, b) - dropOn<T>(Shape.Line, a, b, middle));
  if (shape === Shape.Step) {
    const before = lesser<T>(greater<T>(constant<T>(0) - distance, constant<T>(0)), width);
    return (
      areaOfLevel<T>(before, firstOf<T>(a + BEFORE, b + BEFORE)) +
      areaOfLevel<T>(width - before, secondOf<T>(a + BEFORE, b + BEFORE))
    );
  }
  const offset = width * constant<T>(GAUSS_OFFSET);
  const drops = dropOn<T>(Shape.Cubic, a, b, middle - offset) + dropOn<T>(Shape.Cubic, a, b, middle + offset);
  return width * (secondOf<T>(a, b) - half * drops);
}

/** @inline */
function addAreasOfShape<T>(
  shape: Shape,
  pieces: usize,
  parts: usize,
  lack: f64,
  out: usize,
  bytes: usize,
): void {
  const pieceBytes = shape === Shape.Cubic ? WIDE : NARROW;
  const end = out + bytes;
  const lacks = constant<T>(lack);
  let ranks = parts + Part.Ranks;
  do {
    const a = entryOf<T>(pieces, ranks, 0, pieceBytes);
    const b = entryOf<T>(pieces, ranks, 1, pieceBytes);
    const distance = load<T>(parts, Part.Starts) - firstOf<T>(a, b) + lacks;
    const area = areaOfShape<T>(shape, a, b, distance, load<T>(parts, Part.Widths));
    write<T>(out, read<T>(out) + area * load<T>(parts, Part.Signs));
    out += sizeof<T>();
    parts += sizeof<T>();
    ranks += sizeof<T>() / 2;
  } while (out < end);
}

/**
 * With logarithms of the values, it is the area of an exponential: by the logarithm of x, a power law times x is one
 * too. That is its greater end times the mean of its decay from there. With those of x alone, the mean of the
 * logarithm follows from the same decay.
 */
function areaInLogarithms(curve: Curve, line: Line, start: f64, lack: f64, width: f64): f64 {
  const slope = line.safeSlope;
  const end = start + width;
  let offset = start - line.knot + lack;
  let span = width;
  let growth = slope * span;
  if (curve.logarithmic) {
    offset = (start === line.knot ? 0 : logRatio(start, line.knot)) + lack / start;
    span = logRatio(end, start) + (width - (end - start)) / end;
    growth = curve.logValues ? slope * span + span : span;
  }
  // The mean of e^t from 0 down to the fall, and (mean - 1) / fall. Near 0 both formulas cancel, as for 1 / x.
  const fall = -abs(growth);
  const isSmall = fall > -SMALL_POWER;
  const series = expTail<f64>(fall, fall * fall);
  const mean = isSmall ? 1 + fall * series : (timesExp(1, fall) - 1) / fall;
  if (!curve.logValues) {
    const share = (isSmall ? series : (mean - 1) / fall) / mean;
    return (line.value + slope * (offset + span * share)) * width;
  }
  if (curve.logarithmic) width = span * (growth > 0 ? end : start);
  return timesExp(line.value, slope * (growth > 0 ? offset + span : offset)) * (width * mean);
}

/**
 * Adds the signed area of each of `parts` to an f64 of `out`. `lack` is what the floats leave out of the distance to a
 * part's start, which is 0 but for 64-bit keys and seams.
 */
export function addAreas(
  curve: Curve,
  pieces: usize,
  parts: usize,
  lack: f64,
  out: usize,
  bytes: usize,
): void {
  if (curve.method === Method.Linear && (curve.logarithmic || curve.logValues)) {
    for (let at: usize = 0; at !== bytes; at += 8) {
      const width = load<f64>(parts + at, Part.Widths);
      if (width === 0) continue;
      const line = changetype<Line>(entryOf<f64>(pieces, parts + Part.Ranks + at / 2, 0, NARROW));
      const area = areaInLogarithms(curve, line, load<f64>(parts + at, Part.Starts), lack, width);
      store<f64>(out + at, load<f64>(out + at) + area * load<f64>(parts + at, Part.Signs));
    }
  } else if (!ASC_FEATURE_SIMD) addAreasOfShape<f64>(shapeOf(curve.method), pieces, parts, lack, out, bytes);
  else if (curve.method === Method.Linear) addAreasOfShape<v128>(Shape.Line, pieces, parts, lack, out, bytes);
  else addAreasOfShape<v128>(shapeOf(curve.method), pieces, parts, lack, out, bytes);
}
