import { readFileSync } from "node:fs";
import fc from "fast-check";
import { shapedTable } from "../../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Bins, SortedTable, Workspace } from "../../../../bindings/index.js";
import { forAll, tables } from "../../../support/arbitraries.js";
import { nans, probesOf } from "../../../support/floats.js";
import { builds, defaults, variants } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { STATISTICS, verifyBins } from "./oracle.js";

const SIDES = ["left", "right"];
const fractions = (count, seed) => inRangeTargets([0, 1], count, seed);

/** Ordinary values, among NaN, zeros of both signs and repeats. */
function valuesFor(count, seed = 5) {
  const odd = [NaN, 0, -0, 7, NaN, -0, 0];
  const choices = fractions(count, seed + 1);
  return fractions(count, seed).map((value, at) => odd[Math.floor(40 * choices[at])] ?? 100 * value - 30);
}

const drawn = (keys, count, seed) =>
  Array.from(fractions(count, seed), (at) => keys[Math.floor(at * keys.length)]);

describe.each(builds)("%s", (build) => {
  test.each([
    ["an edge opens a bin", [0, 1, 2], "left", [0, 1, 2, 3, -1], [0, 1, 1, -1, -1]],
    ["an edge ends a bin", [0, 1, 2], "right", [0, 1, 2, 3, -1], [0, 0, 1, -1, -1]],
    ["closed speaks of values, not of positions", [2, 1, 0], "left", [0, 1, 2], [1, 0, 0]],
    ["closed speaks of values, not of positions", [2, 1, 0], "right", [0, 1, 2], [1, 1, 0]],
    ["an empty bin holds only the outer edge", [0, 0, 1, 1, 2, 2], "left", [0, 1, 2], [1, 3, 4]],
    ["an empty bin holds only the outer edge", [0, 0, 1, 1, 2, 2], "right", [0, 1, 2], [0, 1, 3]],
    [
      "infinite edges hold infinities",
      [-Infinity, 0, Infinity],
      "left",
      [-Infinity, Infinity, NaN],
      [0, 1, -1],
    ],
    [
      "infinite edges hold infinities",
      [-Infinity, 0, Infinity],
      "right",
      [-Infinity, Infinity, NaN],
      [0, 1, -1],
    ],
  ])("%s: %j, closed %s", (_, edges, closed, keys, wanted) => {
    const bins = new Bins(edges, { closed, build });
    expect(bins.index(keys)).toEqual(Int32Array.from(wanted));
    expect(keys.map((key) => bins.index(key))).toEqual(wanted);
  });

  test("bins are row-major, and a point that any axis lacks is in none", () => {
    const bins = new Bins(
      [
        [0, 1, 2],
        [0, 10, 30],
      ],
      { build },
    );
    const points = [
      [0, 1, 2, 0.5, NaN, 2.000000001, 1],
      [0, 10, 30, 30, 5, 5, NaN],
    ];
    expect(bins.shape).toEqual([2, 2]);
    expect(bins.index(points)).toEqual(Int32Array.of(0, 3, 3, 1, -1, -1, -1));
    expect(bins.count(points)).toEqual(Uint32Array.of(1, 1, 0, 2));
  });

  test("a summary has the usual five, or else the names that were asked for", () => {
    const [bins, keys, values] = [
      new Bins([0, 1, 2], { build }),
      [0, 0, 0, 0],
      [1e9 + 1, 1e9 + 2, NaN, 1e9 + 3],
    ];
    const listed = (statistics) =>
      Object.entries(bins.summarize(keys, values, { statistics })).map(([name, array]) => [name, ...array]);
    expect(listed(undefined)).toEqual([
      ["count", 3, 0],
      ["sum", 3e9 + 6, 0],
      ["mean", 1e9 + 2, NaN],
      ["min", 1e9 + 1, NaN],
      ["max", 1e9 + 3, NaN],
    ]);
    expect(listed(["last", "variance", "last"])).toEqual([
      ["last", 1e9 + 3, NaN],
      ["variance", 1, NaN],
    ]);
    expect(listed([])).toEqual([]);
  });

  test.each(["shuffled", "ascending"])("no statistic depends on which others are asked for: %s", (order) => {
    const [bins, keys, values] = [
      new Bins([0, 1, 2, 3], { build }),
      inRangeTargets([-1, 4], 600),
      valuesFor(600),
    ];
    if (order === "ascending") keys.sort();
    const all = bins.summarize(keys, values, { statistics: STATISTICS });
    for (let set = 1; set < 256; set++) {
      const statistics = STATISTICS.filter((_, bit) => set & (1 << bit));
      const summary = bins.summarize(keys, values, { statistics });
      for (const name of statistics) expectAll(summary[name], all[name], `${name} of ${statistics}`);
    }
  });

  test("with one axis, count is a table's histogram", () => {
    const edges = shapedTable("gaussian", 40).reverse();
    const keys = probesOf(edges);
    expect(new Bins(edges, { build }).count(keys)).toEqual(new SortedTable(edges, { build }).histogram(keys));
  });

  test("a million bins give the same from ordinary arrays and from a workspace", () => {
    const edges = Array.from({ length: 1001 }, (_, at) => at);
    const workspace = new Workspace({ bytes: 4 << 20 });
    const given = [1, 2, 3].map((seed) => inRangeTargets([0, 999.5], 70_001, seed));
    const inside = given.map((array) => workspace.float64(array.length).fill(0));
    for (const [k, array] of given.entries()) inside[k].set(array);
    const numbers = given[0].map((x, at) => 1000 * Math.floor(x) + Math.floor(given[1][at]));
    const [counts, lasts] = [new Float64Array(1e6), new Float64Array(1e6).fill(NaN)];
    for (const [at, bin] of numbers.entries()) [counts[bin], lasts[bin]] = [counts[bin] + 1, given[2][at]];
    const bins = new Bins([edges, edges], { build });
    for (const [xs, ys, values] of [given, inside]) {
      expectAll(bins.index([xs, ys], { out: workspace.int32(xs.length) }), numbers);
      expectAll(bins.count([xs, ys]), counts);
      expectAll(bins.summarize([xs, ys], values, { statistics: ["last"] }).last, lasts);
    }
  });

  const { cases } = JSON.parse(readFileSync(new URL("fixtures/scipy.json", import.meta.url), "utf8"));
  test.each(cases)(
    "NumPy and SciPy agree, on $axes.length axes",
    ({ axes, points, values, counts, sums, summary }) => {
      const near = (numbers) =>
        numbers.map((wanted) =>
          wanted === null ? NaN : (result) => Math.abs(result - wanted) <= 1e-14 * Math.abs(wanted),
        );
      const bins = new Bins(axes, { build });
      expectAll(bins.count(points), counts);
      expectAll(bins.count(points, { weights: values }), sums);
      const results = bins.summarize(points, values, { statistics: STATISTICS });
      for (const name of STATISTICS) expectAll(results[name], near(summary[name]), name);
    },
  );
});

