// A result's type follows `out` and `weights`. All of it compiled against commit 7a8314e, and must go on doing so.

import { Curve, Grid, interp, nearest, SortedTable, Surface, type ValueArray, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";

const x = [1, 2];
const table = new SortedTable([1n, 2n]);
const curve = new Curve([new Date(0), new Date(1)], x, { method: "spline", ends: ["natural", 0] });
const surface = new Surface(x, x, [x, x], { log: ["y"], outside: ["wrap", "error"] });
const grid = new Grid([x], [x, x], { fields: 2 });
const pool = new SearchPool();
const weighted = { weights: x };

export const numbers: number[] = [
  table.nearest(1n),
  nearest(x, new Date()),
  curve.at(new Date()),
  surface.solveX(1, 1),
];
export const bytes: Uint8Array = table.search(new Workspace({ bytes: 8 }).bigInt64(1), {
  out: new Uint8Array(1),
});
export const sums: Float64Array[] = [table.histogram(x, { weights: x }), table.histogram(x, weighted)];
export const pixels: Uint8ClampedArray = grid.at([x], { out: new Uint8ClampedArray(4) });
export const singles: Float32Array[] = [
  interp(x, x, x, { out: new Float32Array(2), slope: new Float64Array(2) }),
  surface.at(x, x, { out: new Float32Array(2), slopeY: new Float32Array(2) }),
];
export const doubles: Float64Array = curve.at(x, { slope: new Float32Array(2) });
export const pooled: Promise<Float32Array> = pool.at(grid, [x], { out: new Float32Array(4) });

declare class Labelled extends Float64Array {
  label: string;
}
declare const labelled: Labelled;
export const label: string = curve.at(x, { out: labelled }).label;

export const fill = <Out extends ValueArray>(out: Out): ValueArray => curve.at(x, { out });
export const narrowed = (array: ValueArray): Float64Array | Float32Array =>
  array instanceof Uint8ClampedArray ? Float32Array.from(array) : array;

// @ts-expect-error: without `out`, the result is an Int32Array, wherever it goes
export const wishful: Uint8Array = table.search(x);
declare const either: Float32Array | Float64Array | undefined;
// @ts-expect-error: it may be a Float32Array
export const uncertain: Float64Array = curve.at(x, { out: either });
// @ts-expect-error: sums are no counts
export const counts: Uint32Array = table.histogram(x, weighted);
// @ts-expect-error: -1 does not fit
table.nearest(x, { out: new Uint8Array(2) });
// @ts-expect-error: a surface takes two arrays
pool.at(surface, x);
// @ts-expect-error: a curve takes one
pool.at(curve, x, x);
// @ts-expect-error: a grid has no pchip
new Grid([x], x, { method: "pchip" });
