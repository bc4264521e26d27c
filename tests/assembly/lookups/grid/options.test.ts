// Every combination of method, rules, logarithms and shape, against the definitions.

import fc from "fast-check";
import { Grid, Surface } from "../../../../bindings/index.js";
import { forAll } from "../../../support/arbitraries.js";
import { MAX, nextDown, nextUp, TINY } from "../../../support/floats.js";
import { builds, variants } from "../../../support/variants.js";
import { everyPair, expectAll } from "../../../support/verify.js";
import { gridAt, namedLog, near, pointAt, randomPoints, randomTable } from "./oracle.js";

const rule = fc.constantFrom("clamp", "extrapolate", "wrap", -7, 42.5, Number.NaN);
const seed = fc.nat();

const settings = (axes, longest, ...methods) => ({
  lengths: fc.array(fc.integer({ min: 1, max: longest }), { minLength: axes, maxLength: axes }),
  method: fc.constantFrom(...methods),
  outside: fc.oneof(rule, fc.array(rule, { minLength: axes, maxLength: axes })),
  log: fc.oneof(fc.constant([]), fc.subarray([...Array(axes).keys(), "values"])),
  seed,
});

/** Infinite targets have a defined answer unless a line is extrapolated. */
function hazardsFor({ outside, method }) {
  const extrapolates = [outside].flat().includes("extrapolate") && method !== "nearest";
  return [Number.NaN, 0, -1.3, ...(extrapolates ? [] : [Infinity, -Infinity])];
}

test("a surface's values, slopes and flags follow their definitions, with the same bits however they are asked for", () => {
  forAll(250, settings(2, 7, "linear", "nearest", "rational", "cubic"), ({ lengths, seed, ...options }) => {
    const table = randomTable(lengths, 1, seed);
    const points = randomPoints(table, 61, seed + 1, hazardsFor(options));
    const wanted = Array.from(points[0], (_, at) => gridAt(table, options, pointAt(points, at)));
    const [simd, scalar] = builds.map((build) => {
      const surface = new Surface(...table.axes, table.values, {
        ...options,
        log: namedLog(options.log),
        build,
      });
      const got = {
        slopeX: new Float64Array(61),
        slopeY: new Float64Array(61),
        flags: new Int32Array(61).fill(-1),
      };
      const value = surface.at(...points, got);
      expectAll(surface.at(...points), value, "without slopes", ...points);
      expectAll(
        points[0].map((x, at) => surface.at(x, points[1][at])),
        value,
        "single points",
        ...points,
      );
      const slopeY = new Float64Array(61);
      surface.at(...points.map((targets) => targets.toReversed()), { slopeY });
      expectAll(slopeY.reverse(), got.slopeY, "slopeY alone", ...points);
      return { value, ...got };
    });
    for (const name in simd) expectAll(scalar[name], simd[name], `scalar ${name}`, ...points);
    expectAll(
      simd.value,
      wanted.map(({ value, scale }) => near(value, 1e-12 * scale)),
      "value",
      ...points,
    );
    expectAll(
      simd.flags,
      wanted.map(({ flags }) => flags),
      "flags",
      ...points,
    );
    for (const [k, name] of ["slopeX", "slopeY"].entries()) {
      const slopes = wanted.map(({ slopes, slopeScales }) => near(slopes[k], 1e-11 * slopeScales[k]));
      expectAll(simd[name], slopes, name, ...points);
    }
  });
});

