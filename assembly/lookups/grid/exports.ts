// The kernels that build a Surface or a Grid and look it up.

export { checkPoints as _checkPoints, gridAt as _gridAt } from "./at";
export {
  axisIndexAt as _axisIndexAt,
  buildAxis as _buildAxis,
  buildGrid as _buildGrid,
  gridAxesAt as _gridAxesAt,
} from "./build";
export { gridAtOne as _gridAtOne, surfaceAtOne as _surfaceAtOne } from "./single";
