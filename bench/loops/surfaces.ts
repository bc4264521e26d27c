// What plain loops do with a block's intervals on two axes. Points are in range.

import type { Grid } from "../workloads/values.js";
import { curvatures, inverseWidths, weightOf } from "./axes.js";
import type { Pass } from "./pass.js";

export function bilinear(
  { x, y, values }: Grid,
  [xs, ys]: Float64Array[],
  [rows, columns]: Int32Array[],
  out: Float64Array,
): Pass {
  const [perX, perY] = [x, y].map(inverseWidths);
  const stride = y.length;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const row = rows[at - start];
      const column = columns[at - start];
      const u = (xs[at] - x[row]) * perX[row];
      const v = (ys[at] - y[column]) * perY[column];
      const near = row * stride + column;
      const far = near + stride;
      const low = values[near] + v * (values[near + 1] - values[near]);
      const high = values[far] + v * (values[far + 1] - values[far]);
      out[at] = low + u * (high - low);
    }
  };
}

export function birationalWithSlopes(
  { x, y, values }: Grid,
  [xs, ys]: Float64Array[],
  [rows, columns]: Int32Array[],
  [out, slopeX, slopeY]: Float64Array[],
): Pass {
  const [perX, perY] = [x, y].map(inverseWidths);
  const stride = y.length;
  const [alongX, alongY] = [curvatures(x, values, stride), curvatures(y, values, 1)];
  // The bend of each of a cell's four edges, and its derivative.
  const edges = new Float64Array(8);
  const bend = (edge: number, r: number, left: number, right: number): void => {
    const weight = weightOf(r, left, right);
    const mixed = left + weight * (right - left);
    edges[edge] = r * (r - 1) * mixed;
    edges[edge + 4] = (2 * r - 1) * mixed + weight * (weight - 1) * (right - left);
  };
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const row = rows[at - start];
      const column = columns[at - start];
      const u = (xs[at] - x[row]) * perX[row];
      const v = (ys[at] - y[column]) * perY[column];
      const near = row * stride + column;
      const far = near + stride;
      bend(0, u, alongX[2 * near], alongX[2 * near + 1]);
      bend(1, u, alongX[2 * near + 2], alongX[2 * near + 3]);
      bend(2, v, alongY[2 * near], alongY[2 * near + 1]);
      bend(3, v, alongY[2 * far], alongY[2 * far + 1]);
      const nearRise = values[near + 1] - values[near];
      const farRise = values[far + 1] - values[far];
      const low = values[near] + v * nearRise + edges[2];
      const across = values[far] + v * farRise + edges[3] - low;
      out[at] = low + u * across + edges[0] + v * (edges[1] - edges[0]);
      slopeX[at] = (across + edges[4] + v * (edges[5] - edges[4])) * perX[row];
      slopeY[at] =
        ((1 - u) * (nearRise + edges[6]) + u * (farRise + edges[7]) + edges[1] - edges[0]) * perY[column];
    }
  };
}

/**
 * Finds the cell along x that holds each wanted value, in a table that rises along x. It bisects the whole
 * block one level at a time, without a branch. `line` gives the value at a fraction of the way along y.
 */
function cellFinder(
  { x, y }: Grid,
  [wanted, ys]: Float64Array[],
  columns: Int32Array,
  line: (corner: number, v: number) => number,
): { find: Pass; rows: Int32Array; fractions: Float64Array } {
  const perY = inverseWidths(y);
  const [stride, cells] = [y.length, x.length - 1];
  const [rows, fractions] = [new Int32Array(columns.length), new Float64Array(columns.length)];
  const find: Pass = (start, end) => {
    rows.fill(0);
    for (let k = 0; k < end - start; k++) fractions[k] = (ys[start + k] - y[columns[k]]) * perY[columns[k]];
    for (let left = cells; left > 1; left -= left >> 1) {
      const half = left >> 1;
      for (let k = 0; k < end - start; k++) {
        rows[k] += half & -+(line((rows[k] + half) * stride + columns[k], fractions[k]) <= wanted[start + k]);
      }
    }
  };
  return { find, rows, fractions };
}

export function solveLinear(
  grid: Grid,
  [wanted, ys]: Float64Array[],
  columns: Int32Array,
  out: Float64Array,
): Pass {
  const { x, y, values } = grid;
  const stride = y.length;
  const line = (corner: number, v: number): number =>
    values[corner] + v * (values[corner + 1] - values[corner]);
  const { find, rows, fractions } = cellFinder(grid, [wanted, ys], columns, line);
  return (start, end) => {
    find(start, end);
    for (let at = start; at < end; at++) {
      const column = columns[at - start];
      const v = fractions[at - start];
      const value = wanted[at];
      const row = rows[at - start];
      const low = line(row * stride + column, v);
      const u = (value - low) / (line((row + 1) * stride + column, v) - low);
      out[at] = u > 0 ? Math.min(x[row] + u * (x[row + 1] - x[row]), x[row + 1]) : x[row];
    }
  };
}

/** Newton's method within the cell, which bisects where a step would leave its bracket. */
export function solveRational(
  grid: Grid,
  [wanted, ys]: Float64Array[],
  columns: Int32Array,
  out: Float64Array,
): Pass {
  const { x, y, values } = grid;
  const stride = y.length;
  const [alongX, alongY] = [curvatures(x, values, stride), curvatures(y, values, 1)];
  const line = (corner: number, v: number): number => {
    const left = alongY[2 * corner];
    const right = alongY[2 * corner + 1];
    const mixed = left + weightOf(v, left, right) * (right - left);
    return values[corner] + v * (values[corner + 1] - values[corner] - (1 - v) * mixed);
  };
  const { find, rows, fractions } = cellFinder(grid, [wanted, ys], columns, line);
  return (start, end) => {
    find(start, end);
    for (let at = start; at < end; at++) {
      const column = columns[at - start];
      const v = fractions[at - start];
      const value = wanted[at];
      const row = rows[at - start];
      const near = row * stride + column;
      const low = line(near, v);
      const rise = line(near + stride, v) - low;
      const enough = 1e-12 * Math.max(Math.abs(values[near + 1]), Math.abs(values[near + stride]));
      const left0 = alongX[2 * near];
      const right0 = alongX[2 * near + 1];
      const left1 = alongX[2 * near + 2];
      const right1 = alongX[2 * near + 3];
      let below = 0;
      let above = 1;
      let u = rise > 0 ? Math.min(Math.max((value - low) / rise, 0), 1) : 0;
      for (let step = 0; step < 60; step++) {
        const weight0 = weightOf(u, left0, right0);
        const weight1 = weightOf(u, left1, right1);
        const turn0 = (1 - v) * weight0 * (right0 - left0);
        const turn1 = v * weight1 * (right1 - left1);
        const mixed = (1 - v) * left0 + v * left1 + turn0 + turn1;
        const miss = low - value + u * (rise - (1 - u) * mixed);
        if (Math.abs(miss) <= enough) break;
        if (miss < 0) below = u;
        else above = u;
        // The value lies beyond the cell.
        if (below === above) break;
        u -= miss / (rise + (2 * u - 1) * mixed - (1 - weight0) * turn0 - (1 - weight1) * turn1);
        if (!(u > below && u < above)) u = (below + above) / 2;
      }
      out[at] = u < 1 ? Math.min(x[row] + u * (x[row + 1] - x[row]), x[row + 1]) : x[row + 1];
    }
  };
}
