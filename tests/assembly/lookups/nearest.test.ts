// search/keys.test.ts covers 64-bit keys and dates.

import fc from "fast-check";
import { shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import { nearest, SortedTable } from "../../../bindings/index.js";
import { anyFloat, anyTargets, forAll, tables } from "../../support/arbitraries.js";
import { concat, MAX, nextDown, nextUp, probesOf, TINY } from "../../support/floats.js";
import { DIRECTIONS, exactNearest } from "../../support/nearest.js";
import { builds, defaults, variants } from "../../support/variants.js";
import { expectAll } from "../../support/verify.js";

function verifyNearest(x, y, tolerances, optionSets = defaults) {
  const exact = exactNearest(x);
  for (const direction of DIRECTIONS) {
    for (const tolerance of tolerances) {
      const options = { direction, tolerance };
      const wanted = Array.from(y, (target) => exact(target, options));
      for (const variant of optionSets) {
        const table = new SortedTable(x, variant);
        const label = `${direction} within ${tolerance}, ${variant.build}`;
        expectAll(table.nearest(y, options), wanted, label, y);
        expectAll(
          Array.from(y, (target) => table.nearest(target, options)),
          wanted,
          `${label}, one by one`,
          y,
        );
      }
    }
  }
}

describe.each(builds)("%s", (build) => {
  test.each([
    ["rounded distances tie, and exact ones do not", [1, 2], [1e20, -1e20], {}, [1, 0]],
    ["nor between vast entries", [-MAX, MAX], [TINY, -TINY, 0], {}, [1, 0, 0]],
    ["nor beside a tiny one", [-TINY, MAX], [MAX / 2], {}, [1]],
    ["a tolerance is inclusive", [10, 20], [12, 15, 19], { tolerance: 2 }, [0, -1, 1]],
    ["and exact", [-1e-30, 3], [1, 2], { tolerance: 1 }, [-1, 1]],
    ["a bigint tolerance is exact", [1], [2 ** 200], { tolerance: 2n ** 200n - 1n }, [0]],
    ["to its last bit", [1], [2 ** 200], { tolerance: 2n ** 200n - 2n }, [-1]],
    ["and beyond every float", [-MAX], [MAX, Infinity], { tolerance: 2n * BigInt(MAX) }, [0, -1]],
    ["even there", [-MAX], [MAX], { tolerance: 2n * BigInt(MAX) - 1n }, [-1]],
    ["a tie goes below", [10, 20], [15], {}, [0]],
    ["to the lesser entry of a descending table too", [20, 10], [15], {}, [1]],
    ["below takes the last of repeats", [1, 2, 2, 2, 3], [2, 2.9, 0], { direction: "below" }, [3, 3, -1]],
    ["above takes the first", [1, 2, 2, 2, 3], [2, 1.1, 4], { direction: "above" }, [1, 1, -1]],
    [
      "before skips a match, and takes the last of repeats",
      [1, 1, 2, 2, 3],
      [2, 2.1, 1, 9],
      { direction: "before" },
      [1, 3, -1, 4],
    ],
    [
      "after skips it, and takes the first",
      [1, 2, 2, 3, 3],
      [2, 1.9, 3, -9],
      { direction: "after" },
      [3, 1, -1, 0],
    ],
    [
      "before is by value in a descending table",
      [3, 2, 2, 1],
      [3, 2, 1],
      { direction: "before" },
      [1, 3, -1],
    ],
    ["and so is after", [3, 2, 2, 1], [3, 2, 1], { direction: "after" }, [-1, 0, 2]],
    [
      "a skipped match does not count towards a tolerance",
      [0, 30],
      [30, 35],
      { direction: "before", tolerance: 10 },
      [-1, 1],
    ],
    ["nothing is strictly within 0", [1, 2], [1, 2], { direction: "after", tolerance: 0 }, [-1, -1]],
    [
      "an infinity is not before itself",
      [-Infinity, 0, Infinity],
      [Infinity, -Infinity, NaN],
      { direction: "before" },
      [1, -1, -1],
    ],
    ["nor after", [-Infinity, 0, Infinity], [Infinity, -Infinity, NaN], { direction: "after" }, [-1, 1, -1]],
    ["nor is one zero before the other", [-0], [0], { direction: "before" }, [-1]],
    [
      "a key that rounds to an entry may be after it",
      BigInt64Array.of(1n, 2n ** 62n),
      BigInt64Array.of(2n ** 62n + 1n, 2n ** 62n),
      { direction: "before", tolerance: 1n },
      [1, -1],
    ],
    ["either takes the last on a match, and the first from below", [1, 2, 2, 3], [2, 1.9], {}, [2, 1]],
    [
      "equal infinities are 0 apart",
      [-Infinity, 0, Infinity],
      [Infinity, -Infinity, MAX],
      { tolerance: 0 },
      [2, 0, -1],
    ],
    ["NaN has no nearest", [1, 2], [NaN], { direction: "below" }, [-1]],
    ["nor has an empty table", [], [1, NaN], {}, [-1, -1]],
  ])("%s", (_, x, y, options, wanted) => {
    expect([...new SortedTable(x, { build }).nearest(y, options)]).toEqual(wanted);
    expect([...nearest(x, y, { ...options, build })]).toEqual(wanted);
    expect([...y].map((target) => nearest(x, target, { ...options, build }))).toEqual(wanted);
    expect([...y].map((target) => new SortedTable(x, { build }).nearest(target, options))).toEqual(wanted);
  });

  test.each([
    [{ tolerance: -1 }, RangeError],
    [{ tolerance: -1n }, RangeError],
    [{ tolerance: NaN }, RangeError],
    [{ tolerance: "1" }, TypeError],
    [{ tolerance: null }, TypeError],
    [{ direction: "backward" }, RangeError],
  ])("bad options are refused with nothing written: %#", (options, Kind) => {
    const [table, out] = [new SortedTable([1, 2], { build }), Int32Array.of(9)];
    for (const call of [() => table.nearest([1], { ...options, out }), () => table.nearest(1, options)]) {
      expect(call).toThrow(Kind);
      expect(call).toThrow(`${Object.keys(options)}: expected`);
    }
    expect(out[0]).toBe(9);
  });
});

test("any table agrees with exact arithmetic, at midpoints and at the edge of the tolerance", () => {
  const tolerance = anyFloat.map(Math.abs).filter((size) => size >= 0);
  forAll(200, { x: tables(0, 9), y: anyTargets, tolerance, pick: fc.nat() }, ({ x, y, tolerance, pick }) => {
    const edges = [...x].flatMap((knot, at) => [
      knot / 2 + x[at - 1] / 2,
      knot - tolerance,
      knot + tolerance,
    ]);
    const targets = concat(y.subarray(0, 9), probesOf(x), edges, edges.map(nextUp), edges.map(nextDown));
    const distance = Math.abs(targets[pick % targets.length] - x[0]) || 0;
    verifyNearest(x, targets, [undefined, tolerance, distance]);
  });
});

test.each(shapes)("every algorithm finds the nearest in a %s table", (shape) => {
  const x = shapedTable(shape, 60);
  verifyNearest(x, inRangeTargets(x, 301), [(x[31] - x[30]) / 3], variants);
});
