// A single target. It gets the bits that a batch gives.

import { describePoint, floatKey, isFloatKey } from "../../core/point";
import { Element, Method, Outside } from "../../core/protocol";
import { addressOf } from "../../search/layout";
import { rankOne } from "../../search/rank";
import { hasRule } from "../axis/axis";
import { timesExp } from "../axis/exponential";
import { logRatio } from "../axis/logarithm";
import { wrapOne } from "../axis/wrap";
import { curveAt } from "./at";
import { carefulValue } from "./careful";
import { dropOn, Shape, stepOn } from "./formulas";
import { Bent, Curve, indexOf, isBounded, isStep, pieceBytesOf, valuesOf } from "./layout";
import { hasPlainLines } from "./lines";
import { keptInInterval, lowerHold, upperHold } from "./mapping";

function valueInLogarithms(curve: Curve, rank: i32, position: i32, piece: Bent, target: f64): f64 {
  const logarithmic = curve.logarithmic;
  const held = min(max(target, lowerHold(curve)), upperHold(curve));
  if (logarithmic && held <= 0) return NaN;
  if (isStep(curve.method)) return stepOn<f64>(addressOf(piece), 0, target, 0);
  let value = carefulValue(
    curve,
    position,
    piece,
    logarithmic ? logRatio(held, piece.knot) : target,
    logarithmic,
  );
  if (curve.logValues) value = timesExp(piece.value, value);
  const bounded = curve.logValues ? isBounded(curve.method) : curve.method === Method.Linear;
  return bounded ? keptInInterval<f64>(valuesOf(curve) + ((rank - 1) << 3), 0, value) : value;
}

export function curveAtOne(curve: Curve, scratch: usize): f64 {
  if (!isFloatKey(scratch, 0) || curve.hasKeys || !curve.piecesAt) {
    const value = describePoint(scratch, 1, Element.Float64);
    curveAt(curve, scratch);
    return load<f64>(value);
  }
  const given = floatKey(scratch, 0);
  const target = hasRule(curve, Outside.Wrap) ? wrapOne(curve, given) : given;
  const rank = rankOne(indexOf(curve), target, true);
  const position = rank + <i32>(target > curve.greatest);
  const piece = changetype<Bent>(addressOf(curve) + curve.piecesAt + position * pieceBytesOf(curve.method));
  if (hasPlainLines(curve)) {
    const drop = dropOn<f64>(Shape.Line, addressOf(piece), 0, target - piece.knot);
    if (isFinite(drop)) return piece.value - drop;
  }
  if (curve.logarithmic || curve.logValues) return valueInLogarithms(curve, rank, position, piece, target);
  if (isStep(curve.method)) return stepOn<f64>(addressOf(piece), 0, target, 0);
  return carefulValue(curve, position, piece, target, false);
}
