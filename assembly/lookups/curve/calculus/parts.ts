// The area of parts of pieces, in closed form. One that needs more care is not finite.

import {
  constant,
  firstOf,
  gather,
  greater,
  ifLess,
  lesser,
  magnitude,
  secondOf,
} from "../../../core/arithmetic";
import { addressOf } from "../../../search/layout";
import { expTail, timesExps } from "../../axis/exponential";
import { logRatios } from "../../axis/logarithm";
import { dropOn, Shape, shapeOf } from "../formulas";
import { Line, Step } from "../layout";
import { InLogs, Integrator, Part, Room } from "./integrator";

/** 1 / sqrt(12). The mean of a cubic is that of its values this far either side of the middle. */
const GAUSS_OFFSET: f64 = 0.28867513459481287;

/** `expTail` holds up to here. */
const SMALL_POWER: f64 = 0.34;

const BEFORE = offsetof<Step>("before");
const SAFE_SLOPE = offsetof<Line>("safeSlope");

/** The second lane's piece. @inline */
function otherPiece<T>(words: usize): usize {
  return isVector<T>() ? load<usize>(words, Part.Pieces + 4) : 0;
}

/** A value that holds over no width counts for nothing, even if it is NaN. @inline */
function areaOfLevel<T>(width: T, value: T): T {
  return ifLess<T>(constant<T>(0), width, width * value, width);
}

/** @inline */
function areaOfShape<T>(shape: Shape, a: usize, b: usize, distance: T, width: T): T {
  const half = constant<T>(0.5);
  if (shape === Shape.Step) {
    const before = lesser<T>(greater<T>(constant<T>(0) - distance, constant<T>(0)), width);
    return (
      areaOfLevel<T>(before, firstOf<T>(a + BEFORE, b + BEFORE)) +
      areaOfLevel<T>(width - before, secondOf<T>(a + BEFORE, b + BEFORE))
    );
  }
  const middle = distance + half * width;
  if (shape === Shape.Line) return width * (secondOf<T>(a, b) - dropOn<T>(Shape.Line, a, b, middle));
  const offset = width * constant<T>(GAUSS_OFFSET);
  const drops = dropOn<T>(Shape.Cubic, a, b, middle - offset) + dropOn<T>(Shape.Cubic, a, b, middle + offset);
  return width * (secondOf<T>(a, b) - half * drops);
}

