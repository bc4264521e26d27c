// Arithmetic gives up on a whole block at one key near an edge. So each probe stands among keys that are far from any.

import fc from "fast-check";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { forAll } from "../../../support/arbitraries.js";
import { nans, probesOf } from "../../../support/floats.js";
import { defaults } from "../../../support/variants.js";
import { verifyBins } from "./oracle.js";

const edgesFrom = (first, step, bins) => Array.from({ length: bins + 1 }, (_, at) => first + at * step);
const between = (edges, at, share) => edges[at] + share * (edges[at + 1] - edges[at]);

/** Eight keys, which are one block, and are not in order. */
function blockWith(probe, edges, lane) {
  const keys = Array.from({ length: 8 }, (_, at) => between(edges, at % 2 ? 0 : edges.length - 2, 0.5));
  return keys.with(lane % 8, probe);
}

describe.each(["left", "right"])("closed %s", (closed) => {
  test.each([
    ["whole numbers", edgesFrom(-2, 1, 4)],
    ["tenths", edgesFrom(0, 0.1, 4)],
    ["thirds that descend", edgesFrom(1, -1 / 3, 4)],
    ["milliseconds", edgesFrom(1.7e12, 1000, 3)],
    ["neighbouring floats", edgesFrom(1, 2 ** -51, 3)],
    ["tiny edges", edgesFrom(0, 2e-323, 3)],
    ["edges whose span overflows", [-1.5e308, 0, 1.5e308]],
    ["edges a little off even", [0, 1 + 1e-6, 2 - 1e-6, 3]],
    ["edges too far off even", [0, 1 + 1e-5, 2 - 1e-5, 3]],
  ])("a key on or near an edge, or far beyond: %s", (_, edges) => {
    const shares = [1e-7, 1.5e-6, 5e-6, 2e-5].flatMap((share) => [-share, share, 1 - share, 1 + share]);
    const near = edges.slice(1).flatMap((_, at) => shares.map((share) => between(edges, at, share)));
    const far = [-1e300, -(2 ** 21), -1.5 * 2 ** 20, 2 ** 32, 1e300].map((share) => between(edges, 0, share));
    for (const [lane, probe] of [...probesOf(edges), ...near, ...far, ...nans].entries()) {
      const keys = blockWith(probe, edges, lane);
      verifyBins({ axes: [edges], points: [keys], values: [1, 2, 3, 4, 5, 6, 7, 8], closed }, defaults);
    }
  });

  test("any even axes, with keys beyond them", () => {
    const axis = fc.tuple(
      fc.constantFrom(0, -7.3, 1e9),
      fc.constantFrom(1, -0.1, 1 / 3, -250),
      fc.integer({ min: 1, max: 7 }),
    );
    const axes = fc.array(axis, { minLength: 1, maxLength: 3 });
    forAll(30, { axes, count: fc.nat(700), seed: fc.nat(1e6) }, ({ axes, count, seed }) => {
      const points = axes.map(([first, step, bins], k) =>
        inRangeTargets([-1, bins + 1], count, seed + k).map((place) => first + place * step),
      );
      const values = inRangeTargets([-5, 5], count, seed + 9);
      verifyBins({ axes: axes.map((axis) => edgesFrom(...axis)), points, values, closed }, defaults);
    });
  });

  test("nanoseconds that one float stands for", () => {
    const edges = [0n, 1n, 2n, 3n].map((at) => (at << 60n) + 5n);
    const middles = [1n, 5n, 3n, 1n, 5n, 3n, 1n].map((at) => at << 59n);
    for (const probe of edges.flatMap((edge) => [edge - 1n, edge, edge + 1n, edge + (1n << 50n)])) {
      const keys = BigInt64Array.of(probe, ...middles);
      verifyBins({ axes: [edges], points: [keys], values: [1, 2, 3, 4, 5, 6, 7, 8], closed }, defaults);
    }
  });
});
