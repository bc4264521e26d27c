import { generate, seeded } from "../../../bench/workloads/random.js";
import { paperShapedTable, shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { inRangeTargets, logUniformTargets, sortedTargets } from "../../../bench/workloads/targets.js";
import { SortedTable } from "../../../bindings/index.js";
import { anyTargets, forAll, tables } from "../../support/arbitraries.js";
import { concat, extremes, MAX, nans, probesOf, TINY } from "../../support/floats.js";
import { variants } from "../../support/variants.js";
import { verifySearch } from "../../support/verify.js";

describe.each(variants)("$algorithm, $build", (options) => {
  const tableOf = (x) => new SortedTable(x, options);

  test("a NaN of any sign or payload is greatest, in every lane and in the tail", () => {
    for (let kind = 0; kind < nans.length; kind++) {
      for (let at = 0; at < 19; at++) {
        const y = generate(19, (lane) => 0.5 + (lane % 3));
        y.set(nans.subarray(kind, kind + 1), at);
        const wanted = Int32Array.from(y, (_, lane) => (lane === at ? 3 : lane % 3));
        expect(tableOf([1, 2, 3]).searchSorted(y)).toEqual(wanted);
      }
    }
    expect(tableOf([1, Infinity]).searchSorted(NaN)).toBe(2);
    expect(tableOf([Infinity, 1]).searchSorted(NaN, { side: "right" })).toBe(0);
  });

  test.each([
    ["-0 equals 0", [-1, 0, 0, 2], -0, [1, 3, 2]],
    ["0 equals -0", [-1, 0, -0, 0, 2], 0, [1, 4, 3]],
    ["float32 knots are widened", Float32Array.of(0.1, 0.2, 0.7), 0.7, [3, 3, 2]],
    ["integer knots do not round the target", Int32Array.of(1, 2, 3), 2.5, [2, 2, 1]],
    ["a descending table counts greater entries", [9, 7, 4], 8, [1, 1, 0]],
    ["a descending run of repeats", [9, 7, 7, 4], 7, [1, 3, 2]],
    ["a constant table ascends", [5, 5, 5], 6, [3, 3, 2]],
    ["a computed guess does not land low", generate(127, (at) => at), 33, [33, 34, 33]],
    ["a lowbound below the table is 0", [1, 2], 0, [0, 0, 0]],
  ])("%s", (_, x, y, wanted) => {
    const table = tableOf(x);
    const all = (y) => [table.searchSorted(y), table.searchSorted(y, { side: "right" }), table.search(y)];
    expect(all(y)).toEqual(wanted);
    expect(all([y])).toEqual(wanted.map((answer) => Int32Array.of(answer)));
  });
});

function verifyBothWays(x, y = probesOf(x)) {
  verifySearch(x, y);
  verifySearch(x.toReversed(), y);
}

test.each([
  [8, 400],
  [200, 150],
])("any table of up to %i entries agrees with the oracle", (most, runs) => {
  forAll(runs, { x: tables(0, most), y: anyTargets }, ({ x, y }) => verifySearch(x, concat(y, probesOf(x))));
});

test("every table length up to 70, and around powers of two", () => {
  const lengths = [...Array(71).keys(), ...[128, 256, 512].flatMap((n) => [n - 1, n, n + 1])];
  for (const n of lengths) verifyBothWays(shapedTable(shapes[n % shapes.length], n, n));
});

test.each([
  ["every special value", Float64Array.from(extremes).sort()],
  ["only infinities", [-Infinity, -Infinity, Infinity, Infinity]],
  ["one infinity", [Infinity]],
  ["only zeros", [0, -0, 0, -0, -0]],
  ["a range that overflows", generate(101, (at) => (at / 50 - 1) * MAX)],
  ["subnormals on both sides of zero", generate(101, (at) => (at - 50) * TINY)],
  ["adjacent floats across a power of two", generate(100, (at) => 1 + (at - 50) * 2 ** -53)],
  ["adjacent floats across a high word", generate(100, (at) => 1 + 2 ** -20 + (at - 50) * 2 ** -52)],
  ["the largest floats", generate(100, (at) => MAX - (99 - at) * 2 ** 971)],
  ["every power of two", generate(2098, (at) => 2 ** (at - 1074))],
  ["only negatives", paperShapedTable().map((knot) => -knot)],
  ["infinite ends", concat([-Infinity], paperShapedTable(), [Infinity])],
  ["decimal steps", generate(1001, (at) => at * 0.1)],
  ["one long run", concat([0], new Float64Array(1000).fill(1), [2])],
])("a table of %s", (_, x) => verifyBothWays(x));

test("the paper's workload", () => {
  verifyBothWays(paperShapedTable(), concat(probesOf(paperShapedTable()), logUniformTargets(20_000)));
});

describe.each(["logarithmic", "repeats", "bursts", "two-sided-log"])("targets in order, %s", (shape) => {
  const x = shapedTable(shape, 400);
  const sorted = concat(sortedTargets(x, 1500), x).sort();
  const random = seeded(4);
  const strays = inRangeTargets(x, sorted.length);

  test.each([
    ["ascending", sorted],
    ["descending", sorted.toReversed()],
    ["ascending, far denser than the knots", sortedTargets(x.subarray(200, 204), 3000)],
    ["ascending, far sparser than the knots", sortedTargets(x, 24)],
    ["with a few strays", sorted.map((y, at) => (random() < 0.01 ? strays[at] : y))],
    ["with a few NaNs", sorted.map((y) => (random() < 0.01 ? NaN : y))],
    ["jittered", sorted.map((y, at) => sorted[at + Math.floor(9 * random()) - 4] ?? y)],
    ["constant but for one", new Float64Array(1500).fill(x[200]).with(700, x[3])],
    ["swinging between the ends", generate(600, (at) => (at % 2 ? x[at >> 4] : x.at(-1 - (at >> 4))))],
  ])("%s", (_, y) => verifyBothWays(x, y));
});
