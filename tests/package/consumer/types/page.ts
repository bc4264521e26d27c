// Compiles with the DOM lib, where from TypeScript 5.9 on a Blob takes only what an ArrayBuffer backs.

import { Curve, Grid, init, interp, nearest, SortedTable, Surface, search, searchSorted } from "simd-search";
import { SearchPool } from "simd-search/pool";

const x = [1, 2];
const table = new SortedTable(x);
const curve = new Curve(x, x);
const surface = new Surface(x, x, [x, x]);
const grid = new Grid([x], x);
const pool = new SearchPool();
const { signal } = new AbortController();

export const fresh = async () =>
  new Blob([
    table.search(x),
    table.searchSorted(x, { side: "right" }),
    table.histogram(x),
    search(x, x),
    searchSorted(x, x, { build: "scalar" }),
    curve.at(x),
    curve.at(x, { slope: new Float64Array(2) }),
    curve.at(x, { out: new Float64Array(2) }),
    interp(x, x, x, { outside: 0 }),
    surface.at(x, x),
    surface.solveX(x, x),
    grid.at([x]),
    table.nearest(x),
    nearest(x, x),
    table.histogram(x, { weights: x }),
    await pool.nearest(table, x),
    await pool.solveY(surface, x, x),
    await pool.at(grid, [x]),
    await pool.search(table, x, { signal }),
    await pool.searchSorted(table, x),
    await pool.at(curve, x),
    await pool.at(surface, x, x),
  ]);

declare const module: WebAssembly.Module;
export const loading = [init(module), init(new URL("https://example.invalid")), init(fetch("simd.wasm"))];

// @ts-expect-error: the controller is not its signal
pool.search(table, x, { signal: new AbortController() });
