// Judges of bins. Edges ascend, and points are in range.

import type { Judge } from "../measure.js";
import { closeJudge, locate } from "./close.js";

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

const STATISTICS = {
  count: (values) => values.length,
  sum: sumOf,
  mean: (values) => sumOf(values) / values.length,
  min: (values) => values.reduce((least, value) => Math.min(least, value), values[0] ?? Number.NaN),
  max: (values) => values.reduce((most, value) => Math.max(most, value), values[0] ?? Number.NaN),
  first: (values) => values[0] ?? Number.NaN,
  last: (values) => values.at(-1) ?? Number.NaN,
} satisfies Record<string, (values: number[]) => number>;

export type Statistic = keyof typeof STATISTICS;

export const binsIn = (edges: readonly Float64Array[]): number =>
  edges.reduce((product, { length }) => product * (length - 1), 1);

function binOf(edges: readonly Float64Array[], points: readonly Float64Array[], at: number): number {
  return edges.reduce((bin, axis, k) => bin * (axis.length - 1) + locate(axis, points[k][at]).low, 0);
}

export function indexJudge(edges: readonly Float64Array[], points: readonly Float64Array[]): Judge {
  return { length: points[0].length, accepts: (answer, at) => answer === binOf(edges, points, at) };
}

/** Expects each statistic of every bin, one statistic after another. A bin sums its values in their order, so all is exact. */
export function statisticsJudge(
  edges: readonly Float64Array[],
  points: readonly Float64Array[],
  values: Float64Array,
  statistics: readonly Statistic[],
): Judge {
  const members = Array.from({ length: binsIn(edges) }, (): number[] => []);
  for (let at = 0; at < values.length; at++) members[binOf(edges, points, at)].push(values[at]);
  const expected = statistics.flatMap((name) => members.map(STATISTICS[name]));
  return closeJudge(expected.length, (at) => ({ value: expected[at], scale: 0 }));
}
