// Even axes and tables with holes, each of which has a path of its own.

import { generate, seeded } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Grid, Surface } from "../../../../bindings/index.js";
import { concat, MAX, nextDown, nextUp, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll, verifySurface } from "../../../support/verify.js";
import { gridAt, near, pointAt } from "./oracle.js";

const AXES = [
  ["whole numbers", (at) => at],
  ["quarters across 0", (at) => (at - 9) / 4],
  ["cell centres across 0", (at) => at - 4.5],
  ["steps of 49, whose reciprocal rounds down", (at) => 49 * at],
  ["days, descending", (at) => 1.7e12 - 864e5 * at],
  ["threes across 0", (at) => 3 * at - 15],
  ["tenths", (at) => at / 10],
  ["tenths across 0, descending", (at) => 0.5 - at / 10],
  ["thirds", (at) => at * (1 / 3)],
];

/** Targets on the knots, beside them, between them and, with `others`, beyond them. */
function targetsOn(axis, count, seed, others = []) {
  const random = seeded(seed);
  const pool = concat(axis, axis.map(nextUp), axis.map(nextDown), inRangeTargets(axis, 40, seed), others);
  return generate(count, () => pool[Math.floor(random() * pool.length)]);
}

describe.each(AXES)("on %s", (_, knotAt) => {
  const [x, y, z] = [12, 9, 8].map((length) => generate(length, knotAt));

  test.each(["clamp", "extrapolate", -3])(
    "a surface agrees with exact arithmetic, with outside: %s",
    (outside) => {
      const random = seeded(1);
      const values = generate(108, (at) => (at % 2 ? 1 : -1) * (2 - random() ** 4));
      const points = [x, y].map((axis, k) => targetsOn(axis, 150, k + 1, [NaN, -1e3, 2e12]));
      verifySurface({ x, y, values }, outside, ...points);
    },
  );

  test.each([0, NaN, Infinity, -0, MAX])(
    "a batch has the bits of its points, where some values are %d",
    (value) => {
      const random = seeded(2);
      for (const axes of [
        [x, y],
        [x, y, z],
      ]) {
        const values = generate(axes.length === 2 ? 108 : 864, () =>
          random() < 0.1 ? value : random() - 0.5,
        );
        const grids = builds.map(
          (build) => new Grid(axes, values, { outside: ["clamp", "wrap", 7].slice(0, axes.length), build }),
        );
        const points = axes.map((axis, k) =>
          concat(
            inRangeTargets(axis, 256, k + 1),
            targetsOn(axis, 300, k + 1, [NaN, -Infinity, Infinity, -0, -TINY]),
          ),
        );
        const singles = points[0].map((_, at) => grids[0].at(pointAt(points, at))[0]);
        for (const grid of grids) expectAll(grid.at(points), singles, "values", ...points);
      }
    },
  );

  test.each(["nearest", "linear", "cubic", "rational"])(
    "%s: a surface has the bits of one that searches, on knots, between them and beyond",
    (method) => {
      const random = seeded(5);
      // Beside a 0, vast values show the least difference in a weight.
      const values = generate(108, () => (random() < 0.4 ? 0 : 1e290 * (random() - 0.5)));
      const points = [x, y].map((axis, k) =>
        concat(
          inRangeTargets(axis, 500, k + 1),
          generate(12, (at) => [NaN, -Infinity, Infinity, -MAX, MAX, axis[0] - 1e7, 2e12][(at + 3 * k) % 7]),
          targetsOn(axis, 600, k + 1, [3 * TINY, 1e-160, -1e-160, NaN]),
        ),
      );
      for (const options of [{}, { outside: "extrapolate" }, { outside: ["wrap", 7] }]) {
        const searching = new Surface(x, y, values, { ...options, method, algorithm: "binary" });
        const singles = points[0].map((_, at) => searching.at(...pointAt(points, at)));
        for (const build of builds)
          expectAll(
            new Surface(x, y, values, { ...options, method, build }).at(...points),
            singles,
            "values",
            ...points,
          );
      }
    },
  );

  test("every knot is exact", () => {
    const values = generate(864, seeded(3)).map((value) => 10 ** (30 * value));
    const points = [
      values.map((_, at) => x[Math.floor(at / 72)]),
      values.map((_, at) => y[(at >> 3) % 9]),
      values.map((_, at) => z[at & 7]),
    ];
    for (const build of builds) expectAll(new Grid([x, y, z], values, { build }).at(points), values);
  });
});

describe.each(builds)("%s", (build) => {
  test.each([
    ["even", (at) => at],
    ["uneven", (at) => at ** 1.5],
  ])("on %s axes, holes reach the cells that touch them, and their slopes", (_, knotAt) => {
    const random = seeded(4);
    const axes = [10, 11].map((length) => generate(length, knotAt));
    const values = generate(110, () => (random() < 0.2 ? NaN : random()));
    const points = axes.map((axis, k) => inRangeTargets(axis, 600, k + 1));
    const wanted = Array.from(points[0], (_, at) => gridAt({ axes, values }, {}, pointAt(points, at)));
    const surface = new Surface(...axes, values, { build });
    const slopeY = new Float64Array(600);
    for (const options of [{}, { slopeY }])
      expectAll(
        surface.at(...points, options),
        wanted.map(({ value }) => near(value, 1e-14)),
      );
    expectAll(
      slopeY,
      wanted.map(({ slopes }) => near(slopes[1], 1e-14)),
    );
  });

  test.each(["linear", "cubic"])("%s: a target too near a knot to measure is still beside it", (method) => {
    for (const [axis, target, log] of [
      [[0, 1e300], TINY, []],
      [generate(8, (at) => at * 2 ** 900), TINY, []],
      [[1e15, 1e300], nextUp(1e15), [0]],
      [[1e300, TINY], nextDown(1e300), [0]],
    ]) {
      for (const hazard of [NaN, Infinity]) {
        const values = generate(axis.length, (at) => (at === 1 ? hazard : 5));
        expectAll(new Grid([axis], values, { method, log, build }).at([[axis[0], target]]), [5, hazard]);
      }
    }
  });
});
