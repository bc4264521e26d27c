import { HEADER_BYTES, Method, Outside } from "../../core/protocol";
import { wholeLines } from "../../search/layout";
import { reverse } from "../../search/order";
import { spanAxis } from "../axis/axis";
import { repeatAxis } from "../axis/period";
import { lacksLogarithm, valueAt } from "./intervals";
import {
  arrayBytes,
  Curve,
  indexOf,
  isContinued,
  isCubic,
  isPlain,
  isStep,
  pieceBytesOf,
  valuesOf,
} from "./layout";
import { fitAllPieces } from "./pieces";
import { CurveSetting } from "./protocol";
import { codeIn, numberIn, SETTINGS_BYTES } from "./settings";
import { fitSlopes, slopesWorkBytes } from "./slopes/list";

/** @inline */
function piecesAt(length: i32, method: Method): u32 {
  return HEADER_BYTES + (arrayBytes(length) << (<u32>isCubic(method)));
}

/** Where the index starts in the image of a curve. */
export function curveIndexAt(length: i32, method: Method, keepsPieces: bool): u32 {
  return piecesAt(length, method) + (keepsPieces ? wholeLines((length + 2) * pieceBytesOf(method)) : 0);
}

/** The room that `fitCurve` works in: the settings, and then what the slopes need. */
export function curveWorkBytes(length: i32, method: Method, periodic: bool): u32 {
  return SETTINGS_BYTES + (isCubic(method) ? slopesWorkBytes(length, method, periodic) : 0);
}

/** Only for a cubic is the tangent a rule of its own. */
function ruleFor(method: Method, rule: Outside): Outside {
  if (rule !== Outside.Tangent || isCubic(method)) return rule;
  return isStep(method) ? Outside.Clamp : Outside.Extrapolate;
}

function readSettings(curve: Curve, settings: usize): void {
  const length = codeIn(settings, CurveSetting.Length);
  const method = codeIn(settings, CurveSetting.Method);
  const keepsPieces = <bool>codeIn(settings, CurveSetting.KeepsPieces);
  curve.length = length;
  curve.method = method;
  curve.piecesAt = keepsPieces ? piecesAt(length, method) : 0;
  curve.indexAt = curveIndexAt(length, method, keepsPieces);
  curve.hasKeys = <bool>codeIn(settings, CurveSetting.HasKeys);
  curve.logarithmic = <bool>codeIn(settings, CurveSetting.LogX);
  curve.logNamesValues = <bool>codeIn(settings, CurveSetting.LogValues);
  curve.logValues = curve.logNamesValues && !isStep(method);
  curve.belowRule = ruleFor(method, codeIn(settings, CurveSetting.BelowRule));
  curve.aboveRule = ruleFor(method, codeIn(settings, CurveSetting.AboveRule));
  curve.below = numberIn(settings, CurveSetting.Below);
  curve.above = numberIn(settings, CurveSetting.Above);
}

function hasZeroValue(curve: Curve): bool {
  for (let knot = 0; knot < curve.length; knot++) if (valueAt(curve, knot) === 0) return true;
  return false;
}

/** Puts the values in the order of the knots, adds a seam if there is a period, and finds the axis's range. */
function arrangePoints(curve: Curve, period: f64): void {
  const index = indexOf(curve);
  const end = valuesOf(curve) + ((<usize>curve.length) << 3);
  if (index.descending) reverse(valuesOf(curve), index.length);
  index.descending = false;
  spanAxis(curve, index);
  if (period > 0) {
    repeatAxis(curve, index, period, curve.length - 1, 0);
    store<f64>(end - 8, valueAt(curve, 0));
  }
  store<f64>(valuesOf(curve) - 8, NaN);
  store<f64>(end, NaN);
  curve.hasZeros = (curve.logarithmic && curve.least === 0) || (curve.logNamesValues && hasZeroValue(curve));
  const takesLogarithmsBelow =
    curve.logarithmic && isContinued(curve.belowRule) && curve.length > 1 && !lacksLogarithm(curve, 0);
  curve.leastTarget = takesLogarithmsBelow ? f64.MIN_VALUE : -Infinity;
}

/** Completes a curve but for its index, once the values are in place and the index holds accepted knots. */
export function fitCurve(curve: Curve, work: usize): void {
  readSettings(curve, work);
  arrangePoints(curve, numberIn(work, CurveSetting.Period));
  if (isCubic(curve.method)) fitSlopes(curve, work, work + SETTINGS_BYTES);
  curve.plainAt =
    isPlain(curve) && (curve.method === Method.Linear || isCubic(curve.method)) ? curve.piecesAt : 0;
  if (!curve.piecesAt) return;
  if (ASC_FEATURE_SIMD) fitAllPieces<v128>(curve);
  else fitAllPieces<f64>(curve);
}
