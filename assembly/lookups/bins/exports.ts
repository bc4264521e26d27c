// The kernels that Bins has besides those of a histogram.

export { findBin as _findBin, findBins as _findBins } from "./find";
export { summarize as _summarize } from "./summarize";