describe.each(SIDES)("closed %s", (closed) => {
  test("every algorithm agrees on every edge, and one float from it", () => {
    const axes = [shapedTable("gaussian", 30), [5, 3, 3, 0, -Infinity]];
    const points = axes.map((edges, k) => drawn(probesOf(edges), 700, k + 1));
    verifyBins({ axes, points, values: valuesFor(700), closed }, variants);
  });

  test("any edges, on one to six axes", () => {
    const axes = fc.array(tables(2, 4), { minLength: 1, maxLength: 6 });
    forAll(60, { axes, count: fc.nat(300), seed: fc.nat(1e6) }, ({ axes, count, seed }) => {
      // Most keys are edges, or else few points would be inside six axes.
      const keysOn = (edges) => [
        ...probesOf(edges),
        ...Array(15 * axes.length)
          .fill([...edges])
          .flat(),
      ];
      const points = axes.map((edges, k) => drawn(keysOn(edges), count, seed + k));
      verifyBins({ axes, points, values: valuesFor(count, seed + 9), closed }, defaults);
    });
  });

  test("keys in order, which come in runs, with order that breaks and runs on the outer edges", () => {
    const arbitraries = {
      edges: fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 2, maxLength: 12 }),
      count: fc.constantFrom(256, 777, 1536),
      seed: fc.nat(1e6),
      reversed: fc.tuple(fc.boolean(), fc.boolean()),
      whole: fc.boolean(),
      stray: fc.constantFrom(undefined, NaN, 0, Infinity),
      level: fc.constantFrom(-Infinity, 0, 0, 60),
    };
    forAll(60, arbitraries, ({ edges, count, seed, reversed, whole, stray, level }) => {
      const keys = inRangeTargets([-10, 10], count, seed)
        .map(whole ? Math.round : Number)
        .sort();
      const axis = Float64Array.from(edges).sort();
      if (reversed[0]) keys.reverse();
      if (reversed[1]) axis.reverse();
      if (stray !== undefined) keys[seed % count] = stray;
      // With a level of 0, the extreme of most bins is a zero, of either sign.
      const sign = seed % 2 ? 1 : -1;
      const values = valuesFor(count, seed + 1).map(
        (value) => sign * (value === 0 ? value : Math.max(value, level)),
      );
      values.fill(NaN, seed % count, (seed % count) + 150);
      verifyBins({ axes: [axis], points: [keys], values, closed }, defaults);
    });
  });

  test("a long run beyond the axis, in which keys on the outer edge come and go", () => {
    const side = closed === "left" ? 1 : -1;
    const keys = Float64Array.from({ length: 3000 }, (_, at) => {
      if (at < 1000) return (side * at) / 500;
      return side * (at < 1400 || at % 7 < 2 ? 2 : 3);
    });
    for (const given of [keys, keys.toReversed()])
      verifyBins({ axes: [[-2, 0.5, 2]], points: [given], values: valuesFor(3000), closed }, defaults);
  });

  test.each([
    [
      "nanoseconds",
      BigInt64Array,
      [0n, 1n, 1000n, 1000n, 86_400n * 10n ** 9n].map((ns) => 17n * 10n ** 17n + ns),
    ],
    ["every int64", BigInt64Array, [-(2n ** 63n) + 2n, -1n, 2n ** 62n + 1n, 2n ** 63n - 4n, 2n ** 63n - 3n]],
    ["unsigned keys that descend", BigUint64Array, [2n ** 64n - 3n, 2n ** 63n + 1n, 2n ** 53n + 1n, 2n]],
  ])("%s keep their last digit", (_, Kind, edges) => {
    const keys = Kind.from(
      drawn(
        edges.flatMap((edge) => [-2n, -1n, 0n, 1n, 2n].map((step) => edge + step)),
        600,
        1,
      ),
    );
    const values = valuesFor(600);
    for (const given of [keys, keys.toSorted(), Float64Array.from(keys, Number)]) {
      verifyBins({ axes: [Kind.from(edges)], points: [given], values, closed }, defaults);
      verifyBins({ axes: [[0, 20, 50], edges], points: [values, given], values, closed }, defaults);
    }
    verifyBins({ axes: [edges.map(Number)], points: [keys], values, closed }, defaults);
  });

  test("each axis has its own kind of key", () => {
    const days = [1, 2, 5].map((day) => new Date(Date.UTC(2024, 0, day)));
    const axes = [days, Float32Array.of(0.1, 0.2, 0.3), Uint8Array.of(9, 4, 0)];
    const points = [
      drawn([...days, new Date(NaN), new Date(+days[1] - 1), new Date(+days[2] + 1)], 99, 1),
      Float32Array.from(drawn([0.1, 0.15, 0.2, 0.3], 99, 2)),
      drawn([0n, 4n, 5n, 9n, 10n], 99, 3),
    ];
    verifyBins({ axes, points, values: Float32Array.from(valuesFor(99)), closed }, defaults);
  });
});

test.each([
  ["a large offset", (value) => 1e15 + Math.round(8 * value) / 8],
  ["a first value far from the rest", (value, at) => (at < 2 ? 1e9 : value)],
  ["values that never change", () => 0.1],
  ["values whose squares overflow", (value) => 1e160 + 1e150 * value],
  ["infinities", (value, at) => (at % 400 === 3 ? Infinity : value)],
  ["nothing but infinities", (_, at) => (at < 500 ? Infinity : -Infinity)],
  ["nothing but NaN", (_, at) => nans[at % nans.length]],
])("the statistics of %s", (_, change) => {
  const keys = inRangeTargets([0, 2], 1000);
  const values = fractions(1000, 7).map(change);
  for (const given of [keys, keys.toSorted()])
    verifyBins({ axes: [[0, 1, 2]], points: [given], values }, defaults);
});
