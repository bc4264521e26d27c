// Plain loops of a program that has one target at a time. Their bisections are branchless, and targets are in range.

import type { Grid } from "../workloads/values.js";
import { chordSlopes, inverseWidths } from "./axes.js";
import type { Formula } from "./calculus.js";
import type { CurveArrays } from "./curves.js";
import type { Pass } from "./pass.js";

/** Short enough for engines to inline. */
function intervalOf(x: Float64Array, target: number): number {
  let low = 0;
  for (let left = x.length - 1; left > 1; left -= left >> 1) {
    const half = left >> 1;
    low = (low + (half & -+(x[(low + half) | 0] <= target))) | 0;
  }
  return low;
}

/** Insertion points on the right, of any targets. */
export function ranks(x: Float64Array, y: Float64Array, out: Int32Array | Uint8Array): Pass {
  const firstHalf = (x.length + 1) >> 1;
  const rest = x.length + 1 - firstHalf;
  const middle = x[firstHalf - 1];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      let rank = firstHalf & -+(middle <= target);
      for (let left = rest; left > 1; left -= left >> 1) {
        const half = left >> 1;
        rank = (rank + (half & -+(x[(rank + half - 1) | 0] <= target))) | 0;
      }
      out[at] = rank;
    }
  };
}

export function keyIntervals(x: BigInt64Array, y: ArrayLike<bigint>, out: Int32Array): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      let low = 0;
      for (let left = x.length; left > 1; left -= left >> 1) {
        const half = left >> 1;
        low = (low + (half & -+(x[(low + half) | 0] <= target))) | 0;
      }
      out[at] = low;
    }
  };
}

export function nearest(x: Float64Array, y: Float64Array, out: Int32Array): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      const low = intervalOf(x, target);
      out[at] = low + +(x[low + 1] - target < target - x[low]);
    }
  };
}

export function linear({ x, values, y, out }: CurveArrays): Pass {
  const slopes = chordSlopes(x, values);
  const firstHalf = (x.length - 1) >> 1;
  const rest = x.length - 1 - firstHalf;
  const middle = x[firstHalf];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const target = y[at];
      let low = firstHalf & -+(middle <= target);
      for (let left = rest; left > 1; left -= left >> 1) {
        const half = left >> 1;
        low = (low + (half & -+(x[(low + half) | 0] <= target))) | 0;
      }
      out[at] = values[low] + slopes[low] * (target - x[low]);
    }
  };
}

export function linearOfDates(x: Float64Array, values: Float64Array, dates: Date[], out: Float64Array): Pass {
  const slopes = chordSlopes(x, values);
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const time = dates[at].getTime();
      const low = intervalOf(x, time);
      out[at] = values[low] + slopes[low] * (time - x[low]);
    }
  };
}

export function cubic({ x, values, y, out }: CurveArrays, [slopes, squares, cubes]: Float64Array[]): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervalOf(x, y[at]);
      const past = y[at] - x[low];
      out[at] = values[low] + past * (slopes[low] + past * (squares[low] + past * cubes[low]));
    }
  };
}

function bilinearIn({ x, y, values }: Grid) {
  const [perX, perY] = [x, y].map(inverseWidths);
  const stride = y.length;
  return (pointX: number, pointY: number, row: number, column: number): number => {
    const u = (pointX - x[row]) * perX[row];
    const v = (pointY - y[column]) * perY[column];
    const near = row * stride + column;
    const far = near + stride;
    const low = values[near] + v * (values[near + 1] - values[near]);
    return low + u * (values[far] + v * (values[far + 1] - values[far]) - low);
  };
}

export function bilinear(grid: Grid, [xs, ys]: Float64Array[], out: Float64Array): Pass {
  const [{ x, y }, blend] = [grid, bilinearIn(grid)];
  return (start, end) => {
    for (let at = start; at < end; at++)
      out[at] = blend(xs[at], ys[at], intervalOf(x, xs[at]), intervalOf(y, ys[at]));
  };
}

