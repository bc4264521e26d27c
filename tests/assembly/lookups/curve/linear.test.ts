import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { shapedTable, shapes } from "../../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Curve, interp } from "../../../../bindings/index.js";
import { anyTargets, axes, floats, forAll, outsideRules } from "../../../support/arbitraries.js";
import { concat, MAX, nextDown, probesOf, TINY } from "../../../support/floats.js";
import { builds, variants } from "../../../support/variants.js";
import { expectAll, verifyCurve } from "../../../support/verify.js";

describe.each(builds)("%s", (build) => {
  /** Checks a batch, single numbers and the one-shot form. */
  function expectValues(x, values, outside, y, wanted) {
    const options = { build, outside };
    const curve = new Curve(x, values, options);
    expect([...curve.at(y)]).toEqual(wanted);
    expect(y.map((target) => curve.at(target))).toEqual(wanted);
    expect([...interp(y, x, values, options)]).toEqual(wanted);
    expect(y.map((target) => interp(target, x, values, options))).toEqual(wanted);
  }

  test.each([
    ["a knot ignores an infinite neighbour", [0, 1, 2], [5, 6, Infinity], [1], [6]],
    ["a knot ignores NaN on both sides", [0, 1, 2], [NaN, 6, NaN], [1, 0.5], [6, NaN]],
    [
      "-0 survives at its knots",
      [0, 1, 2, 3],
      [-0, 1, -0, -0],
      [-1, -0, 0, 2, 3, 4],
      [-0, -0, -0, -0, -0, -0],
    ],
    ["the greater side wins at a jump", [0, 2, 2, 4], [0, 2, 10, 12], [1, 2, 3], [1, 10, 11]],
    ["and on a descending axis too", [4, 2, 2, 0], [12, 10, 2, 0], [1, 2, 3], [1, 10, 11]],
    ["the middle of a triple knot is never seen", [0, 1, 1, 1, 2], [0, 1, NaN, 5, 7], [0.5, 1], [0.5, 5]],
    ["jumps at the ends", [0, 0, 1, 1], [1, 2, 3, 4], [-1, 0, 0.5, 1, 2], [1, 2, 2.5, 4, 4]],
    ["a descending axis", [4, 2], [40, 20], [3, 5, 1], [30, 40, 20]],
    ["one knot", [3], [7], [3, NaN, -Infinity, 9], [7, NaN, 7, 7]],
    ["a width that overflows", [-MAX, MAX], [0, 2], [0, -MAX, MAX], [1, 0, 2]],
    ["a rise that overflows", [0, 2], [-MAX, MAX], [1, 2], [0, MAX]],
    ["a slope that overflows", [0, 4 * TINY], [0, 8], [TINY, 3 * TINY], [2, 6]],
    ["a slope that underflows", [0, 2 ** 1000], [0, 2 ** -1000], [2 ** 999], [2 ** -1001]],
  ])("%s", (_, x, values, y, wanted) => expectValues(x, values, undefined, y, wanted));

  // The middle values are those of NumPy 2.4.
  test.each([
    [1, Infinity, Infinity],
    [Infinity, 1, Infinity],
    [1, -Infinity, -Infinity],
    [-Infinity, 1, -Infinity],
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
    [Infinity, -Infinity, NaN],
    [-Infinity, Infinity, NaN],
    [NaN, 1, NaN],
    [1, NaN, NaN],
    [Infinity, NaN, NaN],
  ])("between %d and %d lies %d, as in numpy.interp", (first, second, middle) => {
    expectValues(
      [0, 1],
      [first, second],
      "clamp",
      [-1, 0, 0.5, 1, 2],
      [first, first, middle, second, second],
    );
  });

  test.each([
    [undefined, [10, 10, 20, 20], [0, 0]],
    ["clamp", [10, 10, 20, 20], [0, 0]],
    ["extrapolate", [-Infinity, -10, 15, -Infinity], [20, -5]],
    [-1, [-1, -1, -1, -1], [NaN, NaN]],
    [NaN, [NaN, NaN, NaN, NaN], [NaN, NaN]],
    [{ below: 0, above: "extrapolate" }, [0, 0, 15, -Infinity], [NaN, -5]],
    [{ below: "extrapolate" }, [-Infinity, -10, 20, 20], [20, 0]],
    [{ above: Infinity }, [10, 10, Infinity, Infinity], [0, NaN]],
  ])("outside: %p, by the value of x in either order", (outside, wanted, [below, above]) => {
    const y = [-Infinity, 0, 5, Infinity, 1, 2, 4, NaN];
    for (const order of [(array) => array, (array) => array.toReversed()]) {
      const [x, values] = [order([1, 2, 4]), order([10, 30, 20])];
      expectValues(x, values, outside, y, [...wanted, 10, 30, 20, NaN]);
      const slope = new Float64Array(y.length);
      interp(y, x, values, { build, outside, slope });
      expect([...slope]).toEqual([below, below, above, above, 20, -5, -5, NaN]);
    }
  });

  test.each([
    ["an end interval of no width is constant", [0, 0, 1, 1], [1, 2, 3, 4], [-5, 5, Infinity], [1, 4, 4]],
    ["one knot is constant", [3], [7], [-Infinity, 0, 9], [7, 7, 7]],
    ["a level interval stays level", [0, 1], [2, 2], [-Infinity, MAX, Infinity], [2, 2, 2]],
    ["a step that overflows may end in range", [0, 1], [-(2 ** 1023), -(2 ** 1022)], [4], [2 ** 1023]],
  ])("extrapolating: %s", (_, x, values, y, wanted) => expectValues(x, values, "extrapolate", y, wanted));

  test("the error on a smooth function falls fourfold as the knots double", () => {
    const y = inRangeTargets([0, 3], 5000);
    const errors = [16, 32, 64, 128, 256].map((intervals) => {
      const x = generate(intervals + 1, (at) => 3 * (at / intervals) ** 1.25);
      const results = new Curve(x, x.map(Math.sin), { build }).at(y);
      return Math.max(...results.map((value, at) => Math.abs(value - Math.sin(y[at]))));
    });
    for (let at = 1; at < errors.length; at++)
      expect(Math.log2(errors[at - 1] / errors[at])).toBeCloseTo(2, 1);
  });

  test("the axis and the values are copied", () => {
    const [x, values] = [Float64Array.of(2, 0), Float64Array.of(20, 0)];
    const curve = new Curve(x, values, { build });
    expect([...x, ...values]).toEqual([2, 0, 20, 0]);
    x.fill(7);
    values.fill(7);
    expect(curve.at(1)).toBe(10);
  });

  test("a curve of a million knots is exact at each", () => {
    const x = shapedTable("bursts", 1_000_000).reverse();
    const values = generate(x.length, seeded(3));
    expectAll(new Curve(x, values, { build }).at(x), values, "knots", x);
  });
});

