// Compiles with the language's own lib alone. All of it compiled against commit 761bb74, and must go on doing so.

import {
  type Algorithm,
  algorithms,
  type Build,
  Curve,
  type CurveAtOptions,
  type CurveOptions,
  type HistogramOptions,
  type InitSource,
  init,
  interp,
  type Numbers,
  type OutsideRule,
  type SearchOptions,
  type SearchSortedOptions,
  type Side,
  SortedTable,
  Surface,
  type SurfaceAtOptions,
  type SurfaceOptions,
  search,
  searchSorted,
  type TableOptions,
  Workspace,
  type WorkspaceOptions,
} from "simd-search";
import { type JobOptions, SearchPool, type SearchPoolOptions } from "simd-search/pool";

declare const x: Numbers;
declare const side: Side;
declare const outside: OutsideRule;
declare const source: InitSource;
declare const options: {
  table: TableOptions;
  search: SearchOptions;
  searchSorted: SearchSortedOptions;
  histogram: HistogramOptions;
  curve: CurveOptions;
  curveAt: CurveAtOptions;
  surface: SurfaceOptions;
  surfaceAt: SurfaceAtOptions;
  workspace: WorkspaceOptions;
  pool: SearchPoolOptions;
  job: JobOptions;
};

const table = new SortedTable(x, options.table);
const curve = new Curve(x, x, { ...options.curve, outside: { below: outside } });
const surface = new Surface(x, x, [x, x], options.surface);
const workspace = new Workspace(options.workspace);
const pool = new SearchPool(options.pool);

export const properties: [number, boolean, Algorithm, Build] = [
  table.length,
  table.descending,
  algorithms[0],
  table.build,
];
export const numbers: number[] = [
  table.search(1),
  table.searchSorted(1, { side }),
  search(x, 1),
  searchSorted(x, 1, { side }),
  curve.at(1),
  interp(1, x, x, options.curve),
  surface.at(1, 2),
];
export const indices: Int32Array[] = [
  table.search(x),
  table.search(x, options.search),
  table.search(workspace.float32(1), { out: workspace.int32(1) }),
  table.search(x, { out: undefined }),
  table.searchSorted(x, options.searchSorted),
  search(x, x, { ...options.table, ...options.search }),
  searchSorted(x, x, options.searchSorted),
];
export const counts: Uint32Array[] = [table.histogram(x), table.histogram(x, options.histogram)];
export const values: Float64Array[] = [
  curve.at(x, options.curveAt),
  curve.at(x, { slope: workspace.float64(1) }),
  interp(x, x, x, { ...options.curve, ...options.curveAt }),
  surface.at(x, x, options.surfaceAt),
];
export const pooledIndices: Promise<Int32Array>[] = [
  pool.search(table, [1], { onProgress: (done) => done + 1 }),
  pool.search(table, x, { ...options.search, ...options.job }),
  pool.searchSorted(table, x, options.searchSorted),
];
export const pooledValues: Promise<Float64Array>[] = [
  pool.at(curve, x, options.curveAt),
  pool.at(surface, x, x, options.surfaceAt),
];
export const loading: Promise<void>[] = [
  init(),
  init(source),
  init("simd.wasm"),
  init(new Uint8Array(8)),
  pool.close(),
];

// What an options object holds, and what a method's last overload returns, are part of the types too.
export const held: [Int32Array | undefined, Uint32Array | undefined, Float64Array | undefined] = [
  options.search.out,
  options.histogram.out,
  options.curveAt.slope ?? options.surfaceAt.slopeX,
];
export const returned: [Int32Array, Float64Array] = [] as unknown as [
  ReturnType<SortedTable["search"]>,
  ReturnType<Curve["at"]>,
];

export const bound: [Uint32Array, Int32Array, Float64Array, Float64Array] = [
  table.histogram.bind(table)(x),
  table.searchSorted.bind(table)(x),
  curve.at.call(curve, x),
  interp.apply(undefined, [x, x, x]),
];
export const settled: [Int32Array, Float64Array] = [] as unknown as [
  Awaited<ReturnType<SearchPool["search"]>>,
  Awaited<ReturnType<SearchPool["at"]>>,
];

declare const maybe: Int32Array | undefined;
const parsed = JSON.parse("{}");
export const loose: [Int32Array, Int32Array, Int32Array, Int32Array, Uint32Array, Float64Array] = [
  table.search(x, parsed),
  table.search(x, { out: parsed }),
  table.search(x, { out: maybe }),
  table.search(x, maybe ? { out: maybe } : {}),
  table.histogram(x, parsed),
  curve.at(x, parsed),
];

// A variable that one result has typed takes any other, whatever its buffer.
export let reused = table.search(x);
reused = table.search(x, { out: workspace.int32(1) });
export let filled = curve.at(x, { out: new Float64Array(1) });
filled = workspace.float64(1);
export let shared = surface.at(x, x, { out: new Float64Array(new SharedArrayBuffer(8)) });
shared = surface.at(x, x);
export const histograms = [table.histogram(x)];
histograms.push(...counts);
export const later = pool.at(curve, x).then((first) => [first].concat(values));
export const into = <Out extends Float64Array>(out: Out): Float64Array => curve.at(x, { out });

export const searcher: { search(y: Numbers, options?: SearchOptions): Int32Array } = table;

export class CountingCurve extends Curve {
  calls = 0;
  override at(y: number): number;
  override at(y: Numbers, options?: CurveAtOptions): Float64Array;
  override at(y: number | Numbers, options?: CurveAtOptions): number | Float64Array {
    this.calls++;
    return typeof y === "number" ? super.at(y) : super.at(y, options);
  }
}

export interface LabelledOptions extends SearchOptions, TableOptions {
  label: string;
}

// @ts-expect-error: no such side
table.searchSorted([1], { side: "up" });
// @ts-expect-error: strings are not keys
table.search(["1"]);
// @ts-expect-error: a curve is not a table
pool.search(curve, x);
// @ts-expect-error: a table is not a curve
pool.at(table, x);
