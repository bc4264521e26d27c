// What is particular to the cubic method. options.test.ts holds it to its definition, under every option.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Grid, Surface } from "../../../../bindings/index.js";
import { MAX, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { gridAt, near, pointAt, randomPoints, randomTable } from "./oracle.js";

const { grids } = JSON.parse(readFileSync(join(__dirname, "fixtures/scipy.json"), "utf8"));
const method = "cubic";

/** The coordinates of every knot, in the order of the values. */
function knotsOf(axes) {
  const knots = axes.reduce(
    (all, axis) => all.flatMap((point) => Array.from(axis, (knot) => [...point, knot])),
    [[]],
  );
  return axes.map((_, k) => Float64Array.from(knots, (point) => point[k]));
}

const sampled = (points, valueAt) => points[0].map((_, at) => valueAt(...pointAt(points, at)));

function withSlopes(surface, points) {
  const [slopeX, slopeY] = points.map(({ length }) => new Float64Array(length));
  return [surface.at(...points, { slopeX, slopeY }), slopeX, slopeY];
}

/** The cubic along one ascending axis, of BigInts, times 2^64. */
function exactCubic(x, values, target) {
  const cell = Math.min(
    x.findLastIndex((knot) => knot <= target),
    x.length - 2,
  );
  const parabola = (first) => {
    const knots = [0, 1, 2].map((step) => step + Math.min(Math.max(first, 0), x.length - 3));
    return knots.reduce(
      ([top, bottom], i) => {
        const [a, b] = knots.filter((j) => j !== i).map((j) => x[j]);
        const under = (x[i] - a) * (x[i] - b);
        return [top * under + bottom * values[i] * (target - a) * (target - b), bottom * under];
      },
      [0n, 1n],
    );
  };
  const [[left, underLeft], [right, underRight]] = [cell - 1, cell].map(parabola);
  const top = (x[cell + 1] - target) * left * underRight + (target - x[cell]) * right * underLeft;
  return (top << 64n) / (underLeft * underRight * (x[cell + 1] - x[cell]));
}

describe.each(builds)("%s", (build) => {
  test.each(grids)(
    "grid $# gives the answers of SciPy's CubicHermiteSpline",
    ({ axes, values, points, answers, cubic }) => {
      const options = { method, outside: "extrapolate", build };
      const results =
        cubic.length > 1
          ? withSlopes(new Surface(...axes, values, options), points)
          : [new Grid(axes, values, { ...options, fields: answers[0].options.fields }).at(points)];
      for (const [k, wanted] of cubic.entries())
        expectAll(
          results[k],
          wanted.map((value) => near(value, 1e-10)),
        );
    },
  );

  test("on even knots it is Catmull-Rom, and can overshoot", () => {
    expectAll(new Grid([[0, 1, 2, 3]], [0, 0, 8, 0], { method, build }).at([[1.5, 0.5]]), [4.5, -1]);
  });

  test.each([[[7, 9]], [[3, 4, 8]], [[3, 3, 4, 3]]])(
    "on %j it reproduces quadratics, within and beyond",
    (lengths) => {
      const { axes } = randomTable(lengths, 1, 1);
      const quadratic = (...point) => point.reduce((all, at, k) => all * (1 + k - at + (at * at) / 4), 1);
      const points = randomPoints({ axes }, 300, 2, []);
      const grid = new Grid(axes, sampled(knotsOf(axes), quadratic), {
        method,
        outside: "extrapolate",
        build,
      });
      expectAll(
        grid.at(points),
        Array.from(sampled(points, quadratic), (value) => near(value, 1e-10 * (10 + Math.abs(value)))),
      );
    },
  );

  test("every knot gives its own value, whatever its neighbours hold", () => {
    const kinds = [-0, NaN, 0.1, Infinity, 0, -MAX, TINY, MAX, -Infinity, -0, -1 / 3];
    for (const axes of [
      randomTable([9, 7], 1, 3).axes,
      [9, 8].map((length) => generate(length, (at) => at)),
    ]) {
      const points = knotsOf(axes);
      const values = points[0].map((_, at) => kinds[(at * at + (at >> 2)) % 11]);
      expectAll(new Surface(...axes, values, { method, build }).at(...points), values);
    }
  });

  test("a level table stays exactly level, even beside a cell one float wide", () => {
    const axis = [0, 0.3, 0.1 + 0.2, 1];
    const points = [1, 2].map((seed) => inRangeTargets(axis, 50, seed));
    expectAll(
      new Surface(axis, axis, Array(16).fill(0.1), { method, build }).at(...points),
      Array(50).fill(0.1),
    );
  });

  test("both slopes are continuous across grid lines", () => {
    const { axes, values } = randomTable([6, 5], 1, 4);
    const surface = new Surface(...axes, values, { method, outside: "extrapolate", build });
    const [below, above] = [-1e-9, 1e-9].map((step) =>
      withSlopes(
        surface,
        knotsOf(axes).map((knots) => knots.map((knot) => knot + step)),
      ),
    );
    for (const k of [1, 2])
      expectAll(
        below[k],
        Array.from(above[k], (slope) => near(slope, 1e-5)),
      );
  });

  test.each([
    [[12], 1],
    [[9, 10], 1],
    [[9, 10], 5],
    [[5, 2, 6], 1],
    [[4, 3, 5], 2],
  ])(
    "on %j with %i fields, it is linear just where it would use a value that is not finite",
    (lengths, fields) => {
      const random = seeded(5);
      const { axes: uneven, values } = randomTable(lengths, fields, 5);
      for (const axes of [uneven, lengths.map((length) => generate(length, (at) => at))]) {
        for (const at of [0, values.length - 1, Math.floor(random() * values.length)]) {
          for (const hazard of [NaN, -Infinity]) {
            const table = { axes, values: values.with(at, hazard) };
            const points = randomPoints(table, 150, at + 1, [NaN, Infinity]);
            const [cubic, linear] = [method, "linear"].map((method) =>
              lengths.length === 2 && fields === 1
                ? withSlopes(new Surface(...axes, table.values, { method, build }), points)
                : [new Grid(axes, table.values, { method, fields, build }).at(points)],
            );
            const wanted = Array.from(cubic[0], (_, at) =>
              gridAt(table, { method, fields }, pointAt(points, Math.floor(at / fields)), at % fields),
            );
            for (const [k, results] of cubic.entries()) {
              const own = wanted.map(({ value, slopes }) => [value, ...slopes][k]);
              expectAll(
                results,
                own.map((value, at) => (Number.isFinite(value) ? near(value, 1e-11) : linear[k][at])),
                `output ${k}`,
              );
            }
          }
        }
      }
    },
  );

  test("where it overflows, the result is the linear one", () => {
    const grid = new Grid([[0, 1, 2, 3]], [-MAX, MAX, MAX, -MAX], { method, build });
    expectAll(grid.at([[1.5, 0.5]]), [MAX, 0]);
  });

  test("rounding stays within 16 ulp of the largest value, times what uneven cells make of it", () => {
    const random = seeded(6);
    for (const narrowest of [2 ** 30, 2 ** 10, 1]) {
      let knot = 0;
      const x = generate(
        9,
        () => (knot += random() < 0.3 ? narrowest : 2 ** 30 + Math.floor(2 ** 30 * random())),
      );
      const values = generate(9, () => Math.round(2 ** 53 * (2 * random() - 1)));
      const targets = inRangeTargets(x, 200, 1).map(Math.floor);
      const results = new Grid([x], values, { method, build }).at([targets]);
      const wanted = Array.from(targets, (target) => {
        const cell = x.findLastIndex((knot) => knot <= target);
        const reach = [-1, 1].map(
          (step) => (x[cell + 1] - x[cell]) / (x[cell + step + 1] - x[cell + step]) || 0,
        );
        const exact = exactCubic(Array.from(x, BigInt), Array.from(values, BigInt), BigInt(target));
        return near(Number(exact) / 2 ** 64, 16 * Math.max(1, ...reach));
      });
      expectAll(results, wanted);
    }
  });
});

test.each([
  ["even", 1],
  ["uneven", 1.25],
])("on %s knots, the error on a smooth function falls eightfold or more as they double", (_, power) => {
  const smooth = (x, y) => Math.sin(x) * Math.exp(y);
  const points = [inRangeTargets([0, 3], 20_000, 1), inRangeTargets([0, 1], 20_000, 2)];
  const errors = [32, 64, 128].map((cells) => {
    const axes = [
      generate(cells + 1, (at) => 3 * (at / cells) ** power),
      generate(cells + 1, (at) => at / cells),
    ];
    const results = new Surface(...axes, sampled(knotsOf(axes), smooth), { method }).at(...points);
    return Math.hypot(...sampled(points, smooth).map((value, at) => value - results[at]));
  });
  for (const at of [1, 2]) expect(Math.log2(errors[at - 1] / errors[at])).toBeGreaterThan(2.95);
});
