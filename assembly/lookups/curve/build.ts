import { HEADER_BYTES, Method, Outside, SplineEnd } from "../../core/protocol";
import { wholeLines } from "../../search/layout";
import { reverse } from "../../search/order";
import { describeAxis } from "../axis/axis";
import { knotAt, remainderAt } from "./intervals";
import { arrayBytes, Curve, indexOf, isCubic, isStep, pieceBytesOf, valuesOf } from "./layout";
import { fitAllPieces } from "./pieces";
import { fitSlopes } from "./slopes/list";

/** @inline */
function piecesAt(length: i32, method: Method): u32 {
  return HEADER_BYTES + (arrayBytes(length) << (<u32>isCubic(method)));
}

/** Where the index starts in the image of a curve. */
export function curveIndexAt(length: i32, method: Method, keepsPieces: bool): u32 {
  return piecesAt(length, method) + (keepsPieces ? wholeLines((length + 2) * pieceBytesOf(method)) : 0);
}

/** The room that `fitCurve` works in. */
export function curveWorkBytes(length: i32, method: Method): u32 {
  return isCubic(method) ? 2 * arrayBytes(length) : 0;
}

/** Writes the header, once the values are in place and the index holds accepted knots. */
export function describeCurve(
  curve: Curve,
  length: i32,
  method: Method,
  keepsPieces: bool,
  hasKeys: bool,
  logarithmic: bool,
  logValues: bool,
  belowRule: Outside,
  below: f64,
  aboveRule: Outside,
  above: f64,
): void {
  const last = length - 1;
  curve.length = length;
  curve.method = method;
  curve.hasKeys = hasKeys;
  curve.logValues = logValues && !isStep(method);
  curve.piecesAt = keepsPieces ? piecesAt(length, method) : 0;
  curve.indexAt = curveIndexAt(length, method, keepsPieces);
  describeAxis(
    curve,
    knotAt(curve, 0),
    knotAt(curve, last),
    belowRule,
    below,
    aboveRule,
    above,
    logarithmic,
    remainderAt(curve, 0),
    remainderAt(curve, last),
  );
  if (indexOf(curve).descending) reverse(valuesOf(curve), length);
  indexOf(curve).descending = false;
  store<f64>(valuesOf(curve) - 8, NaN);
  store<f64>(valuesOf(curve) + ((<usize>length) << 3), NaN);
}

/** Completes a curve but for its index. The ends are those of a spline. */
export function fitCurve(
  curve: Curve,
  work: usize,
  leastKind: SplineEnd,
  leastSlope: f64,
  greatestKind: SplineEnd,
  greatestSlope: f64,
): void {
  if (isCubic(curve.method)) fitSlopes(curve, work, leastKind, leastSlope, greatestKind, greatestSlope);
  if (!curve.piecesAt) return;
  if (ASC_FEATURE_SIMD) fitAllPieces<v128>(curve);
  else fitAllPieces<f64>(curve);
}
