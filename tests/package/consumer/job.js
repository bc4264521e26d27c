// What every host runs: each part of the package once. `expected.ts` says what it must return.

import { Bins, Curve, Grid, init, interp, SortedTable, Surface, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";

const LENGTH = 300_001;
const EPOCH = 1_700_000_000_000_000_000n;
const x = [1, 2, 4, 8, 16];

const lowbound = (y) => Math.max(x.filter((knot) => knot <= y).length - 1, 0);

/** How many answers were right. `search` is given the targets and the options. */
async function rightAnswers(search, workspace) {
  const y = workspace?.float64(LENGTH) ?? new Float64Array(LENGTH);
  const out = (workspace?.int32(LENGTH) ?? new Int32Array(LENGTH)).fill(-1);
  for (let at = 0; at < LENGTH; at++) y[at] = (at * 0.37) % 20;
  await search(y, { out });
  return out.filter((answer, at) => answer === lowbound(y[at])).length;
}

export async function job() {
  const pool = new SearchPool({ workers: 2 });
  const pooled = (y, options) => pool.search(new SortedTable(x), y, options);
  const direct = (build) => (y, options) => new SortedTable(x, { build }).search(y, options);
  const surface = () => new Surface([0, 1], [0, 1], [0, 1, 2, 3]);
  const ramp = () => new Grid([[0, 10]], [0, 200, 100, 0], { fields: 2 });
  const plane = () =>
    new Bins([
      [0, 1, 2],
      [0, 10, 30],
    ]);
  const trapezia = () => new Curve([0, 2, 5, 6], [0, 4, 4, 10]);
  const times = () => new SortedTable([EPOCH, EPOCH + 10n]);
  const controller = new AbortController();
  const parts = {
    build: () => new SortedTable(x).build,
    simd: () => rightAnswers(direct("simd")),
    scalar: () => rightAnswers(direct("scalar")),
    workspace: () => rightAnswers(direct(), new Workspace({ bytes: 12 * LENGTH })),
    init: () => init().then(() => "done"),
    curve: () => new Curve([0, 2], [10, 20]).at(1),
    surface: () => [...surface().at([0.5, 1], [0.5, 0])],
    spline: () => interp(2, [0, 1, 3], [0, 1, 9], { method: "spline", ends: "natural" }).toFixed(12),
    logarithmic: () => new Curve([10, 1000], [0, 2], { log: ["x"] }).at(100).toFixed(12),
    inverse: () => surface().solveX(1.5, 0.5).toFixed(12),
    grid: () => [...ramp().at([[5, Number.NaN]], { out: new Uint8ClampedArray(4) })],
    nanoseconds: () => [...times().nearest([EPOCH + 4n, EPOCH + 6n, EPOCH + 99n], { tolerance: 5 })],
    dates: () => new SortedTable([new Date(0), new Date(1000)]).searchSorted(new Date(500)),
    weights: () => [...new SortedTable([0, 1, 2]).histogram([0.5, 1.5, 1.5], { weights: [1, 2, 4] })],
    gap: () => new Curve([0, 1, 2, 3], [7, NaN, 1, 2], { method: "pchip" }).at([0, 0.5, 2.5]).join(),
    periodic: () => [...new Curve([0, 180], [10, 30], { period: 360 }).at([270, -45])],
    cubic: () =>
      new Surface([0, 1], [0, 1, 2, 3], [0, 0, 8, 0, 0, 0, 8, 0], { method: "cubic" }).at(0, 1.5).toFixed(12),
    resampled: () => [...surface().resample([0, 0.5], [0, 1], { out: new Uint8Array(4) })],
    calculus: () =>
      [trapezia().slope(1), trapezia().integral(0, 3), trapezia().solve(7)].map((n) => n.toFixed(12)),
    counts: () => [
      ...plane().count([
        [0, 1, 2, 0.5],
        [0, 10, 30, 30],
      ]),
    ],
    means: () => [...new Bins([0, 1, 2]).summarize([0.5, 1.5, 1.5], [1, 2, 4]).mean],
    pool: () => rightAnswers(pooled),
    cancelled: () =>
      pooled(new Float64Array(LENGTH), {
        signal: controller.signal,
        onProgress: () => controller.abort("cancelled"),
      }),
    pooledSurface: async () => [...(await pool.at(surface(), [0.5, 1], [0.5, 0]))],
    pooledGrid: async () => [...(await pool.at(ramp(), [[5]], { out: new Float32Array(2) }))],
    pooledNanoseconds: async () => [...(await pool.nearest(times(), BigInt64Array.of(EPOCH + 6n)))],
    shares: () => {
      // The test that docs/workers.md gives.
      const workspace = new Workspace({ bytes: 8, shared: typeof SharedArrayBuffer === "function" });
      return String(workspace.float64(1).buffer) === "[object SharedArrayBuffer]";
    },
    sharedWorkspace: () => rightAnswers(direct(), new Workspace({ bytes: 12 * LENGTH, shared: true })),
    sharedPool: () => rightAnswers(pooled, new Workspace({ bytes: 12 * LENGTH, shared: true })),
  };
  const outcome = {};
  for (const [name, part] of Object.entries(parts)) {
    try {
      outcome[name] = await part();
    } catch (error) {
      outcome[name] = String(error);
    }
  }
  await pool.close();
  return outcome;
}
