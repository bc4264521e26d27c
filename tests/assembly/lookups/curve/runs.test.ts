// Targets in order, many to a knot, which follow one line for a whole run.

import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { Curve, Workspace } from "../../../../bindings/index.js";
import { forAll } from "../../../support/arbitraries.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { tablesWith } from "./checks.js";

test.each(builds)("a run has the bits of single targets, and writes nothing past its array, %s", (build) => {
  const workspace = new Workspace({ bytes: 1 << 20 });
  const [targets, results] = [workspace.float64(2048), workspace.float64(2049)];
  forAll(
    300,
    {
      table: fc.oneof(tablesWith(-0), tablesWith(NaN, Infinity, 1e-320)),
      outside: fc.constantFrom("clamp", "extrapolate", "wrap", -5),
      count: fc.constantFrom(512, 1029, 2048),
      stray: fc.constantFrom(undefined, NaN, Infinity, 2),
      descends: fc.boolean(),
      seed: fc.nat(),
    },
    ({ table: { x, values }, outside, count, stray, descends, seed }) => {
      const random = seeded(seed);
      const y = targets.subarray(0, count);
      y.set(generate(count, () => Math.round(64 * (Math.max(...x) + 2) * random()) / 64).sort());
      if (descends) y.reverse();
      if (stray !== undefined) y[seed % count] = stray;
      const curve = new Curve(x, values, { outside, build });
      const wanted = Array.from(y, (target) => curve.at(target));
      expectAll(curve.at(y, { out: results.fill(-9).subarray(0, count) }), wanted, "run", y);
      expect(results[count]).toBe(-9);
    },
  );
});

test.each(builds)(
  "runs that go on beyond a block stop at a gap or an end, and keep their flags, %s",
  (build) => {
    const x = [0, 1, 2, 3, 4, 5];
    for (const gap of [0, 2, 5, 6]) {
      const values = x.map((knot) => (knot === gap ? NaN : Math.sin(knot)));
      for (const outside of ["clamp", "wrap", -5] as const) {
        const curve = new Curve(x, values, { outside, build });
        for (const start of [-0.5, 0.5]) {
          const y = generate(6003, (at) => start + at / 1000);
          const wanted = Array.from(y, (target) => curve.at(target));
          const flags = new Int32Array(y.length);
          expectAll(curve.at(y), wanted, "values", y);
          expectAll(curve.at(y, { flags }), wanted, "values with flags", y);
          expectAll(
            flags,
            y.map((target) => (target < 0 ? 1 : target > 5 ? 2 : 0)),
            "flags",
            y,
          );
        }
      }
    }
  },
);
