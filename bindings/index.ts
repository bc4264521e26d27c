export { algorithms } from "./generated/names.js";
export { type InitSource, init } from "./init.js";
export type { Algorithm, Build, TableOptions } from "./input/options.js";
export type { Numbers } from "./input/types.js";
export { Workspace, type WorkspaceOptions } from "./memory/workspace.js";
export type { OutsideRule } from "./tables/axis.js";
export { Curve, type CurveAtOptions, type CurveOptions, interp } from "./tables/curve.js";
export {
  type HistogramOptions,
  type SearchOptions,
  type SearchSortedOptions,
  type Side,
  SortedTable,
  search,
  searchSorted,
} from "./tables/sorted-table.js";
export { Surface, type SurfaceAtOptions, type SurfaceOptions } from "./tables/surface.js";
