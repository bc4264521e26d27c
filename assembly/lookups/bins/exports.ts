// The kernels that Bins has besides those of a histogram.

export { countPoints as _count } from "./count";
export { findBin as _findBin, findBins as _findBins } from "./find";
export { addAxis as _addBinsAxis, startBins as _startBins } from "./layout";
export { summarize as _summarize } from "./summarize";
