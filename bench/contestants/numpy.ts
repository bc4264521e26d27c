import { configureWasm, interp, type NDArrayCore, searchsorted, zeros } from "numpy-ts/core";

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

export function numpySearch(x: Float64Array, y: Float64Array): () => Float64Array {
  const [table, targets] = [x, y].map(resident);
  return recycling(() => searchsorted(table, targets, "right"));
}

export function numpyInterp(x: Float64Array, values: Float64Array, y: Float64Array): () => Float64Array {
  const [knots, heights, targets] = [x, values, y].map(resident);
  return recycling(() => interp(targets, knots, heights));
}
