import { configureWasm, interp, type NDArrayCore, searchsorted, zeros } from "numpy-ts/core";
import { curveJudge } from "../judges/curves.js";
import { rankJudge } from "../judges/search.js";
import type { Entry } from "../measure.js";
import { ascending } from "../workloads/course.js";

// Once its heap is full, numpy-ts falls back to slower JavaScript.
configureWasm({ maxMemory: 1 << 30 });

/** An array in numpy-ts's own WebAssembly memory, so that its calls copy nothing. */
function resident(values: Float64Array): NDArrayCore {
  const array = zeros([values.length]);
  (array.data as Float64Array).set(values);
  return array;
}

/** It has no `out`. Freeing each result lets the next one reuse pages that are already touched. */
function recycling(call: () => NDArrayCore): () => Float64Array {
  let result: NDArrayCore | undefined;
  return () => {
    result?.dispose();
    result = call();
    return result.data as Float64Array;
  };
}

export function numpySearch(x: Float64Array, y: Float64Array): Entry {
  const knots = ascending(x);
  const [table, targets] = [knots, y].map(resident);
  const run = recycling(() => searchsorted(table, targets, "right"));
  return { targets: y.length, run, judge: rankJudge(knots, y) };
}

export function numpyInterp(x: Float64Array, values: Float64Array, y: Float64Array): Entry {
  const [knots, heights, targets] = [x, values, y].map(resident);
  const run = recycling(() => interp(targets, knots, heights));
  return { targets: y.length, run, judge: curveJudge(x, values, y) };
}
