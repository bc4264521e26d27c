import { generate, seeded } from "../../../../bench/workloads/random.js";
import { shapedTable } from "../../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Surface } from "../../../../bindings/index.js";
import { floats, forAll, outsideRules, strictAxes } from "../../../support/arbitraries.js";
import { concat, MAX, probesOf, TINY } from "../../../support/floats.js";
import { builds, variants } from "../../../support/variants.js";
import { everyPair, expectAll, verifySurface } from "../../../support/verify.js";

const gridOf = (x, y, valueAt) => ({
  x,
  y,
  values: generate(x.length * y.length, (at) => valueAt(Math.floor(at / y.length), at % y.length)),
});

describe.each(builds)("%s", (build) => {
  /** The value and both slopes at one point. */
  function lookUp(surface, x, y) {
    const [slopeX, slopeY] = [new Float64Array(1), new Float64Array(1)];
    const [value] = surface.at([x], [y], { slopeX, slopeY });
    expect(surface.at(x, y)).toBe(value);
    return [value, slopeX[0], slopeY[0]];
  }

  const rows = [
    [1, 2, 6],
    [3, 8, 4],
  ];

  test.each([
    ["inside a cell", "clamp", 1, 15, [3.5, 2, 0.3]],
    ["on a knot, with the slopes of its greater side", "clamp", 0, 20, [2, 3, 0.2]],
    ["on the greatest knot, with the last slopes", NaN, 2, 40, [4, -1, -0.2]],
    ["clamped along x", "clamp", -1, 15, [1.5, 0, 0.1]],
    ["clamped along y", undefined, 1, Infinity, [5, -1, 0]],
    ["clamped along both", "clamp", Infinity, -Infinity, [3, 0, 0]],
    ["extrapolated along x", "extrapolate", 4, 15, [9.5, 2, 0.9]],
    ["extrapolated along both", "extrapolate", -2, 0, [2, -1, -0.3]],
    ["extrapolated to infinity", "extrapolate", Infinity, 15, [Infinity, 2, Infinity]],
    ["given a number beyond x", -7, 3, 15, [-7, NaN, NaN]],
    ["given a number beyond y", -7, 1, 9, [-7, NaN, NaN]],
    ["NaN beside a target outside", -7, NaN, 9, [NaN, NaN, NaN]],
    ["NaN along x, extrapolating", "extrapolate", NaN, 15, [NaN, NaN, NaN]],
    ["NaN along y, extrapolating", "extrapolate", 1, NaN, [NaN, NaN, NaN]],
    ["NaN beside a clamped target", "clamp", 9, NaN, [NaN, NaN, NaN]],
  ])("a point %s, in every layout and order", (_, outside, atX, atY, wanted) => {
    const mirrored = rows.map((row) => row.toReversed());
    for (const [x, y, values] of [
      [[0, 2], [10, 20, 40], rows],
      [[0, 2], [10, 20, 40], rows.flat()],
      [Int8Array.of(0, 2), BigInt64Array.of(10n, 20n, 40n), rows.map((row) => Float32Array.from(row))],
      [[2, 0], [10, 20, 40], rows.toReversed()],
      [[0, 2], [40, 20, 10], mirrored],
      [[2, 0], [40, 20, 10], Uint8Array.from(mirrored.toReversed().flat())],
    ]) {
      expect(lookUp(new Surface(x, y, values, { build, outside }), atX, atY)).toEqual(wanted);
    }
  });

  test("a slope that overflows keeps its sign", () => {
    const surface = new Surface([0, 3], [0, 1e-290], [-MAX, -7.7e307, 1e307, -MAX], { build });
    expect(lookUp(surface, 1, 0)[2]).toBe(Infinity);
  });

  test("every knot gives its own value, whatever its neighbours hold", () => {
    const kinds = [-0, NaN, 0.1, Infinity, 0, -MAX, TINY, MAX, -Infinity, -0, -1 / 3];
    const { x, y, values } = gridOf(
      shapedTable("gaussian", 30),
      shapedTable("clusters", 17),
      (i, j) => kinds[(i * i + j) % 11],
    );
    const xs = values.map((_, at) => x[Math.floor(at / y.length)]);
    const ys = values.map((_, at) => y[at % y.length]);
    for (const outside of ["clamp", "extrapolate", 5]) {
      expectAll(new Surface(x, y, values, { build, outside }).at(xs, ys), values, "knots", xs, ys);
    }
  });

  test.each([NaN, Infinity, -Infinity])("%d reaches only the cells that touch it", (value) => {
    const axis = [0, 1, 2, 3, 4];
    const { values } = gridOf(axis, axis, (i, j) => (i === 2 && j === 2 ? value : i + 8 * j));
    const steps = generate(17, (at) => at / 4);
    const [xs, ys] = everyPair(steps, steps);
    const wanted = xs.map((x, at) =>
      Math.abs(x - 2) < 1 && Math.abs(ys[at] - 2) < 1 ? value : x + 8 * ys[at],
    );
    expectAll(new Surface(axis, axis, values, { build }).at(xs, ys), wanted, "values", xs, ys);
  });

  test("the error on a smooth function falls fourfold as the knots double", () => {
    const smooth = (x, y) => Math.sin(x) * Math.exp(y);
    const [xs, ys] = [inRangeTargets([0, 3], 20_000, 1), inRangeTargets([0, 1], 20_000, 2)];
    const errors = [16, 32, 64, 128].map((cells) => {
      const x = generate(cells + 1, (at) => 3 * (at / cells) ** 1.25);
      const y = generate(cells + 1, (at) => at / cells);
      const { values } = gridOf(x, y, (i, j) => smooth(x[i], y[j]));
      const results = new Surface(x, y, values, { build }).at(xs, ys);
      return Math.sqrt(results.reduce((sum, value, at) => sum + (value - smooth(xs[at], ys[at])) ** 2, 0));
    });
    for (let at = 1; at < errors.length; at++)
      expect(Math.log2(errors[at - 1] / errors[at])).toBeCloseTo(2, 1);
  });

  test("the axes and the values are copied", () => {
    const arrays = [Float64Array.of(2, 0), Float64Array.of(0, 2), Float64Array.of(1, 2, 3, 6)];
    const surface = new Surface(...arrays, { build });
    expect([...concat(...arrays)]).toEqual([2, 0, 0, 2, 1, 2, 3, 6]);
    for (const array of arrays) array.fill(7);
    expect(surface.at(1, 1)).toBe(3);
  });
});

