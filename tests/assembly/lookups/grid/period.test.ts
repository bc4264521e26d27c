// A periodic axis is held to an ordinary one on which the table is written out five times.

import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { Grid, Surface } from "../../../../bindings/index.js";
import { forAll } from "../../../support/arbitraries.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { gridAt, near, pointAt, randomPoints, randomTable } from "./oracle.js";

/** `gaps` has the width of the seam's cell for each periodic axis. It is 0 where the axis spans its period. */
function unrolled({ axes, values }, gaps, fields) {
  const period = axes.map((axis, k) =>
    gaps[k] === undefined ? undefined : Math.abs(axis.at(-1) - axis[0]) + gaps[k],
  );
  const knots = axes.map((axis, k) => {
    const own = Array.from(axis, (knot, index) => ({ knot, index })).sort((a, b) => a.knot - b.knot);
    if (gaps[k] === 0) own.pop();
    const turns = period[k] ? [-2, -1, 0, 1, 2] : [0];
    return turns.flatMap((turn) =>
      own.map(({ knot, index }) => ({ knot: knot + turn * (period[k] ?? 0), index })),
    );
  });
  const rows = knots.reduce(
    (all, axis, k) => all.flatMap((row) => axis.map(({ index }) => row * axes[k].length + index)),
    [0],
  );
  const table = {
    axes: knots.map((axis) => axis.map(({ knot }) => knot)),
    values: rows.flatMap((row) => [...values.subarray(row * fields, (row + 1) * fields)]),
  };
  return { period, table };
}

test.each([1, 2, 3])("on %i axes, any of them repeats, by any method and under any rule", (count) => {
  const each = (arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });
  const settings = {
    lengths: each(fc.integer({ min: 1, max: 5 })),
    gaps: each(fc.constantFrom(undefined, 0, 0.75, 3)),
    method: fc.constantFrom("linear", "nearest", "cubic", ...(count === 2 ? ["rational"] : [])),
    outside: fc.constantFrom("clamp", "extrapolate", "wrap", -7),
    fields: fc.constantFrom(...(count === 2 ? [1] : [1, 2])),
    seed: fc.nat(),
  };
  forAll(count === 3 ? 30 : 120, settings, ({ lengths, gaps: given, fields, seed, ...options }) => {
    const gaps = given.map((gap, k) => (gap === 0 && lengths[k] === 1 ? 1 : gap));
    const { axes: irregular, values } = randomTable(lengths, fields, seed);
    // On sixty-fourths, every sum with a period is exact.
    const axes = irregular.map((axis) => axis.map((knot) => Math.round(64 * knot) / 64));
    const { period, table } = unrolled({ axes, values }, gaps, fields);
    const points = randomPoints({ axes }, 40, seed + 1, [NaN]).map((targets, k) =>
      targets.map((target) =>
        period[k] ? axes[k][0] + ((Math.round(2 ** 30 * target) / 2 ** 30 - axes[k][0]) % period[k]) : target,
      ),
    );
    const wanted = Array.from({ length: 40 * fields }, (_, at) =>
      gridAt(table, { ...options, fields }, pointAt(points, Math.floor(at / fields)), at % fields),
    );
    const random = seeded(seed);
    const moved = points.map((targets, k) =>
      targets.map((target) => target + (period[k] ?? 0) * Math.round(20 * random() - 10)),
    );
    for (const build of builds) {
      const outputs = {
        flags: new Int32Array(40),
        ...(count === 2 && { slopeX: new Float64Array(40), slopeY: new Float64Array(40) }),
      };
      const surface = count === 2 && new Surface(...axes, values, { ...options, period, build });
      const grid = !surface && new Grid(axes, values, { ...options, fields, period, build });
      const results = surface ? surface.at(...moved, outputs) : grid.at(moved, outputs);
      expectAll(
        results,
        wanted.map(({ value, scale }) => near(value, 1e-12 * scale)),
        "values",
      );
      expectAll(
        outputs.flags,
        generate(40, (at) => wanted[at * fields].flags),
        "flags",
      );
      for (const [k, name] of surface ? ["slopeX", "slopeY"].entries() : []) {
        expectAll(
          outputs[name],
          wanted.map(({ slopes, slopeScales }) => near(slopes[k], 1e-11 * slopeScales[k])),
          name,
        );
      }
      const flags = new Int32Array(1);
      for (let at = 0; at < 40; at++) {
        const point = pointAt(moved, at);
        expectAll(
          surface ? [surface.at(...point)] : grid.at(point, { flags }),
          results.subarray(at * fields, (at + 1) * fields),
          "one point",
        );
        if (grid) expect(flags[0]).toBe(outputs.flags[at]);
      }
    }
  });
});

