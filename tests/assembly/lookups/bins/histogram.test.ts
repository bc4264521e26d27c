import { shapedTable } from "../../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { SortedTable, Workspace } from "../../../../bindings/index.js";
import { nans } from "../../../support/floats.js";
import { exactTable } from "../../../support/keys.js";
import { histogram } from "../../../support/oracle.js";
import { builds, variants } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";

// `verifySearch` checks a histogram too, so the properties and shapes of search.test.ts cover it.

describe.each(variants)("$algorithm, $build", (options) => {
  test.each([
    ["the highest bin holds its upper edge", [0, 5, 10], [10], [0, 1]],
    ["a bin holds its lower edge", [0, 5, 10], [0, -0, 5], [2, 1]],
    ["targets outside are not counted", [0, 5, 10], [-1e-300, 10.000001, Infinity, -Infinity], [0, 0]],
    ["NaN is not counted", [-Infinity, 0, Infinity], nans, [0, 0]],
    ["infinite edges hold infinite targets", [-Infinity, 0, Infinity], [-Infinity, 0, Infinity, 5], [1, 3]],
    ["only the highest of empty bins counts", [0, 1, 1, 2, 2], [0, 1, 1, 2, 2, 2, 3], [1, 0, 2, 3]],
    ["constant edges count in the last bin", [3, 3, 3], [3, 3, 2], [0, 2]],
    ["descending edges reverse the counts", [10, 5, 0], [10, 5, 5, 0, 11], [3, 1]],
    ["no targets give zeros", [1, 2, 3], [], [0, 0]],
  ])("%s", (_, edges, targets, counts) => {
    expect(new SortedTable(edges, options).histogram(targets)).toEqual(Uint32Array.from(counts));
  });
});

describe.each(builds)("%s", (build) => {
  test("out is overwritten and returned, and nothing around it is touched", () => {
    const table = new SortedTable([0, 1, 2, 3], { build });
    const whole = new Uint32Array(5).fill(99);
    const out = whole.subarray(1, 4);
    table.histogram([0.5, 1.5, 1.5], { out });
    expect(table.histogram([2.5, 0.5], { out })).toBe(out);
    expect([...whole]).toEqual([99, 1, 0, 1, 99]);
  });

  test("one bin counts far beyond 16 bits", () => {
    const counts = new SortedTable([0, 1, 2], { build }).histogram(new Float32Array(300_001).fill(1.5));
    expect([...counts]).toEqual([0, 300_001]);
  });

  test.each([50, 150_000, 2_500_000])("%i edges count ordinary and workspace targets alike", (n) => {
    const x = shapedTable("linear", n);
    const y = inRangeTargets(x, 70_001);
    const inside = new Workspace({ bytes: y.byteLength }).float64(y.length);
    inside.set(y);
    const table = new SortedTable(x, { build });
    const counts = histogram(x, y);
    for (const targets of [y, inside, y, inside]) expectAll(table.histogram(targets), counts);
  });
});

describe.each(builds)("with weights, %s", (build) => {
  test.each([
    ["a vast weight leaves the next bin whole", [0, 1, 2], [0.5, 1.5], [1e20, 1], [1e20, 1]],
    ["NaN stays in its bin", [0, 1, 2, 3], [0.5, 1.5, 1.5, 2.5], [1, NaN, 2, -Infinity], [1, NaN, -Infinity]],
    ["weights outside are left out", [0, 1], [-1, NaN, 2, 1], [NaN, NaN, Infinity, 3], [3]],
    ["the top edge adds in its turn", [0, 1], [1, 0.5, 1], [1e20, -1e20, 1], [1]],
    ["descending edges reverse the sums", [10, 5, 0], [10, 5, 0], [1, 2, 4], [3, 4]],
  ])("%s", (_, edges, y, weights, sums) => {
    expect(new SortedTable(edges, { build }).histogram(y, { weights })).toEqual(Float64Array.from(sums));
  });

  test.each([0, 1, 7, 9, 300, 20_001])("%i targets are summed in order, from any kind of array", (count) => {
    const x = shapedTable("gaussian", 12);
    const y = inRangeTargets([-3, 3], count);
    const weights = inRangeTargets([-5, 1e9], count, 2).map(Math.fround);
    const inside = new Workspace({ bytes: 4 * count }).float32(count);
    inside.set(weights);
    const [table, sums] = [new SortedTable(x, { build }), exactTable(x).histogram(y, weights)];
    const out = new Float64Array(11).fill(9);
    for (const given of [weights, [...weights], Float32Array.from(weights), inside]) {
      expect(table.histogram(y, { weights: given, out })).toBe(out);
      expectAll(out, sums);
    }
  });

  test("bad weights are refused with nothing written", () => {
    const [table, out] = [new SortedTable([0, 1, 2], { build }), Float64Array.of(9, 9)];
    expect(() => table.histogram([1, 1], { weights: [1], out })).toThrow(/weights: expected length 2, got 1/);
    expect(() => table.histogram([1, 1], { weights: [1, "2"], out })).toThrow(/weights: .* index 1/);
    expect(() => table.histogram([1, 1], { weights: out, out })).toThrow(/overlap with weights/);
    expect(() => table.histogram([1], { weights: [1], out: new Uint32Array(2) })).toThrow(
      /expected Float64Array/,
    );
    expect([...out]).toEqual([9, 9]);
  });
});
