// What a d3 user would write. d3.ts loads one copy of this file, and with it one of d3-array, for
// each type of table, so that every call site stays monomorphic. Targets to interpolate or count
// are in range, so the loops test only for the last knot.

const { bisectRight }: typeof import("d3-array") = await import(
  import.meta.resolve("d3-array") + new URL(import.meta.url).search
);

type Table = ArrayLike<number>;

export function search(x: Table, y: ArrayLike<number>, out: Int32Array): Int32Array {
  for (let at = 0; at < y.length; at++) out[at] = bisectRight(x, y[at]);
  return out;
}

export function curve(x: Table, values: Table, y: Float64Array, out: Float64Array): Float64Array {
  for (let at = 0; at < y.length; at++) {
    const low = Math.min(bisectRight(x, y[at]), x.length - 1) - 1;
    const fraction = (y[at] - x[low]) / (x[low + 1] - x[low]);
    out[at] = values[low] + fraction * (values[low + 1] - values[low]);
  }
  return out;
}

export function surface(
  x: Table,
  y: Table,
  values: Table,
  xs: Float64Array,
  ys: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let at = 0; at < xs.length; at++) {
    const row = Math.min(bisectRight(x, xs[at]), x.length - 1) - 1;
    const column = Math.min(bisectRight(y, ys[at]), y.length - 1) - 1;
    const alongX = (xs[at] - x[row]) / (x[row + 1] - x[row]);
    const alongY = (ys[at] - y[column]) / (y[column + 1] - y[column]);
    const near = row * y.length + column;
    const far = near + y.length;
    const low = values[near] + alongY * (values[near + 1] - values[near]);
    const high = values[far] + alongY * (values[far + 1] - values[far]);
    out[at] = low + alongX * (high - low);
  }
  return out;
}

export function histogram(x: Table, y: Float64Array, counts: Uint32Array): Uint32Array {
  counts.fill(0);
  for (let at = 0; at < y.length; at++) counts[Math.min(bisectRight(x, y[at]), x.length - 1) - 1]++;
  return counts;
}
