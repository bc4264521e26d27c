// Plain loops for the cubic method, and for resampling an axis at a time. Axes have four knots or more.

import type { Grid } from "../workloads/values.js";
import { inverseWidths, perStepOf } from "./axes.js";
import type { Pass } from "./pass.js";

/** The first of the four knots that an interval's cubic draws on. */
const firstOf = (low: number, length: number): number => Math.min(Math.max(low - 1, 0), length - 4);

/** For each interval and each of its four knots, the knot's weight as a cubic in the fraction: 16 factors an interval. */
function weightTerms(x: Float64Array): Float64Array {
  const terms = new Float64Array(16 * x.length);
  for (let low = 0; low < x.length - 1; low++) {
    const add = (knot: number, scale: number, factors: number[]): void => {
      for (const [power, factor] of factors.entries())
        terms[16 * low + 4 * (knot - firstOf(low, x.length)) + power] += scale * factor;
    };
    const addSlope = (knot: number, factors: number[]): void => {
      const middle = Math.min(Math.max(knot, 1), x.length - 2);
      const [before, after] = [x[middle] - x[middle - 1], x[middle + 1] - x[middle]];
      // A parabola's slope blends those of its two chords.
      const share = (2 * (x[knot] - x[middle]) + before) / (before + after);
      const [left, right] = [(1 - share) / before, share / after].map((per) => per * (x[low + 1] - x[low]));
      add(middle - 1, -left, factors);
      add(middle, left - right, factors);
      add(middle + 1, right, factors);
    };
    add(low, 1, [1, 0, -3, 2]);
    add(low + 1, 1, [0, 0, 3, -2]);
    addSlope(low, [0, 1, -2, 1]);
    addSlope(low + 1, [0, 0, -1, 1]);
  }
  return terms;
}

const cubicAt = (terms: Float64Array, at: number, t: number): number =>
  terms[at] + t * (terms[at + 1] + t * (terms[at + 2] + t * terms[at + 3]));

export function bicubic(
  { x, y, values }: Grid,
  [xs, ys]: Float64Array[],
  [rows, columns]: Int32Array[],
  out: Float64Array,
): Pass {
  const [perX, perY] = [x, y].map(inverseWidths);
  const [termsX, termsY] = [x, y].map(weightTerms);
  const [firstX, firstY] = [x, y].map((axis) => Int32Array.from(axis, (_, low) => firstOf(low, axis.length)));
  const stride = y.length;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const row = rows[at - start];
      const column = columns[at - start];
      const u = (xs[at] - x[row]) * perX[row];
      const v = (ys[at] - y[column]) * perY[column];
      const a = cubicAt(termsY, 16 * column, v);
      const b = cubicAt(termsY, 16 * column + 4, v);
      const d = cubicAt(termsY, 16 * column + 12, v);
      const c = 1 - a - b - d;
      let sum = 0;
      for (let k = 0, from = firstX[row] * stride + firstY[column]; k < 4; k++, from += stride) {
        const line = a * values[from] + b * values[from + 1] + c * values[from + 2] + d * values[from + 3];
        sum += cubicAt(termsX, 16 * row + 4 * k, u) * line;
      }
      out[at] = sum;
    }
  };
}

/** Catmull-Rom on even axes. A margin that continues each end's parabola spares it the edges. */
export function evenBicubic({ x, y, values }: Grid, [xs, ys]: Float64Array[], out: Float64Array): Pass {
  const stride = y.length + 2;
  const padded = new Float64Array((x.length + 2) * stride);
  const extend = (at: number, step: number): void => {
    padded[at] = 3 * (padded[at + step] - padded[at + 2 * step]) + padded[at + 3 * step];
  };
  for (let row = 1; row <= x.length; row++) {
    padded.set(values.subarray((row - 1) * y.length, row * y.length), row * stride + 1);
    extend(row * stride, 1);
    extend((row + 1) * stride - 1, -1);
  }
  for (let column = 0; column < stride; column++) {
    extend(column, stride);
    extend(padded.length - 1 - column, -stride);
  }
  const [firstX, firstY, perX, perY] = [x[0], y[0], perStepOf(x), perStepOf(y)];
  const line = (from: number, a: number, b: number, c: number, d: number): number =>
    a * padded[from] + b * padded[from + 1] + c * padded[from + 2] + d * padded[from + 3];
  return (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const alongX = (xs[at] - firstX) * perX;
      const alongY = (ys[at] - firstY) * perY;
      const u = alongX - (alongX | 0);
      const v = alongY - (alongY | 0);
      const from = (alongX | 0) * stride + (alongY | 0);
      const a = v * (v * (1 - 0.5 * v) - 0.5);
      const b = 1 + v * v * (1.5 * v - 2.5);
      const d = 0.5 * v * v * (v - 1);
      const c = 1 - a - b - d;
      const p = line(from, a, b, c, d);
      const q = line(from + stride, a, b, c, d);
      const r = line(from + 2 * stride, a, b, c, d);
      const s = line(from + 3 * stride, a, b, c, d);
      out[at] = q + 0.5 * u * (r - p + u * (2 * p - 5 * q + 4 * r - s + u * (3 * (q - r) + s - p)));
    }
  };
}

