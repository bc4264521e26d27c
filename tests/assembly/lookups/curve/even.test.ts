// A one-shot call on an almost even axis guesses its ranks. A curve that is kept never does.

import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { Curve, interp } from "../../../../bindings/index.js";
import { forAll } from "../../../support/arbitraries.js";
import { nextDown, nextUp } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";

describe.each(builds)("%s", (build) => {
  function expectKeptBits(x, values, y) {
    expectAll(interp(y, x, values, { build }), new Curve(x, values, { build }).at(y), "one-shot", y);
  }

  test("a clock may jitter, drift, repeat a sample and drop some, whatever the targets' order", () => {
    const given = {
      length: fc.constantFrom(2, 3, 300, 3000),
      first: fc.constantFrom(0, -100, 1.7e9),
      jitter: fc.constantFrom(0, 0.1, 0.9),
      drift: fc.constantFrom(0, 1e-6, 1e-3),
      faults: fc.constantFrom(0, 0.001, 0.02),
      order: fc.constantFrom("ascending", "descending", "shuffled"),
      seed: fc.nat(),
    };
    forAll(200, given, ({ length, first, jitter, drift, faults, order, seed }) => {
      const random = seeded(seed);
      const x = generate(length, (tick) => first + (tick + jitter * random() + drift * tick ** 2) / 10)
        .map((time, tick, times) => (random() < faults ? times[Math.max(tick - 1, 0)] : time))
        .filter((_, tick) => tick < 2 || random() >= faults);
      const y = generate(2 * x.length, () => {
        const at = Math.floor(random() * (x.length - 1));
        const places = [x[at], nextUp(x[at]), nextDown(x[at + 1]), x[at] + random() * (x[at + 1] - x[at])];
        return places[Math.floor(4 * random())];
      });
      if (order !== "shuffled") y.sort();
      if (order === "descending") y.reverse();
      expectKeptBits(x, generate(x.length, random), y);
    });
  });

  const x = generate(600, (tick) => 1000 + tick);
  const values = generate(x.length, seeded(1));
  const y = generate(512, (at) => 1010.25 + at);

  test("one wrong guess is noticed at any place in a block, on either side", () => {
    for (const at of [0, 1, 2, 3, 4, 5, 6, 7, 130, 253, 254, 255, 256]) {
      // Knots move past the target, which is then not beside the one that is guessed.
      const early = x.with(at + 11, y[at] - 0.125);
      const late = x.with(at + 9, y[at] + 0.125).with(at + 10, y[at] + 0.25);
      for (const knots of [early, late, x.with(at + 11, y[at])]) expectKeptBits(knots, values, y);
    }
  });

  test("so is a target that lies between no two knots", () => {
    for (const stray of [NaN, -Infinity, Infinity, 0, 1599, 1600, 2 ** 32 + 1200.5, 1e300]) {
      for (const at of [0, 1, 6, 255, 256]) expectKeptBits(x, values, y.with(at, stray));
    }
  });
});