function writePlainAreas<T>(shape: Shape, parts: usize, bytes: usize): void {
  const end = parts + bytes;
  let words = parts;
  do {
    const distance = load<T>(parts, Part.Distances);
    const width = load<T>(parts, Part.Widths);
    store<T>(
      parts,
      areaOfShape<T>(shape, load<usize>(words, Part.Pieces), otherPiece<T>(words), distance, width),
      Part.Areas,
    );
    parts += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (parts !== end);
}

/** Measures each part's start from its knot, and its end from its start, in the logarithms of their floats. */
function measureLogarithms<T>(parts: usize, logs: usize, bytes: usize): void {
  for (let at: usize = 0; at !== bytes; at += sizeof<T>()) {
    const words = parts + at / 2;
    store<T>(logs + at, firstOf<T>(load<usize>(words, Part.Pieces), otherPiece<T>(words)), InLogs.Knots);
    store<T>(logs + at, load<T>(parts + at, Part.Starts) + load<T>(parts + at, Part.Widths), InLogs.Finishes);
  }
  logRatios<T>(parts + Part.Starts, logs + InLogs.Knots, logs + InLogs.Offsets, <i32>(bytes >> 3));
  logRatios<T>(logs + InLogs.Finishes, parts + Part.Starts, logs + InLogs.Spans, <i32>(bytes >> 3));
}

/**
 * With logarithms of the values, an area is that of an exponential: by the logarithm of x, a power law times x is one
 * too. It is taken from its greater end, as `factor * e^power * weight`, times the mean of its decay from there.
 * With those of x alone, it is `(factor + power * share) * weight`, where the share follows from the same mean.
 */
function describeLogarithms<T>(integrator: Integrator, parts: usize, bytes: usize): void {
  const logarithmic = integrator.curve.logarithmic;
  const logValues = integrator.curve.logValues;
  const zero = constant<T>(0);
  for (let at: usize = 0; at !== bytes; at += sizeof<T>()) {
    const logs = addressOf(integrator) + Room.Logs + at;
    const a = load<usize>(parts + at / 2, Part.Pieces);
    const b = otherPiece<T>(parts + at / 2);
    const slope = gather<T>(a + SAFE_SLOPE, b + SAFE_SLOPE);
    const start = load<T>(parts + at, Part.Starts);
    const end = load<T>(logs, InLogs.Finishes);
    let weight = load<T>(parts + at, Part.Widths);
    let offset = load<T>(parts + at, Part.Distances);
    let span = weight;
    let growth = slope * span;
    if (logarithmic) {
      // These add what the floats lack.
      offset = load<T>(logs, InLogs.Offsets) + (offset - (start - firstOf<T>(a, b))) / start;
      span = load<T>(logs, InLogs.Spans) + (span - (end - start)) / end;
      growth = logValues ? slope * span + span : span;
      if (logValues) weight = span * ifLess<T>(zero, growth, end, start);
    }
    const value = secondOf<T>(a, b);
    store<T>(logs, logValues ? value : value + slope * offset, InLogs.Factors);
    store<T>(
      logs,
      slope * (logValues ? ifLess<T>(zero, growth, offset + span, offset) : span),
      InLogs.Powers,
    );
    store<T>(logs, weight, InLogs.Weights);
    store<T>(logs, constant<T>(1), InLogs.Ones);
    store<T>(logs, zero - magnitude<T>(growth), InLogs.Falls);
  }
}

function writeLogAreas<T>(integrator: Integrator, parts: usize, bytes: usize): void {
  const logs = addressOf(integrator) + Room.Logs;
  const logValues = integrator.curve.logValues;
  const one = constant<T>(1);
  if (integrator.curve.logarithmic) measureLogarithms<T>(parts, logs, bytes);
  describeLogarithms<T>(integrator, parts, bytes);
  timesExps<T>(logs + InLogs.Ones, logs + InLogs.Falls, logs + InLogs.Decays, <i32>(bytes >> 3));
  if (logValues)
    timesExps<T>(logs + InLogs.Factors, logs + InLogs.Powers, logs + InLogs.Peaks, <i32>(bytes >> 3));
  for (let lanes = logs; lanes !== logs + bytes; lanes += sizeof<T>(), parts += sizeof<T>()) {
    // The mean of e^t from 0 down to the fall, and (mean - 1) / fall. Near 0 both formulas cancel, as for 1 / x.
    const fall = load<T>(lanes, InLogs.Falls);
    const series = expTail<T>(fall, fall * fall);
    const mean = ifLess<T>(
      constant<T>(-SMALL_POWER),
      fall,
      one + fall * series,
      (load<T>(lanes, InLogs.Decays) - one) / fall,
    );
    const weight = load<T>(lanes, InLogs.Weights);
    if (logValues) store<T>(parts, load<T>(lanes, InLogs.Peaks) * (weight * mean), Part.Areas);
    else {
      const share = ifLess<T>(constant<T>(-SMALL_POWER), fall, series, (mean - one) / fall) / mean;
      store<T>(
        parts,
        (load<T>(lanes, InLogs.Factors) + load<T>(lanes, InLogs.Powers) * share) * weight,
        Part.Areas,
      );
    }
  }
}

/** `parts` has the arrays of `Part`, and `bytes` is the size of one of f64. */
export function writeAreas<T>(integrator: Integrator, parts: usize, bytes: usize): void {
  const curve = integrator.curve;
  const shape = shapeOf(curve.method);
  if (shape === Shape.Line && (curve.logarithmic || curve.logValues))
    writeLogAreas<T>(integrator, parts, bytes);
  else writePlainAreas<T>(shape, parts, bytes);
}