/** For each target of an axis: the first knot that it draws on, and one weight for a line or four for a cubic. */
export interface Taps {
  firsts: Int32Array;
  weights: Float64Array;
  isCubic: boolean;
}

export function tapsOf(x: Float64Array, targets: Float64Array, isCubic: boolean): Taps {
  const lows = Int32Array.from(targets, (target) => x.findLastIndex((knot) => knot <= target));
  const fractions = targets.map((target, at) => (target - x[lows[at]]) / (x[lows[at] + 1] - x[lows[at]]));
  if (!isCubic) return { firsts: lows, weights: fractions, isCubic };
  const terms = weightTerms(x);
  const weights = new Float64Array(4 * targets.length).map((_, at) =>
    cubicAt(terms, 16 * lows[at >> 2] + 4 * (at & 3), fractions[at >> 2]),
  );
  return { firsts: lows.map((low) => firstOf(low, x.length)), weights, isCubic };
}

/** Resamples the line or the slab that starts at `from`, and writes it at `to`. */
export type Step = (from: number, to: number) => void;

/** Along the last axis, for one field. */
export function stretch({ firsts, weights, isCubic }: Taps, source: Float64Array, out: Float64Array): Step {
  const { length } = firsts;
  if (isCubic) {
    return (from, to) => {
      for (let at = 0; at < length; at++) {
        const k = from + firsts[at];
        const w = at << 2;
        out[to + at] =
          weights[w] * source[k] +
          weights[w + 1] * source[k + 1] +
          weights[w + 2] * source[k + 2] +
          weights[w + 3] * source[k + 3];
      }
    };
  }
  return (from, to) => {
    for (let at = 0; at < length; at++) {
      const k = from + firsts[at];
      out[to + at] = source[k] + weights[at] * (source[k + 1] - source[k]);
    }
  };
}

/** Along the last axis, in straight lines, for four fields. */
export function stretchPixels({ firsts, weights }: Taps, source: Float64Array, out: Float64Array): Step {
  const { length } = firsts;
  return (from, to) => {
    for (let at = 0; at < length; at++) {
      const k = from + (firsts[at] << 2);
      const place = to + (at << 2);
      const weight = weights[at];
      out[place] = source[k] + weight * (source[k + 4] - source[k]);
      out[place + 1] = source[k + 1] + weight * (source[k + 5] - source[k + 1]);
      out[place + 2] = source[k + 2] + weight * (source[k + 6] - source[k + 2]);
      out[place + 3] = source[k + 3] + weight * (source[k + 7] - source[k + 3]);
    }
  };
}

/** Along any other axis, whose knots each have a row of `width` values. */
export function blend(
  { firsts, weights, isCubic }: Taps,
  width: number,
  source: Float64Array,
  out: Float64Array | Uint8ClampedArray,
): Step {
  const line = (target: number, from: number, to: number): void => {
    const weight = weights[target];
    for (let at = 0; at < width; at++) {
      const k = (from + at) | 0;
      out[(to + at) | 0] = source[k] + weight * (source[(k + width) | 0] - source[k]);
    }
  };
  const cubic = (target: number, from: number, to: number): void => {
    const a = weights[4 * target];
    const b = weights[4 * target + 1];
    const c = weights[4 * target + 2];
    const d = weights[4 * target + 3];
    for (let at = 0; at < width; at++) {
      const k = (from + at) | 0;
      out[(to + at) | 0] =
        a * source[k] +
        b * source[(k + width) | 0] +
        c * source[(k + 2 * width) | 0] +
        d * source[(k + 3 * width) | 0];
    }
  };
  const row = isCubic ? cubic : line;
  return (from, to) => {
    for (let target = 0; target < firsts.length; target++)
      row(target, from + firsts[target] * width, to + target * width);
  };
}

/** Puts straight lines where the cubic of a raster met a hole. It takes the taps of those lines. */
export function mend(
  [rows, columns]: Taps[],
  stride: number,
  values: Float64Array,
  out: Float64Array,
): () => void {
  const { firsts, weights } = columns;
  const { length } = firsts;
  const mendRow = (row: number): void => {
    const from = rows.firsts[row] * stride;
    const u = rows.weights[row];
    for (let at = 0; at < length; at++) {
      if (!Number.isNaN(out[row * length + at])) continue;
      const near = from + firsts[at];
      const far = near + stride;
      const low = values[near] + weights[at] * (values[near + 1] - values[near]);
      out[row * length + at] = low + u * (values[far] + weights[at] * (values[far + 1] - values[far]) - low);
    }
  };
  return () => {
    for (let row = 0; row < rows.firsts.length; row++) mendRow(row);
  };
}