test("any curve agrees with exact arithmetic", () => {
  const outside = fc.oneof(outsideRules, fc.record({ below: outsideRules, above: outsideRules }));
  forAll(
    600,
    { x: axes(1, 8), values: floats(8, 8), outside, y: anyTargets },
    ({ x, values, outside, y }) => {
      const between = x.length > 1 ? inRangeTargets(x, 16) : [];
      verifyCurve(x, values.slice(0, x.length), outside, concat(probesOf(x), y, between));
    },
  );
});

test.each([TINY * 2 ** 20, 1e-300, 1, 2 ** 1019, MAX / 2])(
  "values that swing between nearly ±2 × %d stay within 8 ulp",
  (scale) => {
    const random = seeded(5);
    const x = generate(200, (at) => (at - 100 + 0.9 * random()) ** 3);
    const values = x.map((_, at) => (at % 2 ? scale : -scale) * (2 - random() ** 4));
    verifyCurve(x, values, "extrapolate", concat(probesOf(x), inRangeTargets(x, 3000)));
  },
);

test.each(shapes)("every algorithm interpolates on a %s axis", (shape) => {
  const x = shapedTable(shape, 120);
  verifyCurve(x, generate(x.length, seeded(2)), "extrapolate", probesOf(x), variants);
});

test("one hazard among ordinary targets is noticed at any position", () => {
  const x = [0, 1, 2, 3, 4, 5];
  for (const hazard of [NaN, Infinity, 3, 3.5, 4.5]) {
    for (let at = 0; at < 19; at++) {
      verifyCurve(x, [1, 4, 2, -MAX, MAX, Infinity], "clamp", inRangeTargets([0, 2], 19).with(at, hazard));
    }
  }
});

// Far from 0, a one-shot call follows the chords with no check but on a whole block's extremes.
test.each([
  ["ordinary values", 1e6, 1, 1],
  ["knots just short of a negative power of two", -4096, 1, 1],
  ["chords that underflow", 2 ** 1010, 2 ** 990, 2 ** -60],
  ["subnormal values", 1e6, 1, 50 * TINY],
  ["chords that overflow", 2 ** -980, 2 ** -1000, 2 ** 60],
])("a long table that is used once keeps its bits and its range, with %s", (_, end, spacing, scale) => {
  const random = seeded(9);
  const x = generate(400, (at) => end - (at && at + 0.9 * random()) * spacing).reverse();
  const y = x.slice(1).map(nextDown);
  for (let run = 0; run < 20; run++) {
    const values = generate(x.length, (at) => (at % 2 ? 0 : scale * random()));
    if (run === 0) verifyCurve(x, values, "clamp", y);
    const wanted = new Curve(x, values).at(y);
    expect(Math.min(...wanted)).toBeGreaterThanOrEqual(0);
    for (const build of builds) expectAll(interp(y, x, values, { build }), wanted, build, y);
  }
});
