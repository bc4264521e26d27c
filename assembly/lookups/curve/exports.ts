// The kernels that build a Curve and look it up.

export {
  checkCurveTargets as _checkCurveTargets,
  curveAt as _curveAt,
  curveSlope as _curveSlope,
} from "./at";
export {
  curveIndexAt as _curveIndexAt,
  curveWorkBytes as _curveWorkBytes,
  fitCurve as _fitCurve,
} from "./build";
export { curveAtOne as _curveAtOne, curveSlopeAtOne as _curveSlopeAtOne } from "./one";
