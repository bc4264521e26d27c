// SIMD_SEARCH_TABLES and SIMD_SEARCH_SURFACES name folders of JSON files: { x, values? } and { x, y, values }.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inRangeTargets, logUniformTargets } from "../../bench/workloads/targets.js";
import { concat, probesOf } from "../support/floats.js";
import { defaults, variants } from "../support/variants.js";
import { everyPair, expectAll, verifyCurve, verifySearch, verifySurface } from "../support/verify.js";
import { answers, expectDefinition, partsOf } from "./lookups/curve/checks.js";
import { methods } from "./lookups/curve/definitions.js";

function testEachFile(variable, check) {
  const folder = process.env[variable];
  if (!folder) return test.skip(`${variable} is not set`, check);
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  test.each(names)("%s", (name) => check(JSON.parse(readFileSync(join(folder, name), "utf8"))));
}

describe("search and histogram", () => {
  testEachFile("SIMD_SEARCH_TABLES", ({ x }) => {
    const y = concat(probesOf(x), inRangeTargets(x, 2000), logUniformTargets(2000));
    verifySearch(x, y);
    verifySearch(x.toReversed(), y, defaults);
  });
});

describe("curve", () => {
  testEachFile("SIMD_SEARCH_TABLES", ({ x, values = x.map(Math.cbrt) }) => {
    verifyCurve(x, values, "extrapolate", concat(probesOf(x), inRangeTargets(x, 1000)));
    verifyCurve(x, values, "clamp", logUniformTargets(500), variants);
  });
});

describe("every method of a curve", () => {
  testEachFile("SIMD_SEARCH_TABLES", ({ x: whole, values: heights = whole.map(Math.cbrt) }) => {
    const y = inRangeTargets(whole, 1000);
    const log = Object.entries({ x: whole, values: heights }).flatMap(([name, array]) =>
      array.every((number) => number > 0) ? [name] : [],
    );
    for (const method of methods) {
      // The oracle solves for a spline in cubic time, and its logarithms cannot tell close knots apart.
      const [x, values] = [whole, heights].map((array) => (method === "spline" ? array.slice(-150) : array));
      expectDefinition(x, values, { method }, partsOf(x, [0.3]), 1e-9);
      const known = whole.map((knot, at) =>
        knot === whole[at - 1] || knot === whole[at + 1] ? Number.isFinite : heights[at],
      );
      const { value } = answers(whole, heights, { method, log }, concat(whole, y));
      expectAll(
        value,
        [...known, ...Array.from(y, () => (got) => !Number.isNaN(got))],
        `${method} in logarithms`,
      );
    }
  });
});

describe("surface", () => {
  testEachFile("SIMD_SEARCH_SURFACES", (grid) => {
    const { x, y } = grid;
    verifySurface(grid, NaN, ...everyPair(x, y));
    verifySurface(grid, "clamp", inRangeTargets(x, 3000, 1), inRangeTargets(y, 3000, 2), variants);
    verifySurface(grid, "extrapolate", ...everyPair(probesOf(x), [-1, y[1], 2 * y.at(-1)]));
    verifySurface(grid, "clamp", ...everyPair([-1, x[1], 2 * x.at(-1)], probesOf(y)));
  });
});
