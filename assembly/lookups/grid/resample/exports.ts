// The kernels that resample a Surface or a Grid.

export { resample as _resample } from "./resample";
export { startSweep as _startSweep } from "./weights";
