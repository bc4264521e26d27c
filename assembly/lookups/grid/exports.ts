// The kernels that build a Surface or a Grid and look it up.

export { checkPoints as _checkPoints, gridAt as _gridAt } from "./at";
export {
  finishAxis as _finishAxis,
  repeatGridAxis as _repeatGridAxis,
  startAxis as _startAxis,
} from "./axes";
export { buildGrid as _buildGrid } from "./build";
export { gridAtOne as _gridAtOne, surfaceAtOne as _surfaceAtOne } from "./single";
