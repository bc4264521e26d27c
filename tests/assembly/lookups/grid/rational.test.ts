import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Curve, Surface } from "../../../../bindings/index.js";
import { MAX, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { largestCorner, near, randomPoints, randomTable } from "./oracle.js";

const { SIMD_SEARCH_REFERENCES: references, SIMD_SEARCH_SURFACES: surfaces } = process.env;
const read = (folder, name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

describe.each(builds)("%s", (build) => {
  function lookUp([x, y], values, [xs, ys]) {
    const slopes = { slopeX: new Float64Array(xs.length), slopeY: new Float64Array(xs.length) };
    const surface = new Surface(x, y, values, { method: "rational", outside: "extrapolate", build });
    return { values: surface.at(xs, ys, slopes), ...slopes };
  }

  (references && surfaces ? test : test.skip)(
    "values and slopes are those of EOSPAC on a SESAME table",
    () => {
      const { x, y, values } = read(surfaces, "sesame-pressure.json");
      const { xs, ys, ...wanted } = read(references, "sesame-pressure-rational.json");
      const got = lookUp([x, y], values, [xs, ys]);
      const widthAt = (axis, target) => {
        const cell = axis.slice(0, -1).findLastIndex((knot) => knot <= target);
        return axis[cell + 1] - axis[cell];
      };
      expect(xs.length).toBeGreaterThan(300);
      for (const name in got) {
        const expectations = xs.map((atX, at) => {
          const width = { values: 1, slopeX: widthAt(x, atX), slopeY: widthAt(y, ys[at]) }[name];
          return near(
            wanted[name][at],
            (1e-14 * largestCorner({ axes: [x, y], values }, [atX, ys[at]])) / width,
          );
        });
        expectAll(got[name], expectations, name, xs, ys);
      }
    },
  );

  test("it follows a parabola on each axis, but for the end cells, which are straight", () => {
    const axes = [
      [0, 1, 3, 4, 8],
      [-2, 0, 1, 5],
    ];
    const values = axes[0].flatMap((x) => axes[1].map((y) => x * x + x * y - 2 * y * y));
    const got = lookUp(axes, values, [
      [2, 3.5, 6, 12],
      [0.5, 0.25, 0.5, 0.5],
    ]);
    const close = (numbers) => numbers.map((number) => near(number, 1e-13));
    expectAll(got.values, close([4.5, 13, 42.5, 117.5]));
    expectAll(got.slopeX, close([4.5, 7.25, 12.5, 12.5]));
    expectAll(got.slopeY, close([0, 2.5, 4, 10]));
  });

  test("along a grid line it is the rational Curve, slopes on knots included", () => {
    const { axes, values } = randomTable([9, 1], 1, 1);
    const xs = [...axes[0], ...inRangeTargets(axes[0], 50)];
    const slope = new Float64Array(xs.length);
    const wanted = new Curve(axes[0], values, { method: "rational" }).at(xs, { slope });
    const got = lookUp(axes, values, [xs, xs]);
    expectAll(
      got.values,
      Array.from(wanted, (value) => near(value, 1e-13)),
      "values",
      xs,
    );
    expectAll(
      got.slopeX,
      Array.from(slope, (value) => near(value, 1e-12)),
      "slopes",
      xs,
    );
  });

  test.each([[[-0, 0.1, 0, 3, -1 / 3, 1e-9, 7e11]], [[-0, MAX, 0.1, -MAX, TINY, 1, 0]]])(
    "every knot among %j gives its own value",
    (kinds) => {
      const { axes } = randomTable([6, 5], 1, 2);
      const values = generate(30, (at) => kinds[((at * at + at) % 11) % 7]);
      const knots = [
        values.map((_, at) => axes[0][Math.floor(at / 5)]),
        values.map((_, at) => axes[1][at % 5]),
      ];
      expectAll(lookUp(axes, values, knots).values, values, "knots", ...knots);
    },
  );

  test("a constant stays exact, and so does a line beside a corner", () => {
    const { axes } = randomTable([6, 5], 1, 3);
    const points = randomPoints({ axes }, 100, 4, []);
    expectAll(lookUp(axes, Array(30).fill(0.1), points).values, Array(100).fill(0.1));
    expect(lookUp([[0, 1, 2, 3, 4], [0]], [5, 5, 5, 9, 20], [[1.5], [0]]).values[0]).toBe(5);
  });

  test("scaling by powers of two scales the results, and changes nothing else", () => {
    const table = randomTable([7, 6], 1, 5);
    const points = randomPoints(table, 100, 6);
    const plain = lookUp(table.axes, table.values, points);
    const times = (array, exponent) => array.map((number) => number * 2 ** exponent);
    for (const [x, y, value] of [
      [490, -490, 490],
      [-490, 490, -490],
      [-490, -490, 490],
      [3, 490, -490],
    ]) {
      const scale = ([xs, ys]) => [times(xs, x), times(ys, y)];
      const got = lookUp(scale(table.axes), times(table.values, value), scale(points));
      expectAll(got.values, times(plain.values, value));
      expectAll(got.slopeX, times(plain.slopeX, value - x));
      expectAll(got.slopeY, times(plain.slopeY, value - y));
    }
  });

  test("the error on a smooth function falls at least eightfold as the knots double", () => {
    const smooth = (x, y) => Math.exp(x) + Math.exp(x + y) + y ** 3;
    const points = [1, 2].map((seed) => inRangeTargets([0.25, 0.75], 2000, seed));
    const errors = [8, 16, 32].map((cells) => {
      const axis = generate(cells + 1, (at) => (at / cells) ** 1.1);
      const values = Array.from(axis, (x) => axis.map((y) => smooth(x, y)));
      const got = lookUp([axis, axis], values, points).values;
      return Math.hypot(...got.map((value, at) => value - smooth(points[0][at], points[1][at])));
    });
    expect(Math.min(errors[0] / errors[1], errors[1] / errors[2])).toBeGreaterThan(8);
  });
});
