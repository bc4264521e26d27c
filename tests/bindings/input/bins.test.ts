import { Element } from "../../../assembly/core/protocol.js";
import { run } from "../../../bindings/call/run.js";
import { Bins } from "../../../bindings/index.js";
import { buildBins } from "../../../bindings/tables/bins/build.js";
import { declareTally } from "../../../bindings/tables/sorted-table/histogram.js";
import { TARGETS } from "../../../bindings/tables/sorted-table/search.js";
import { builds } from "../../support/variants.js";

const edgesOf = (bins) => Array.from({ length: bins + 1 }, (_, at) => at);
const line = new Bins([0, 1, 2]);
const plane = new Bins([
  [0, 1, 2],
  [0, 1],
]);

function expectError(call, Kind, message) {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
}

test.each([
  [undefined, TypeError, "edges: expected an array of numbers or a typed array, got undefined"],
  [10, TypeError, "edges: expected an array of numbers or a typed array, got 10"],
  [[], RangeError, "edges: expected from 2 to 33554432 entries, got 0"],
  [[[0, 1], [5]], RangeError, "edges[1]: expected from 2 to 33554432 entries, got 1"],
  [[[0, 1], 5], TypeError, "edges[1]: expected an array of numbers or a typed array, got 5"],
  [[null, 1], TypeError, "edges: expected a number at index 0, got null"],
  [[0, NaN], RangeError, "edges: expected a number at index 1, got NaN"],
  [
    [
      [0, 1],
      [0, 2, 1],
    ],
    RangeError,
    "edges[1]: expected ascending order, got 1 after 2 at index 2",
  ],
  [Array(7).fill([0, 1]), RangeError, "edges: expected from 1 to 6 axes, got 7"],
  [[512, 512, 513].map(edgesOf), RangeError, "edges: expected at most 134217728 bins, got 512 x 512 x 513"],
])("bad edges are refused: %#", (edges, Kind, message) => expectError(() => new Bins(edges), Kind, message));

test.each([
  [() => new Bins([0, 1], { closed: "both" }), RangeError, 'closed: expected one of left, right, got "both"'],
  [() => plane.index([1]), RangeError, "for each axis (2), got 1"],
  [() => plane.count([[1]]), RangeError, "for each axis (2), got 1"],
  [() => plane.index(1), TypeError, "points: expected an array"],
  [() => plane.index([1, "1"]), TypeError, /points: expected .* at index 1, got "1"/],
  [() => plane.index([1, 2n ** 64n]), RangeError, "points: expected a bigint from -2^63 to 2^64 - 1"],
  [
    () => plane.index([1, 1], { out: new Int32Array(1) }),
    TypeError,
    "out: expected none with a single number",
  ],
  [() => plane.count([1, 1]), TypeError, "points[0]: expected an array"],
  [() => line.count([[1, 1]]), TypeError, "points: expected a number at index 0, got an Array"],
  [() => line.summarize([1, 1], [1]), RangeError, "values: expected length 2, got 1"],
  [() => line.summarize([1]), TypeError, "values: expected an array"],
  [() => line.summarize([1], [null]), TypeError, "use NaN for a missing value"],
  [() => line.summarize([1], [1], ["min"]), TypeError, "options: expected an object of named options"],
  [
    () => line.summarize([1], [1], { statistics: "min" }),
    TypeError,
    'statistics: expected an array of names, got "min"',
  ],
  [
    () => line.summarize([1], [1], { statistics: ["min", "median"] }),
    RangeError,
    'statistics: expected one of count, sum, mean, min, max, variance, first, last, got "median"',
  ],
])("a bad call is refused: %s", expectError);

test("nothing is written before a refusal", () => {
  const [numbers, counts, sums] = [Int32Array.of(9, 9), Uint32Array.of(9, 9), Float64Array.of(9, 9)];
  expectError(
    () => plane.index([[1, 1], [1]], { out: numbers }),
    RangeError,
    "points[1]: expected length 2, got 1",
  );
  expectError(() => plane.index([[1], [1]], { out: numbers }), RangeError, "out: expected length 1, got 2");
  expectError(
    () =>
      plane.count(
        [
          [1, 1],
          [1, "1"],
        ],
        { out: counts },
      ),
    TypeError,
    "points[1]: expected a number",
  );
  expectError(
    () => line.count([1], { weights: [1, 2], out: sums }),
    RangeError,
    "weights: expected length 1, got 2",
  );
  expectError(() => line.count([1], { weights: [1], out: counts }), TypeError, "out: expected Float64Array");
  expectError(() => line.count(counts, { out: counts }), RangeError, "an overlap with points");
  expect([...numbers, ...counts, ...sums]).toEqual(Array(6).fill(9));
});

test("the most bins can be indexed, and a summary that no memory could hold is refused", () => {
  const bins = new Bins([512, 512, 512].map(edgesOf));
  expect(
    bins.index([
      [512, 512, 513],
      [512, 513, 512],
      [512, 512, 512],
    ]),
  ).toEqual(Int32Array.of(2 ** 27 - 1, -1, -1));
  expectError(
    () => bins.summarize([[], [], []], []),
    RangeError,
    "ask for fewer at a time, or use fewer bins",
  );
});

test.each(builds)("a count that would overflow is refused, with nothing written: %s", (build) => {
  // 2^32 points take too long, so the second bin has a head start.
  const count = declareTally({ points: TARGETS, size: () => 2, kernel: "_count" }, Element.Uint32);
  count.totals.start = ({ arena }, at) =>
    arena.view(Element.Uint32).set([0, 0, 0, 0, 2 ** 32 - 300, 0, 0, 0], at / 4);
  const [bins, out] = [buildBins([0, 1, 2], { build }), new Uint32Array(2)];
  expect([...run(count, bins, { out }, Array(299).fill(1))]).toEqual([0, 2 ** 32 - 1]);
  expectError(() => run(count, bins, { out }, [...Array(300).fill(1), 0]), RangeError, "too many in bin 1");
  expect([...out]).toEqual([0, 2 ** 32 - 1]);
});

test("a list of one axis takes lists, and a typed array may be one point", () => {
  const bins = new Bins([[0, 1, 2]]);
  expect([bins.index([1.5]), bins.index([[1.5]])]).toEqual([1, Int32Array.of(1)]);
  expect([plane.index(Float32Array.of(1, 1)), plane.index(BigInt64Array.of(1n, 2n))]).toEqual([1, -1]);
});

test("the edges and the shape are copies", () => {
  const edges = [[0, 1, 2]];
  const bins = new Bins(edges);
  edges[0].reverse();
  bins.shape.push(5);
  expect([bins.shape, bins.index([0.5])]).toEqual([[2], 0]);
});

test("a getter among a point's keys may look up another point", () => {
  const point = Object.defineProperty([1.5, 0], 1, { get: () => plane.index([0.5, 0.5]) });
  expect(plane.index(point)).toBe(1);
});
