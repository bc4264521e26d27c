// Bins and their statistics, straight from their definitions. Nothing here is shared with the library.

import { Bins } from "../../../../bindings/index.js";
import { exactly } from "../../../support/keys.js";
import { expectAll } from "../../../support/verify.js";

export const STATISTICS = ["count", "sum", "mean", "min", "max", "variance", "first", "last"];

/** JavaScript compares numbers, bigints and dates with each other exactly. */
function binOnAxis(edges, key, closed) {
  const descending = edges[0] > edges.at(-1);
  const ascending = descending ? edges.toReversed() : edges;
  if (!(key >= ascending[0] && key <= ascending.at(-1))) return -1;
  const last = edges.length - 2;
  const bin =
    closed === "right"
      ? Math.max(ascending.findIndex((edge) => edge >= key) - 1, 0)
      : Math.min(
          ascending.findLastIndex((edge) => edge <= key),
          last,
        );
  return descending ? last - bin : bin;
}

function binOf(axes, point, closed) {
  const bins = axes.map((edges, k) => binOnAxis(edges, point[k], closed));
  return bins.includes(-1) ? -1 : bins.reduce((number, bin, k) => number * (axes[k].length - 1) + bin, 0);
}

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

/** Of 0 and -0, the first. */
function extremeOf(values, pick) {
  const extreme = pick(...values);
  return values.find((value) => value === extreme) ?? NaN;
}

/** Judges a variance against exact arithmetic. */
function varianceOf(values) {
  if (values.length < 2 || !values.every(Number.isFinite)) return NaN;
  const count = BigInt(values.length);
  const exact = values.map(exactly);
  const sum = exact.reduce((total, value) => total + value);
  const squares = exact.reduce((total, value) => total + value * value, 0n);
  const wanted = ((count * squares - sum * sum) / (count * (count - 1n))) >> 1074n;
  return (result) => Number.isFinite(result) && (exactly(result) - wanted) ** 2n * 10n ** 26n <= wanted ** 2n;
}

function statisticsOf(values) {
  return {
    count: values.length,
    sum: sumOf(values),
    mean: sumOf(values) / values.length,
    min: extremeOf(values, Math.min),
    max: extremeOf(values, Math.max),
    variance: varianceOf(values),
    first: values[0] ?? NaN,
    last: values.at(-1) ?? NaN,
  };
}

/** Checks every method under each set of options, and that all sets give the same bits. */
export function verifyBins({ axes, points, values, closed }, optionSets) {
  const each = Array.from(points[0], (_, at) => points.map((keys) => keys[at]));
  const numbers = each.map((point) => binOf(axes, point, closed));
  const groups = Array.from({ length: axes.reduce((size, edges) => size * (edges.length - 1), 1) }, () => []);
  for (const [at, bin] of numbers.entries()) groups[bin]?.push(values[at]);
  const statistics = groups.map((group) => statisticsOf(group.filter((value) => !Number.isNaN(value))));
  let variances: Float64Array | undefined;
  for (const options of optionSets) {
    const bins = new Bins(axes, { ...options, closed });
    const check = (name, results, wanted) =>
      expectAll(results, wanted, `${name}, ${JSON.stringify(options)}`);
    check("index", bins.index(points), numbers);
    check(
      "one index",
      each.map((point) => bins.index(point)),
      numbers,
    );
    check(
      "count",
      bins.count(points),
      groups.map(({ length }) => length),
    );
    check("weights", bins.count(points, { weights: values }), groups.map(sumOf));
    const summary = bins.summarize(points, values, { statistics: STATISTICS });
    for (const name of STATISTICS)
      check(
        name,
        summary[name],
        statistics.map((bin) => bin[name]),
      );
    variances ??= summary.variance;
    check("the bits of variance", summary.variance, variances);
  }
}
