import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Grid, Surface, Workspace } from "../../../../bindings/index.js";
import { floats, forAll, strictAxes } from "../../../support/arbitraries.js";
import { gridValue } from "../../../support/exact.js";
import { concat, MAX, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { near, pointAt, randomPoints, randomTable } from "./oracle.js";

const { grids } = JSON.parse(readFileSync(join(__dirname, "fixtures/scipy.json"), "utf8"));

/** Holds every field of points within ascending axes to 8 ulp for each axis. */
function verifyExactly(axes, values, fields, points) {
  const wanted = Array.from({ length: points[0].length * fields }, (_, at) => {
    const valueAt = (...knots) =>
      values[knots.reduce((row, knot, k) => row * axes[k].length + knot, 0) * fields + (at % fields)];
    return gridValue(axes, valueAt, pointAt(points, Math.floor(at / fields)), 8n * BigInt(axes.length));
  });
  const [simd, scalar] = builds.map((build) => new Grid(axes, values, { fields, build }).at(points));
  expectAll(simd, wanted);
  expectAll(scalar, simd, "scalar build");
}

test.each([1, 3, 4])("any grid of %i axes agrees with exact arithmetic", (count) => {
  const shapes = {
    axes: fc.array(strictAxes(3), { minLength: count, maxLength: count }),
    values: floats(17, 17),
    fields: fc.integer({ min: 1, max: 3 }),
  };
  forAll(Math.ceil(150 / count ** 1.5), shapes, ({ axes: given, values, fields }) => {
    const axes = given.map((axis) => axis.toSorted());
    const random = seeded(1);
    const points = axes.map((axis) => {
      const targets = concat(axis, inRangeTargets(axis, 6)).filter(
        (at) => at >= axis[0] && at <= axis.at(-1),
      );
      return generate(19, () => targets[Math.floor(random() * targets.length)]);
    });
    const size = axes.reduce((all, axis) => all * axis.length, fields);
    verifyExactly(
      axes,
      generate(size, (at) => values[at % 17]),
      fields,
      points,
    );
  });
});

test.each([TINY * 2 ** 20, 1, MAX / 2])("six axes of nearly ±2 × %d stay within their bound", (scale) => {
  const random = seeded(5);
  const axes = Array.from({ length: 6 }, () => generate(2, (at) => (at - random()) ** 3));
  const values = generate(64, () => (random() < 0.5 ? scale : -scale) * (2 - random() ** 4));
  verifyExactly(
    axes,
    values,
    1,
    axes.map((axis, k) => inRangeTargets(axis, 30, k)),
  );
});

describe.each(builds)("%s", (build) => {
  test.each(grids)(
    "grid $# gives the answers of SciPy's RegularGridInterpolator",
    ({ axes, values, points, answers }) => {
      expect(answers).toHaveLength(4);
      for (const { options, results } of answers) {
        const wanted = results.map((result) => near(result, 1e-11));
        expectAll(new Grid(axes, values, { ...options, build }).at(points), wanted, JSON.stringify(options));
      }
    },
  );

  test.each([[[9]], [[4, 5]], [[3, 4, 3]], [[2, 3, 2, 3, 2]]])(
    "on %j, each field has the bits of a grid of its own, whatever the others hold",
    (lengths) => {
      const { axes, values } = randomTable(lengths, 5, 1);
      for (const [at, hazard] of [NaN, Infinity, -0, -Infinity, MAX, -MAX].entries())
        values[1 + 7 * at] = hazard;
      const points = randomPoints({ axes }, 300, 2);
      const results = new Grid(axes, values, { fields: 5, build }).at(points);
      for (let field = 0; field < 5; field++) {
        const ofField = (array) => array.filter((_, at) => at % 5 === field);
        expectAll(ofField(results), new Grid(axes, ofField(values), { build }).at(points), `field ${field}`);
      }
    },
  );

  test.each([NaN, Infinity])("%d reaches only the cells that touch it", (hazard) => {
    const axis = [0, 1, 2, 3, 4];
    const values = generate(250, (at) => (at === 124 ? hazard : at));
    const points = [81, 9, 1].map((step) => generate(729, (at) => (Math.floor(at / step) % 9) / 2));
    const wanted = Array.from(points[0]).flatMap((_, at) => {
      const [x, y, z] = pointAt(points, at);
      const value = 50 * x + 10 * y + 2 * z;
      return [[x, y, z].every((target) => Math.abs(target - 2) < 1) ? hazard : value, value + 1];
    });
    expectAll(new Grid([axis, axis, axis], values, { fields: 2, build }).at(points), wanted);
  });

  test("two axes give the bits of a Surface, and a descending axis those of its reversal", () => {
    const { axes, values } = randomTable([6, 7], 1, 3);
    const points = randomPoints({ axes }, 300, 4);
    const options = { outside: "extrapolate", build };
    const results = new Grid(axes, values, options).at(points);
    expectAll(new Surface(...axes, values, options).at(...points), results);
    expectAll(
      new Grid(
        axes.map((axis) => axis.toReversed()),
        values.toReversed(),
        options,
      ).at(points),
      results,
    );
  });

  test("values may be flat, or nested to any depth, and all arrays are copied", () => {
    const nested = [
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      [
        [7, 8],
        [9, 10],
        [11, 12],
      ],
    ];
    const flat = Uint8Array.from(nested.flat(2));
    const axes = [Float32Array.of(0, 1), BigInt64Array.of(0n, 2n, 4n)];
    const made = [nested, nested.map((row) => Int8Array.from(row.flat())), flat].map(
      (values) => new Grid(axes, values, { fields: 2, build }),
    );
    for (const array of [axes[0], flat, nested[0][1]]) array.fill(0);
    for (const grid of made) {
      for (const point of [[0.5, 3], Float32Array.of(0.5, 3), [[0.5], BigInt64Array.of(3n)]]) {
        expect(grid.at(point)).toEqual(Float64Array.of(7, 8));
      }
      expect(grid.at(BigInt64Array.of(1n, 2n))).toEqual(Float64Array.of(9, 10));
      expect(grid.at([[], []])).toEqual(new Float64Array(0));
    }
    expect(
      new Grid(
        [
          [0, 1],
          [0, 1],
        ],
        [
          [0, 1],
          [2, 3],
        ],
        { build },
      ).at([0.5, 0.5]),
    ).toEqual(Float64Array.of(1.5));
  });

  test("a ramp paints pixels, and a NaN target leaves a transparent one", () => {
    const ramp = new Grid(
      [[0, 1]],
      [
        [0, 255, 300, 255],
        [255, 0, -300, 255],
      ],
      { fields: 4, build },
    );
    const out = new Uint8ClampedArray(12).fill(9);
    expect(ramp.at([Float32Array.of(0, NaN, 0.5)], { out })).toBe(out);
    expect([...out]).toEqual([0, 255, 255, 255, 0, 0, 0, 0, 128, 128, 0, 255]);
    expect([...ramp.at([1], { out: out.subarray(4, 8) })]).toEqual([255, 0, 0, 255]);
  });

  test.each([Float64Array, Float32Array, Uint8ClampedArray])(
    "%p takes results as an assignment would",
    (Kind) => {
      const { axes, values } = randomTable([5, 4], 3, 5);
      const points = randomPoints({ axes }, 20_011, 6);
      const grid = new Grid(axes, values, { fields: 3, build });
      const { buffer, byteOffset } = new Workspace({ bytes: 1 << 20 }).float64(60_034).fill(-1);
      const fenced = new Kind(buffer, byteOffset, 60_034);
      const fence = fenced.at(-1);
      for (const out of [new Kind(60_033), fenced.subarray(0, -1)]) {
        expectAll(grid.at(points, { out }), Kind.from(grid.at(points)));
      }
      expect(fenced.at(-1)).toBe(fence);

      const surface = new Surface(...axes, values.slice(0, 20), { method: "rational", build });
      const [wide, narrow] = [Float64Array, Kind].map((Output) => {
        const outputs = { out: new Output(20_011), slopeX: new Output(20_011), slopeY: new Output(20_011) };
        surface.at(...points, outputs);
        return outputs;
      });
      for (const name in wide) expectAll(narrow[name], Kind.from(wide[name]), name);
    },
  );

  test("a point may have more fields than fit a window", () => {
    const fields = 150_001;
    const grid = new Grid(
      [[0, 2]],
      generate(2 * fields, (at) => at),
      { fields, build },
    );
    const wanted = generate(fields, (at) => at + fields / 2);
    expectAll(grid.at([1]), wanted);
    expectAll(grid.at([[0, 1, 2]]).subarray(fields, 2 * fields), wanted);
  });
});