describe.each(builds)("%s", (build) => {
  test("no target is beyond a periodic axis, and an infinite one gives NaN", () => {
    const options = { period: [undefined, 360], outside: "error", build };
    const surface = new Surface([0], [0, 90, 180, 270], [10, 20, 30, 40], options);
    const ys = [315, -45, 360, 1e9 * 360 + 90, Infinity];
    const flags = new Int32Array(5).fill(1);
    expectAll(surface.at([0, 0, 0, 0, 0], ys, { flags }), [25, 25, 10, 20, NaN]);
    expectAll(
      ys.map((y) => surface.at(0, y)),
      [25, 25, 10, 20, NaN],
    );
    expectAll(flags, [0, 0, 0, 0, 0]);
    expect(surface.shape).toEqual([1, 4]);
    expect(() => surface.at(1, 0)).toThrow("xs: expected a target from 0 to 0, got 1");
  });

  test("even axes repeat too", () => {
    const [x, y] = [generate(9, (at) => at), generate(12, (at) => 30 * at)];
    const values = generate(108, seeded(1));
    const { period, table } = unrolled({ axes: [x, y], values }, [undefined, 30], 1);
    const points = [generate(300, (at) => at % 9.25), generate(300, (at) => 2.5 * at - 375)];
    const wanted = Array.from(points[0], (_, at) =>
      near(gridAt(table, {}, pointAt(points, at)).value, 1e-14),
    );
    expectAll(new Surface(x, y, values, { period, build }).at(...points), wanted);
  });

  test.each(["linear", "rational"])(
    "%s: the axis that does not repeat is solved, across the seam too",
    (method) => {
      const [x, y] = [
        [0, 1, 3, 4],
        [270, 180, 90, 0],
      ];
      const rows = x.map((knot) => y.map((angle) => (1 + knot) ** 2 * (400 - angle)));
      const columns = y.map((_, j) => rows.map((row) => row[j]));
      const surface = new Surface(x, y, rows, { method, period: [undefined, 360], build });
      const turned = new Surface(y, x, columns, { method, period: [360, undefined], build });
      const [xs, ys] = [generate(20, (at) => 0.1 + at / 6), generate(20, (at) => 45 * at - 405)];
      const values = surface.at(xs, ys);
      const wanted = Array.from(xs, (knot) => near(knot, 1e-10));
      const flags = new Int32Array(20).fill(1);
      expectAll(surface.solveX(values, ys, { flags }), wanted);
      expectAll(flags, Array(20).fill(0));
      expectAll(
        ys.map((angle, at) => turned.solveY(angle, values[at])),
        wanted,
      );
      expect(() => surface.solveY(1, 900, { monotone: false })).toThrow("solveY: expected no period on y");
      expect(() => turned.solveX([900], [1])).toThrow("solveX: expected no period on x");

      rows[3][2] = 0;
      expect(() => new Surface(x, y, rows, { method, period: [undefined, 360], build }).solveX(1, 1)).toThrow(
        "from values[2][2] to values[3][2]",
      );
    },
  );

  test("the axes and the targets may be dates", () => {
    const days = [3, 2, 1].map((day) => new Date(Date.UTC(2020, 0, day)));
    const noon = new Date(Date.UTC(2020, 0, 3, 12));
    const options = { period: [3 * 864e5, undefined], build };
    const surface = new Surface(days, [0, 1], [30, 40, 20, 30, 10, 20], options);
    expect(surface.at(days[1], 0.5)).toBe(25);
    expectAll(surface.at([noon, days[0]], [0, 0]), [20, 30]);
    expectAll(new Grid([days, [0, 1]], [30, 40, 20, 30, 10, 20], options).at([noon, 1]), [30]);
  });
});