test.each([1, 2, 3, 4, 5, 6])("a grid of %i axes follows its definition, in every field", (axes) => {
  const shapes = {
    ...settings(axes, 9 - axes, "linear", "linear", "nearest", "cubic", "cubic"),
    fields: fc.integer({ min: 1, max: 9 }),
  };
  forAll(Math.ceil(150 / axes ** 1.5), shapes, ({ lengths, seed, ...options }) => {
    const { fields } = options;
    const table = randomTable(lengths, fields, seed);
    const points = randomPoints(table, 27, seed + 1, hazardsFor(options));
    const wanted = Array.from({ length: 27 * fields }, (_, at) =>
      gridAt(table, options, pointAt(points, Math.floor(at / fields)), at % fields),
    );
    const [simd, scalar] = builds.map((build) => {
      const grid = new Grid(table.axes, table.values, { ...options, build });
      const [flags, flag] = [new Int32Array(27).fill(-1), new Int32Array(1)];
      const results = grid.at(points, { flags });
      for (let at = 0; at < 27; at++) {
        expectAll(
          grid.at(pointAt(points, at), { flags: flag }),
          results.subarray(at * fields, (at + 1) * fields),
        );
        expectAll([flag[0], flags[at]], Array(2).fill(wanted[at * fields].flags), "flags");
      }
      return results;
    });
    expectAll(scalar, simd, "scalar build");
    expectAll(
      simd,
      wanted.map(({ value, scale }) => near(value, 1e-12 * scale)),
    );
  });
});

test.each([
  [[40, 9, 30], 1],
  [[5, 4, 3, 3, 2, 4], 5],
  [[150], 300],
])("every algorithm gives the same bits over many blocks, on %j with %i fields", (lengths, fields) => {
  const table = randomTable(lengths, fields, 1);
  const points = randomPoints(table, 1100, 2);
  points[0].sort();
  const options = { fields, outside: "wrap", log: [0] };
  const grid = new Grid(table.axes, table.values, options);
  const singles = Array.from(points[0]).flatMap((_, at) => [...grid.at(pointAt(points, at))]);
  for (const variant of variants) {
    expectAll(new Grid(table.axes, table.values, { ...options, ...variant }).at(points), singles);
  }
});

