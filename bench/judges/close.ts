// What the judges of values share.

import type { Judge } from "../measure.js";

/** The interval of an ascending axis that holds an in-range y, and how far along it y is. */
export function locate(x: Float64Array, y: number): { low: number; fraction: number } {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (y < x[middle]) high = middle;
    else low = middle;
  }
  return { low, fraction: (y - x[low]) / (x[high] - x[low]) };
}

/** A value, with the size of the terms that it was made from. */
export interface Expected {
  value: number;
  scale: number;
}

/** Contestants round differently, by a few ulp of the largest value involved. */
export function closeJudge(
  length: number,
  expected: (at: number) => Expected,
  tolerance: number = 1e-13,
): Judge {
  const accepts = (answer: number, at: number): boolean => {
    const { value, scale } = expected(at);
    return Object.is(answer, value) || Math.abs(answer - value) <= tolerance * scale;
  };
  return { length, accepts };
}

/** Expects the answers of each judge, end to end. */
export function joined(...judges: Judge[]): Judge {
  const accepts = (answer: number, at: number): boolean => {
    let [part, place] = [0, at];
    while (place >= judges[part].length) place -= judges[part++].length;
    return judges[part].accepts(answer, place);
  };
  return { length: judges.reduce((sum, { length }) => sum + length, 0), accepts };
}