/** A search along x, a curve along y and the surface. As they share axes, it bisects each only once. */
export function stepping(
  grid: Grid,
  values: Float64Array,
  [xs, ys]: Float64Array[],
  out: Float64Array,
): Pass {
  const [{ x, y }, { length }, blend] = [grid, xs, bilinearIn(grid)];
  const slopes = chordSlopes(y, values);
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const row = intervalOf(x, xs[at]);
      const column = intervalOf(y, ys[at]);
      out[at] = row;
      out[length + at] = values[column] + slopes[column] * (ys[at] - y[column]);
      out[2 * length + at] = blend(xs[at], ys[at], row, column);
    }
  };
}

/** The table rises along x. */
export function solveLinear({ x, y, values }: Grid, [wanted, ys]: Float64Array[], out: Float64Array): Pass {
  const perY = inverseWidths(y);
  const stride = y.length;
  const line = (corner: number, v: number): number =>
    values[corner] + v * (values[corner + 1] - values[corner]);
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const column = intervalOf(y, ys[at]);
      const v = (ys[at] - y[column]) * perY[column];
      const value = wanted[at];
      let row = 0;
      for (let left = x.length - 1; left > 1; left -= left >> 1) {
        const half = left >> 1;
        row += half & -+(line((row + half) * stride + column, v) <= value);
      }
      const low = line(row * stride + column, v);
      const u = (value - low) / (line((row + 1) * stride + column, v) - low);
      out[at] = u > 0 ? Math.min(x[row] + u * (x[row + 1] - x[row]), x[row + 1]) : x[row];
    }
  };
}

/** Counts every `size` targets afresh. */
export function histograms(x: Float64Array, y: Float64Array, size: number, counts: Uint32Array): Pass {
  return (start, end) => {
    for (let first = start; first < end; first += size) {
      counts.fill(0);
      for (let at = first; at < first + size; at++) counts[intervalOf(x, y[at])]++;
    }
  };
}

/** The mean in each bin, afresh for every `size` points. */
export function means(x: Float64Array, [y, values]: Float64Array[], size: number, out: Float64Array): Pass {
  const counts = new Uint32Array(out.length);
  return (start, end) => {
    for (let first = start; first < end; first += size) {
      counts.fill(0);
      out.fill(0);
      for (let at = first; at < first + size; at++) {
        const bin = intervalOf(x, y[at]);
        counts[bin]++;
        out[bin] += values[at];
      }
      for (let bin = 0; bin < out.length; bin++) out[bin] /= counts[bin];
    }
  };
}

/** For every `side` targets of the two axes, the surface at each of their combinations. */
export function tiles(grid: Grid, [xs, ys]: Float64Array[], side: number, out: Float64Array): Pass {
  const [{ x, y }, blend, columns] = [grid, bilinearIn(grid), new Int32Array(side)];
  return (start, end) => {
    for (let first = start; first < end; first += side) {
      for (let k = 0; k < side; k++) columns[k] = intervalOf(y, ys[first + k]);
      for (let at = first; at < first + side; at++) {
        const row = intervalOf(x, xs[at]);
        for (let k = 0; k < side; k++) out[side * at + k] = blend(xs[at], ys[first + k], row, columns[k]);
      }
    }
  };
}

/** With two arrays of targets, it gives the second's answer less the first's. */
export function applying(
  formula: Formula,
  axis: Float64Array,
  [first, second]: Float64Array[],
  out: Float64Array,
): Pass {
  if (second) {
    return (start, end) => {
      for (let at = start; at < end; at++)
        out[at] =
          formula(second[at], intervalOf(axis, second[at])) - formula(first[at], intervalOf(axis, first[at]));
    };
  }
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = formula(first[at], intervalOf(axis, first[at]));
  };
}

export function binIndex([x, y]: Float64Array[], [xs, ys]: Float64Array[], out: Int32Array): Pass {
  const stride = y.length - 1;
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = intervalOf(x, xs[at]) * stride + intervalOf(y, ys[at]);
  };
}
