export type { Numbers } from "./checks.js";
export { Curve, type CurveAtOptions, type CurveOptions, interp } from "./curve.js";
export { algorithms } from "./generated/names.js";
export { type InitSource, init } from "./init.js";
export type { OutsideRule } from "./interpolation.js";
export type { Build } from "./kernels.js";
export type { Algorithm, Side, TableOptions } from "./options.js";
export {
  type HistogramOptions,
  type SearchOptions,
  type SearchSortedOptions,
  SortedTable,
  search,
  searchSorted,
} from "./sorted-table.js";
export { Surface, type SurfaceAtOptions, type SurfaceOptions } from "./surface.js";
export { Workspace, type WorkspaceOptions } from "./workspace.js";
