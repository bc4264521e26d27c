// Loops that call the library many times. Each contestant has its own copy, so a call site sees one method
// of one class, and engines treat `table[method]` as they would the method's name.

import type { Curve, SortedTable, Surface } from "simd-search";
import type { Answers } from "../measure.js";
import type { Pass } from "./pass.js";

type Methods<Result> = Record<string, (...parameters: unknown[]) => Result>;

export function oneByOne(table: object, method: string, inputs: ArrayLike<unknown>[], out: Answers): Pass {
  const methods = table as Methods<number>;
  const [first, second] = inputs;
  if (second) {
    return (start, end) => {
      for (let at = start; at < end; at++) out[at] = methods[method](first[at], second[at]);
    };
  }
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = methods[method](first[at]);
  };
}

/** Looks up points of three axes and three fields, through two arrays that it keeps. */
export function pointByPoint(
  grid: { at(point: number[], options: { out: Float64Array }): unknown },
  [xs, ys, zs]: Float64Array[],
  all: Float64Array,
): Pass {
  const [point, out] = [[0.5, 0.5, 0.5], new Float64Array(3)];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      point[0] = xs[at];
      point[1] = ys[at];
      point[2] = zs[at];
      grid.at(point, { out });
      all[3 * at] = out[0];
      all[3 * at + 1] = out[1];
      all[3 * at + 2] = out[2];
    }
  };
}

/** Finds the bins of points of two axes, through an array that it keeps. */
export function binByBin(
  bins: { index(point: number[]): number },
  [xs, ys]: Float64Array[],
  out: Int32Array,
): Pass {
  const point = [0.5, 0.5];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      point[0] = xs[at];
      point[1] = ys[at];
      out[at] = bins.index(point);
    }
  };
}

/** Three classes in turn, as in a step of a simulation. */
export function stepping(
  { table, curve, surface }: { table: SortedTable; curve: Curve; surface: Surface },
  [xs, ys]: Float64Array[],
  out: Float64Array,
): Pass {
  const { length } = xs;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      out[at] = table.search(xs[at]);
      out[length + at] = curve.at(ys[at]);
      out[2 * length + at] = surface.at(xs[at], ys[at]);
    }
  };
}

export interface Call {
  first: unknown;
  second: unknown;
  out: Answers;
}

export function withOut(table: object, method: string, calls: readonly Call[]): Pass {
  const methods = table as Methods<unknown>;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const { first, second, out } = calls[at];
      if (second === undefined) methods[method](first, { out });
      else methods[method](first, second, { out });
    }
  };
}

/** Its pass gives the last result. */
export function withoutOut(table: object, method: string, calls: readonly Call[]) {
  const methods = table as Methods<Answers>;
  return (start: number, end: number): Answers => {
    let result = calls[start].out;
    for (let at = start; at < end; at++) result = methods[method](calls[at].first);
    return result;
  };
}

/** What a plain loop pays for a new result at each call. */
export function allocating(like: Answers) {
  const Kind = like.constructor as new (length: number) => Answers;
  const { length } = like;
  return (start: number, end: number): Answers => {
    let result = like;
    for (let at = start; at < end; at++) result = new Kind(length);
    return result;
  };
}
