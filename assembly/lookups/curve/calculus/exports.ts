// The kernels that integrate and solve a Curve.

export {
  checkRanges as _checkRanges,
  integrate as _integrate,
  integrateOne as _integrateOne,
} from "./integral";
export { buildLevels as _buildLevels, curveTraits as _curveTraits } from "./levels";
export {
  checkLevels as _checkLevels,
  solveCurve as _solveCurve,
  solveCurveOne as _solveCurveOne,
} from "./solve";
export { buildTotals as _buildTotals, totalsBytes as _totalsBytes } from "./totals";