describe.each(builds)("%s", (build) => {
  test("an axis of one knot is constant, and all else is beyond it", () => {
    const lookUp = (outside) => {
      const got = { slopeX: new Float64Array(3), flags: new Int32Array(3) };
      const surface = new Surface([5], [0, 2, 4], [1, 3, 9], { outside, build });
      return [surface.at([5, 4, Infinity], [3, 3, 3], got), got.slopeX, got.flags].map((array) => [...array]);
    };
    for (const outside of ["clamp", "extrapolate", "wrap"]) {
      expect(lookUp(outside)).toEqual([
        [6, 6, 6],
        [0, 0, 0],
        [0, 1, 2],
      ]);
    }
    expect(lookUp(-1)).toEqual([
      [6, -1, -1],
      [0, NaN, NaN],
      [0, 1, 2],
    ]);
    expect(() => lookUp("error")).toThrow("xs: expected a target from 5 to 5 at index 1, got 4");
    expect(new Surface([5], [0, 2, 4], [1, 3, 9], { build }).at(5, 3)).toBe(6);
  });

  test("along a last axis of one knot, the next row is no neighbour", () => {
    const surface = new Surface([0, 3, 4], [1], [0.1, 0.7, NaN], { build });
    const xs = [0, 1, 2, 3];
    expect(surface.at(xs, [1, 1, 1, 1])).toEqual(new Grid([[0, 3]], [0.1, 0.7], { build }).at([xs]));
  });

  test("wrapping lands on the least knot, and leaves the greatest where it is", () => {
    const grid = new Grid([[0, 90, 180, 270, 360]], [0, 1, 2, 3, 7], { outside: "wrap", build });
    expect([...grid.at([[-45, 450, 360, 720, -360, Infinity]])]).toEqual([5, 1, 7, 0, 0, NaN]);
  });

  test.each([
    ["a tie", [0, 2], 1],
    ["a tie, descending", [2, 0], 1],
    ["a midpoint that rounds up", [1, 1 + 3 * 2 ** -52], 1 + 2 ** -52],
    ["neighbouring floats", [1, nextUp(1)], 1],
    ["the widest cell", [-MAX, MAX], 0],
    ["subnormals", [0, 3 * TINY], TINY],
    ["a logarithmic axis", [1, 100], 10, [0]],
  ])("nearest changes just after the middle, with %s", (_, axis, last, log = []) => {
    const grid = new Grid([axis], axis, { method: "nearest", log, build });
    expect([...grid.at([[last, nextUp(last)]])]).toEqual([Math.min(...axis), Math.max(...axis)]);
  });

  test("nearest copies any value, whatever its neighbours hold", () => {
    const values = [-0, NaN, 0.1, Infinity, 0, -MAX, TINY, MAX, -Infinity];
    const surface = new Surface([0, 1, 2], [0, 1, 2], values, { method: "nearest", build });
    const [xs, ys] = everyPair([-9, 0, 0.5, 0.7, 1.4, 1.9, 2], [-0.1, 0.3, 1, 1.5, 1.6, Infinity]);
    const knotOf = (target) => (target > 0.5) + (target > 1.5);
    const slopeX = new Float64Array(xs.length).fill(1);
    const wanted = xs.map((x, at) => values[3 * knotOf(x) + knotOf(ys[at])]);
    expectAll(surface.at(xs, ys, { slopeX }), wanted, "values", xs, ys);
    expectAll(slopeX, new Float64Array(xs.length), "slopes", xs, ys);
  });

  test.each(["linear", "nearest", "rational", "cubic"])(
    "with logarithms, every knot of %s is exact",
    (method) => {
      const [x, y] = [
        [TINY, 1e-200, 0.3, nextUp(0.3), 1e9, 1e9 + 1, MAX],
        [1000, 10, 7, 0.1],
      ];
      const values = Array.from(
        { length: 28 },
        (_, at) => [500, 0.1, TINY, 5, MAX][((at * at + at) % 7) % 5],
      );
      const surface = new Surface(x, y, values, { method, log: ["x", "y", "values"], build });
      const [xs, ys] = [values.map((_, at) => x[at >> 2]), values.map((_, at) => y[at & 3])];
      expectAll(surface.at(xs, ys), values, "knots", xs, ys);
    },
  );

  test("a power law is a straight line in logarithms, however close or far apart its knots", () => {
    const at = (axis, values, target) =>
      new Grid([axis], values, { log: [0, "values"], build }).at([target])[0];
    expect(at([10, 1000], [5, 500], 100)).toBeCloseTo(50, 12);
    expect(at([1e-300, 1e300], [1e300, 1e-300], 1e100) / 1e-100).toBeCloseTo(1, 11);
    expect(new Grid([[1e15, 1e15 + 4]], [0, 4], { log: [0], build }).at([1e15 + 1])[0]).toBeCloseTo(1, 13);
  });

  test("error names the first point beyond an axis that has the rule, and writes nothing", () => {
    const grid = new Grid(
      [
        [0, 1],
        [3, 2],
        [0, 1],
      ],
      new Uint8Array(8),
      { outside: ["clamp", "error", "error"], build },
    );
    for (const first of [0, 9, 255, 20_000, 20_002]) {
      const points = [9, 2, 1].map((target) => new Float64Array(20_003).fill(target));
      points[1].fill(NaN, 0, first).fill(3.5, first + 1);
      points[2][first] = nextDown(0);
      const [out, flags] = [new Float32Array(20_003).fill(7), new Int32Array(20_003).fill(7)];
      const call = () => grid.at(points, { out, flags });
      expect(call).toThrow(RangeError);
      expect(call).toThrow(`points[2]: expected a target from 0 to 1 at index ${first}, got -5e-324`);
      expect(new Set([...out, ...flags])).toEqual(new Set([7]));
    }
    expect([
      ...grid.at([
        [9, 0],
        [NaN, 3],
        [0, 1],
      ]),
    ]).toEqual([NaN, 0]);
    expect(() => grid.at([0, 4, 0])).toThrow("points[1]: expected a target from 2 to 3, got 4");
    const surface = new Surface([0, 1], [0, 1], [0, 1, 2, 3], { outside: "error", build });
    expect(() => surface.at(1, -1)).toThrow("ys: expected a target from 0 to 1, got -1");
    expect(surface.at(1, 1)).toBe(3);
  });
});