test.each([
  ["inside and clamped", outsideRules.filter((rule) => rule !== "extrapolate")],
  ["extrapolated", outsideRules.filter((rule) => rule === "extrapolate")],
])("any surface agrees with exact arithmetic, %s", (_, outside) => {
  const grid = { x: strictAxes(4), y: strictAxes(4), values: floats(16, 16), outside };
  forAll(150, grid, ({ x, y, values, outside }) => {
    const [alongX, alongY] = [x, y].map((axis) => concat(probesOf(axis), inRangeTargets(axis, 30)));
    const random = seeded(1);
    const [xs, ys] = [alongX, alongY].map((along) =>
      generate(120, () => along[Math.floor(random() * along.length)]),
    );
    verifySurface({ x, y, values: values.slice(0, x.length * y.length) }, outside, xs, ys);
  });
});

test.each([TINY * 2 ** 20, 1e-300, 1, 2 ** 1019, MAX / 2])(
  "a checkerboard of nearly ±2 × %d stays within 8 ulp",
  (scale) => {
    const random = seeded(5);
    const [x, y] = [12, 9].map((n) => generate(n, (at) => (at - 4 + 0.9 * random()) ** 3));
    const grid = gridOf(x, y, (i, j) => ((i + j) % 2 ? scale : -scale) * (2 - random() ** 4));
    verifySurface(grid, "clamp", inRangeTargets(x, 2500, 1), inRangeTargets(y, 2500, 2));
  },
);

test.each([
  ["too wide for a float", [-MAX, MAX]],
  ["a few subnormals wide", [-2 * TINY, 0, 5 * TINY]],
  ["of both kinds", [-MAX, 0, 3 * TINY, MAX]],
])("cells %s", (_, x) => {
  const random = seeded(7);
  for (const scale of [1e-310, 1, MAX]) {
    const grid = gridOf(x, [1, 3], () => scale * (2 * random() - 1));
    const [xs, ys] = everyPair(probesOf(x), [0, 1, 1.7, 3]);
    verifySurface(grid, "clamp", xs, ys);
    verifySurface(
      gridOf([1, 3], x, () => scale * random()),
      "clamp",
      ys,
      xs,
    );
  }
});

test.each(["clamp", "extrapolate", -1])("every algorithm finds the cells, with outside: %s", (outside) => {
  const [x, y] = [shapedTable("logarithmic", 150), shapedTable("clusters", 150).reverse()];
  const [xs, ys] = [probesOf(x), probesOf(y).reverse()];
  verifySurface(gridOf(x, y, seeded(2)), outside, xs, ys, variants);
});

test.each([
  [3, 200],
  [200, 3],
])("no algorithm carries a position between axes of %i and %i knots", (...lengths) => {
  const [x, y] = lengths.map((n) => shapedTable("linear", n));
  const [xs, ys] = [inRangeTargets(x, 1100, 1), inRangeTargets(y, 1100, 2)];
  verifySurface(gridOf(x, y, seeded(2)), "clamp", xs, ys, variants);
});

test("long axes, and a grid too large for the usual memory", () => {
  for (const lengths of [
    [100_000, 2],
    [2, 100_000],
    [1500, 1500],
  ]) {
    const [x, y] = lengths.map((n, seed) => shapedTable("gaussian", n, seed));
    verifySurface(gridOf(x, y, seeded(2)), "clamp", inRangeTargets(x, 300, 1), inRangeTargets(y, 300, 2));
  }
});

test("one hazard among ordinary points is noticed at any position", () => {
  const grid = { x: [0, 1, 2, 3], y: [0, 1], values: [1, 2, 5, 3, -MAX, MAX, MAX, Infinity] };
  for (const hazard of [NaN, -1, 1.5, 2, 2.5]) {
    for (let at = 0; at < 19; at++) {
      verifySurface(grid, 9, inRangeTargets([0, 1], 19).with(at, hazard), inRangeTargets([0, 1], 19, 2));
    }
  }
});

test("a slope on a grid line survives an overflowing rise, whatever the next line holds", () => {
  for (const beyond of [Infinity, -Infinity, NaN]) {
    verifySurface({ x: [0, 1], y: [0, 8], values: [-MAX, MAX, 0, beyond] }, "clamp", [0], [4]);
    verifySurface({ x: [0, 8], y: [0, 1], values: [-MAX, 0, MAX, beyond] }, "clamp", [4], [0]);
  }
});
