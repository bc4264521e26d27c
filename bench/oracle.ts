// Judges. They share no code with any contestant.

import type { Judge } from "./measure.js";
import type { Grid } from "./workloads/values.js";

/** Tests a claim that y has passed `rank` entries against the definition, which takes no search. */
function rankTest(x: Float64Array): (rank: number, y: number) => boolean {
  const descending = x[0] > x[x.length - 1];
  const passes = (y: number, at: number): boolean => (descending ? y <= x[at] : !(y < x[at]));
  return (rank, y) =>
    Number.isInteger(rank) &&
    rank >= 0 &&
    rank <= x.length &&
    (rank === 0 || passes(y, rank - 1)) &&
    (rank === x.length || !passes(y, rank));
}

/** Expects insertion points on the right. */
export function rankJudge(x: Float64Array, y: ArrayLike<number>): Judge {
  const isRank = rankTest(x);
  return { length: y.length, accepts: (answer, at) => isRank(answer, y[at]) };
}

export function lowboundJudge(x: Float64Array, y: ArrayLike<number>): Judge {
  const isRank = rankTest(x);
  return {
    length: y.length,
    accepts: (answer, at) => (answer >= 0 && isRank(answer + 1, y[at])) || (answer === 0 && isRank(0, y[at])),
  };
}

/** The interval of an ascending axis that holds an in-range y, and how far along it y is. */
function locate(x: Float64Array, y: number): { low: number; fraction: number } {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (y < x[middle]) high = middle;
    else low = middle;
  }
  return { low, fraction: (y - x[low]) / (x[high] - x[low]) };
}

/** Contestants round differently, by a few ulp of the largest value involved. */
const TOLERANCE = 1e-13;

/** `expected` gives each value with the size of the terms that it was made from. */
function closeJudge(length: number, expected: (at: number) => { value: number; scale: number }): Judge {
  const accepts = (answer: number, at: number): boolean => {
    const { value, scale } = expected(at);
    return Math.abs(answer - value) <= TOLERANCE * scale;
  };
  return { length, accepts };
}

function blend(values: Float64Array, low: number, fraction: number): { value: number; scale: number } {
  const value = (1 - fraction) * values[low] + fraction * values[low + 1];
  return { value, scale: Math.abs(values[low]) + Math.abs(values[low + 1]) };
}

export function curveJudge(x: Float64Array, values: Float64Array, y: Float64Array): Judge {
  return closeJudge(y.length, (at) => {
    const { low, fraction } = locate(x, y[at]);
    return blend(values, low, fraction);
  });
}

export function surfaceJudge({ x, y, values }: Grid, xs: Float64Array, ys: Float64Array): Judge {
  return closeJudge(xs.length, (at) => {
    const row = locate(x, xs[at]);
    const { low, fraction } = locate(y, ys[at]);
    const near = blend(values, row.low * y.length + low, fraction);
    const far = blend(values, (row.low + 1) * y.length + low, fraction);
    return {
      value: (1 - row.fraction) * near.value + row.fraction * far.value,
      scale: near.scale + far.scale,
    };
  });
}

export function histogramJudge(x: Float64Array, y: Float64Array): Judge {
  const counts = new Uint32Array(x.length - 1);
  for (const target of y) counts[locate(x, target).low]++;
  return { length: counts.length, accepts: (answer, at) => answer === counts[at] };
}
