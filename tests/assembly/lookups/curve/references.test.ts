// Curves against implementations that others wrote.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { callInChild } from "../../../support/child.js";
import { expectAll } from "../../../support/verify.js";
import { answers, near, ordinaryTables } from "./checks.js";

const { tables } = JSON.parse(readFileSync(join(__dirname, "fixtures/scipy.json"), "utf8"));

const closeTo = (numbers) => numbers.map((number) => near(number, 1e-12 * (1 + Math.abs(number))));

test.each(tables)(
  "every method that SciPy has gives its values and slopes, with tangents and periods too, on $x",
  ({ x, values, y, answers: cases }) => {
    expect(cases).toHaveLength(24);
    for (const { options, value, slope } of cases) {
      const got = answers(x, values, { outside: "extrapolate", ...options }, y);
      expectAll(got.value, closeTo(value), `value of ${JSON.stringify(options)}`, y);
      expectAll(got.slope, closeTo(slope), `slope of ${JSON.stringify(options)}`, y);
    }
  },
);

test("steffen is the line that d3-shape's curveMonotoneX draws, ends included", () => {
  const samples = fc
    .sample(ordinaryTables({ jumps: false }), { seed: 1990, numRuns: 80 })
    .filter(({ x }) => x.length > 1);
  const drawings = callInChild(join(__dirname, "d3-monotone.js"), "drawMonotone", samples);
  for (const [at, { x, values }] of samples.entries()) {
    expect(drawings[at]).toHaveLength(x.length - 1);
    for (const t of [0.25, 0.6]) {
      const y = x.slice(1).map((knot, i) => x[i] + t * (knot - x[i]));
      const drawn = drawings[at].map(
        ([a, b, c, d]) => (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d,
      );
      expectAll(answers(x, values, { method: "steffen" }, y).value, closeTo(drawn), "steffen", y);
    }
  }
});
