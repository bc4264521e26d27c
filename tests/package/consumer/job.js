// What every host runs: each part of the package once. `expected.ts` says what it must return.

import { Curve, init, SortedTable, Surface, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";

const LENGTH = 300_001;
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
  const controller = new AbortController();
  const parts = {
    build: () => new SortedTable(x).build,
    simd: () => rightAnswers(direct("simd")),
    scalar: () => rightAnswers(direct("scalar")),
    workspace: () => rightAnswers(direct(), new Workspace({ bytes: 12 * LENGTH })),
    init: () => init().then(() => "done"),
    curve: () => new Curve([0, 2], [10, 20]).at(1),
    surface: () => [...surface().at([0.5, 1], [0.5, 0])],
    pool: () => rightAnswers(pooled),
    cancelled: () =>
      pooled(new Float64Array(LENGTH), {
        signal: controller.signal,
        onProgress: () => controller.abort("cancelled"),
      }),
    pooledSurface: async () => [...(await pool.at(surface(), [0.5, 1], [0.5, 0]))],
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
