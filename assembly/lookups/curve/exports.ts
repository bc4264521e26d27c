// The kernels that build a Curve and look it up.

export { checkCurveTargets as _checkCurveTargets, curveAt as _curveAt } from "./at";
export {
  curveIndexAt as _curveIndexAt,
  curveWorkBytes as _curveWorkBytes,
  fitCurve as _fitCurve,
} from "./build";
export { curveAtOne as _curveAtOne, curveSlopeAtOne as _curveSlopeAtOne } from "./one";
