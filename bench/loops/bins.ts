// Plain loops on bins. Points are in range and short of the last edges, and no value is NaN.

import { perStepOf } from "./axes.js";
import type { Pass } from "./pass.js";

/** The bin of the point at a position of the block that begins at `start`. Engines inline it into the loops below. */
export type Finder = (at: number, start: number) => number;

export function byArithmetic([x, y]: Float64Array[], [xs, ys]: Float64Array[]): Finder {
  const [firstX, perX] = [x[0], perStepOf(x)];
  if (!y) return (at) => ((xs[at] - firstX) * perX) | 0;
  const [firstY, perY, stride] = [y[0], perStepOf(y), y.length - 1];
  return (at) => (Math.imul(((xs[at] - firstX) * perX) | 0, stride) + (((ys[at] - firstY) * perY) | 0)) | 0;
}

export function byIntervals([, y]: Float64Array[], [rows, columns]: Int32Array[]): Finder {
  if (!y) return (at, start) => rows[at - start];
  const stride = y.length - 1;
  return (at, start) => (Math.imul(rows[at - start], stride) + columns[at - start]) | 0;
}

export function index(find: Finder, out: Int32Array): Pass {
  return (start, end) => {
    for (let at = start | 0; at < end; at++) out[at] = find(at, start);
  };
}

export function count(find: Finder, counts: Uint32Array): Pass {
  return (start, end) => {
    if (start === 0) counts.fill(0);
    for (let at = start | 0; at < end; at++) counts[find(at, start)]++;
  };
}

function partsOf(out: Float64Array, parts: number): Float64Array[] {
  const bins = out.length / parts;
  return Array.from({ length: parts }, (_, part) => out.subarray(part * bins, (part + 1) * bins));
}

/** What runs once has a pass of its own. Within the loop's, it can leave V8 with code that is a third as fast. */
export function mean(find: Finder, values: Float64Array, means: Float64Array): Pass[] {
  const [counts, sums] = [new Uint32Array(means.length), new Float64Array(means.length)];
  const finish = (): void => {
    means.set(sums.map((sum, bin) => sum / counts[bin]));
    counts.fill(0);
    sums.fill(0);
  };
  const add: Pass = (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const bin = find(at, start);
      counts[bin]++;
      sums[bin] += values[at];
    }
  };
  return [add, (_, end) => end === values.length && finish()];
}

/** Count, sum, mean, min and max, end to end. No bin is empty. */
export function summary(find: Finder, values: Float64Array, out: Float64Array): Pass[] {
  const [counts, sums, means, mins, maxes] = partsOf(out, 5);
  const begin = (): void => {
    out.fill(0);
    mins.fill(Infinity);
    maxes.fill(-Infinity);
  };
  const finish = (): void => means.set(sums.map((sum, bin) => sum / counts[bin]));
  const add: Pass = (start, end) => {
    for (let at = start | 0; at < end; at++) {
      const bin = find(at, start);
      const value = values[at];
      counts[bin]++;
      sums[bin] += value;
      if (value < mins[bin]) mins[bin] = value;
      if (value > maxes[bin]) maxes[bin] = value;
    }
  };
  return [(start) => start === 0 && begin(), add, (_, end) => end === values.length && finish()];
}

/** First, min, max and last, end to end, by a walk along ascending times. */
export function bars(
  edges: Float64Array,
  [times, values]: Float64Array[],
  out: Float64Array,
): () => Float64Array {
  const [firsts, mins, maxes, lasts] = partsOf(out, 4);
  const { length } = times;
  // A call for each bin lets the engine's optimised code take over early.
  const walk = (bin: number, from: number): number => {
    const edge = edges[bin + 1];
    let at = from | 0;
    let min = Infinity;
    let max = -Infinity;
    for (; at < length && times[at] < edge; at++) {
      const value = values[at];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    if (at === from) return at;
    firsts[bin] = values[from];
    mins[bin] = min;
    maxes[bin] = max;
    lasts[bin] = values[at - 1];
    return at;
  };
  return () => {
    out.fill(Number.NaN);
    for (let bin = 0, at = 0; bin < firsts.length; bin++) at = walk(bin, at);
    return out;
  };
}
