// What has been added since the programs of released.ts and results.ts.

import {
  Curve,
  type CurveOutOptions,
  type CurveSolveOptions,
  Grid,
  interp,
  type Key,
  type ResampleOptions,
  SortedTable,
  Surface,
  type ValueOutput,
} from "simd-search";
import { SearchPool } from "simd-search/pool";

const x = [1, 2];
const table = new SortedTable(x);
const curve = new Curve(x, x);
const surface = new Surface(x, x, [x, x]);
const grid = new Grid([x], x);
const pool = new SearchPool();

declare const weights: number[] | undefined;
export const either: Uint32Array | Float64Array = table.histogram(x, { weights });
// @ts-expect-error: without weights, they are counts
export const sums: Float64Array = table.histogram(x, { weights });
// @ts-expect-error: with weights, they are sums
export const counts: Uint32Array = table.histogram(x, { weights });

export const properties: [number, Key, number, readonly number[], number] = [
  curve.length,
  curve.domain[0],
  surface.shape[1],
  grid.shape,
  grid.fields,
];
// @ts-expect-error: it is read-only
curve.length = 3;

export const integers: [Uint8Array, Int16Array, Uint16Array, Uint8Array, Promise<Int16Array>] = [
  curve.at(x, { out: new Uint8Array(2) }),
  surface.at(x, x, { out: new Int16Array(2) }),
  grid.at([x], { out: new Uint16Array(2) }),
  interp(x, x, x, { out: new Uint8Array(2) }),
  pool.at(curve, x, { out: new Int16Array(2) }),
];
export const into = (out: ValueOutput): ValueOutput => curve.at(x, { out });
// @ts-expect-error: no values go to an Int8Array
curve.at(x, { out: new Int8Array(2) });

const now = new Date();

export const tables = [
  new Curve(x, x, { method: "cubic", period: 360 }),
  new Curve(x, x, { outside: { below: "tangent", above: 0 } }),
  new Surface([now], x, x, { method: "cubic", period: [undefined, 360] }),
  new Grid([[now]], x, { method: "cubic", period: [360] }),
];
// @ts-expect-error: only a curve has tangents
new Surface(x, x, x, { outside: "tangent" });
// @ts-expect-error: a surface has a period for each axis
new Surface(x, x, x, { period: 360 });

export const numbers: number[] = [
  table.nearest(1, { direction: "before" }),
  curve.slope(now),
  curve.integral(1n, 2n),
  curve.solve(1, { monotone: false }),
  surface.at(now, 1),
  surface.solveX(1, now, { monotone: false }),
];
export const arrays: Float64Array[] = [
  curve.slope(x),
  curve.integral(1, x),
  curve.integral(x, now),
  curve.solve(x, { flags: new Int32Array(2), monotone: false }),
  surface.resample([now], x),
  grid.resample([x]),
];
export const narrow: [Float32Array, Uint8Array, Uint8ClampedArray] = [
  curve.integral(x, x, { out: new Float32Array(2) }),
  surface.resample(x, x, { out: new Uint8Array(4) }),
  grid.resample([x], { out: new Uint8ClampedArray(2) }),
];
// @ts-expect-error: it takes no single number
surface.resample(1, x);

export const pooled: [Promise<Int32Array>, Promise<Float64Array>, Promise<Float64Array>] = [
  pool.nearest(table, x, { direction: "after" }),
  pool.solveY(surface, [now], x, { monotone: false }),
  pool.at(grid, [[now]]),
];

export const named = (
  plain: CurveOutOptions,
  solving: CurveSolveOptions,
  resampling: ResampleOptions,
): Float64Array[] => [
  curve.integral(0, x, plain),
  curve.solve(x, solving),
  surface.resample(x, x, resampling),
];
