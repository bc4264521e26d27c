// What has been added since the programs of released.ts and results.ts.

import { Curve, Grid, interp, type Key, SortedTable, Surface, type ValueOutput } from "simd-search";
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
