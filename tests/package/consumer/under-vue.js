// Uses every class through the proxies of Vue, and prints what came of it.

import { Bins, Curve, Grid, SortedTable, Surface, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";
import { computed, isProxy, reactive, readonly, ref } from "vue";

const wrappers = {
  none: (value) => value,
  ref: (value) => ref(value).value,
  reactive: (value) => reactive({ value }).value,
  "readonly of reactive": (value) => readonly(reactive(value)),
};

/** Plain arrays and options go through `wrap` too, as they do when they are a component's state. */
async function tryEveryClass(wrap) {
  const [x, y, axis] = [wrap([1, 2, 4]), wrap([1.5, 3.5]), wrap([0, 4])];
  const table = wrap(new SortedTable(x, wrap({ build: "scalar" })));
  const curve = wrap(new Curve(x, wrap([10, 20, 60]), wrap({ outside: { below: 0 } })));
  const surface = wrap(
    new Surface(
      axis,
      axis,
      wrap([
        [0, 4],
        [8, 12],
      ]),
    ),
  );
  const grid = wrap(new Grid(wrap([axis]), wrap([0, 8, 4, 0]), wrap({ fields: 2 })));
  const bins = wrap(new Bins(wrap([x, axis]), wrap({ closed: "right" })));
  const workspace = wrap(new Workspace(wrap({ bytes: 64, shared: true })));
  const pool = wrap(new SearchPool(wrap({ workers: 1 })));
  const right = wrap({ side: "right" });

  const answers = {
    proxies: [table, curve, surface, grid, bins, workspace, pool].filter(isProxy).length,
    properties: [
      table.length,
      table.descending,
      table.build,
      table.algorithm === new SortedTable(x).algorithm,
    ],
    single: [
      table.search(3),
      table.searchSorted(2, right),
      table.nearest(3.5),
      curve.at(3),
      surface.at(1, 2),
    ],
    histogram: [...table.histogram(y, wrap({ weights: [5, 7] }))],
    point: [...grid.at(wrap([1]))],
    shapes: [curve.length, ...curve.domain, ...surface.shape, ...grid.shape, grid.fields, ...bins.shape],
    calculus: [curve.slope(3), curve.integral(1, 2), ...curve.solve(wrap([15, 40]))],
    resampled: [...surface.resample(y, wrap([0])), ...grid.resample(wrap([y]))],
    bins: [
      bins.index(wrap([2, 1])),
      ...bins.count(wrap([y, y])),
      ...bins.summarize(wrap([y, y]), y, wrap({ statistics: ["max"] })).max,
    ],
    workspace: [
      ...table.search(workspace.float64(1).fill(4), wrap({ out: workspace.int32(1) })),
      ...curve.at(workspace.float32(1).fill(3)),
      ...table.search(workspace.bigInt64(1).fill(2n)),
    ],
  };
  const batches = {
    search: [table, y],
    searchSorted: [table, y, right],
    nearest: [table, y],
    "at curve": [curve, y],
    "at surface": [surface, y, y],
    "at grid": [grid, wrap([y])],
    solveX: [surface, y, wrap([0.5, 1.5])],
    solveY: [surface, wrap([0.5, 1]), y],
  };
  for (const [name, [object, ...args]] of Object.entries(batches)) {
    const [method] = name.split(" ");
    answers[name] = {
      direct: [...object[method](...args)],
      pooled: [...(await pool[method](object, ...args))],
    };
  }
  await pool.close();
  return answers;
}

/** A computed value follows the curve and the targets that it was made from. */
function track() {
  const state = reactive({ curve: new Curve([0, 1], [0, 10]), targets: [0.5] });
  const values = computed(() => [...state.curve.at(state.targets)]);
  const seen = [values.value];
  state.targets.push(1);
  seen.push(values.value);
  state.curve = new Curve([0, 1], [0, 20]);
  return [...seen, values.value];
}

const outcome = { tracked: track() };
for (const [name, wrap] of Object.entries(wrappers)) outcome[name] = await tryEveryClass(wrap);
console.log(JSON.stringify(outcome));
