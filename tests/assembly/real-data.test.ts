// SIMD_SEARCH_TABLES and SIMD_SEARCH_SURFACES name folders of JSON files: { x, values? } and { x, y, values }.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inRangeTargets, logUniformTargets } from "../../bench/workloads/targets.js";
import { concat, probesOf } from "../support/floats.js";
import { defaults, variants } from "../support/variants.js";
import { everyPair, verifyCurve, verifySearch, verifySurface } from "../support/verify.js";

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

describe("surface", () => {
  testEachFile("SIMD_SEARCH_SURFACES", (grid) => {
    const { x, y } = grid;
    verifySurface(grid, NaN, ...everyPair(x, y));
    verifySurface(grid, "clamp", inRangeTargets(x, 3000, 1), inRangeTargets(y, 3000, 2), variants);
    verifySurface(grid, "extrapolate", ...everyPair(probesOf(x), [-1, y[1], 2 * y.at(-1)]));
    verifySurface(grid, "clamp", ...everyPair([-1, x[1], 2 * x.at(-1)], probesOf(y)));
  });
});
