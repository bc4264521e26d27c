import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { Curve, interp, Workspace } from "../../../../bindings/index.js";
import { anyTargets, forAll, strictAxes } from "../../../support/arbitraries.js";
import { concat, MAX, nextDown, nextUp, probesOf, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { answers, fits, logs, near, ordinaryTables, partsOf } from "./checks.js";
import { define, methods, steps } from "./definitions.js";

/** Where each target lands, which a curve shows whose values are its knots. */
const landings = (x, y, outside = "wrap") => answers(x, x, { outside }, y).value;

describe("wrap", () => {
  const [x, values] = [
    [0, 90, 180, 270, 360],
    [0, 1, 2, 3, 0],
  ];

  test("angles go round the circle", () => {
    expect(answers(x, values, { outside: "wrap" }, [-45, 450]).value).toEqual([1.5, 1]);
  });

  test("a target lands on the least knot but never on the greatest, where one that is on it stays", () => {
    expect(landings([0, 360], [720, -360, 360, -1e-20, nextUp(360)])).toEqual([
      0,
      0,
      360,
      nextDown(360),
      nextUp(360) - 360,
    ]);
    expect(answers([0, 1], [5, 6], { method: "previous", outside: "wrap" }, [-1e-30, 1, 2]).value).toEqual([
      5, 6, 5,
    ]);
  });

  test("an infinite target gives NaN, and is flagged", () => {
    const wanted = { value: [NaN, NaN, NaN], slope: [NaN, NaN, NaN], flags: [1, 2, 0] };
    for (const method of methods)
      expect(answers(x, values, { method, outside: "wrap" }, [-Infinity, Infinity, NaN])).toEqual(wanted);
  });

  test("the move is by exact periods, however many", () => {
    const random = seeded(3);
    const y = generate(
      600,
      (at) => (at % 2 ? 1 : -1) * (1 + random()) * 2 ** (10 + (at % 3 ? at / 10 : at * 1.6)),
    );
    for (const period of [256, 360, 2 * Math.PI]) {
      const wanted = Array.from(y, (target) => (target % period) + (target % period < 0 ? period : 0));
      expectAll(
        landings([0, period], y),
        wanted.map((landing) => near(landing, 4e-16 * period)),
        "landing",
        y,
      );
    }
    expect(landings([-180, 180], [1e20, -1e308, 190])).toEqual([
      (1e20 % 360) - 360,
      (-1e308 % 360) + 360,
      -170,
    ]);
  });

  test("a period may overflow", () => {
    expect(landings([-(2 ** 1023), 2 ** 1023], [1.5 * 2 ** 1023, -1.5 * 2 ** 1023])).toEqual([
      -(2 ** 1022),
      2 ** 1022,
    ]);
  });

  test("any finite target lands short of the greatest knot of any axis", () => {
    forAll(500, { x: strictAxes(2), y: anyTargets }, ({ x, y }) => {
      const targets = concat(y, probesOf(x), [MAX, -MAX]).filter(Number.isFinite);
      const { value } = answers(x, x, { method: "previous", outside: "wrap" }, targets);
      expect(value).toEqual(
        Array.from(targets, (target) => (target === Math.max(...x) ? Math.max(...x) : Math.min(...x))).map(
          (knot) => x.find((own) => own === knot),
        ),
      );
    });
  });

  test("every method repeats itself, in the caller's units", () => {
    forAll(
      300,
      {
        table: ordinaryTables({ jumps: true }),
        options: fits(methods),
        log: fc.option(logs, { nil: undefined }),
      },
      ({ table: { x, values }, options, log }) => {
        const period = Math.abs(x.at(-1) - x[0]);
        const y = partsOf(x, [0.25, 0.5]).filter((target) => target < Math.max(...x));
        const moved = y.map((target, at) => target + period * [0, -1, 3, -70, 1][at % 5]);
        const inside = answers(x, values, { ...options, log }, y);
        const onTop = moved.map((target) => target === Math.max(...x));
        const { value, slope } = answers(
          x,
          values,
          { ...options, log, outside: "wrap" },
          moved.map((target, at) => (onTop[at] ? y[at] : target)),
        );
        expect({ value, slope }).toEqual({ value: inside.value, slope: inside.slope });
      },
    );
  });

  test("one end may wrap alone", () => {
    expect(landings([0, 8], [-1, 9], { below: "wrap" })).toEqual([7, 8]);
    expect(landings([0, 8], [-1, 9], { below: -3, above: "wrap" })).toEqual([-3, 1]);
  });

  test("an axis of no width clamps", () => {
    expect(answers([2, 2], [5, 6], { outside: "wrap" }, [-Infinity, 1, 2, 3]).value).toEqual([5, 5, 6, 6]);
  });
});

describe("tangent", () => {
  test("a natural spline goes on straight, at one end or both", () => {
    const at = (outside) =>
      answers([0, 1, 2, 3, 4], [0, 2, 0, -2, 0], { method: "spline", ends: "natural", outside }, [
        -1,
        8,
        Infinity,
      ]);
    expect(at("tangent")).toEqual({ value: [-3, 12, Infinity], slope: [3, 3, 3], flags: [1, 2, 2] });
    expect(at({ above: "tangent" }).value).toEqual([0, 12, Infinity]);
    expect(at({ below: "tangent", above: "extrapolate" }).value).toEqual([-3, -52, -Infinity]);
  });

  test("it has the end's value and slope, in the logarithm where there is one, and changes nothing within", () => {
    const table = ordinaryTables({ jumps: true });
    forAll(
      400,
      { table, fit: fits(methods), log: fc.option(logs, { nil: [] }) },
      ({ table: { x, values }, fit, log }) => {
        const options = { ...fit, log };
        const [least, greatest] = [Math.min(...x), Math.max(...x)];
        // Where the least knot is repeated, the end is that jump's lesser side.
        fc.pre(x.indexOf(least) === x.lastIndexOf(least));
        const y = [least - 0.25, greatest + 0.5];
        const wanted = [least, greatest].map((end, side) => {
          const { value, slope } = define(x, values, options)(end);
          const rise = slope * (log.includes("x") ? end * Math.log(y[side] / end) : y[side] - end);
          const reached = log.includes("values") ? value * Math.exp(rise / value) : value + rise;
          return near(reached, 1e-9 * (Math.abs(reached) + (log.includes("values") ? 0 : 1)));
        });
        const got = answers(x, values, { ...options, outside: "tangent" }, [...y, ...partsOf(x)]);
        expectAll(got.value.slice(0, 2), wanted, JSON.stringify(options), y);
        const within = answers(x, values, options, partsOf(x));
        expect([got.value.slice(2), got.slope.slice(2)]).toEqual([within.value, within.slope]);
      },
    );
  });

  test.each(steps)("%s keeps the end value, even where there is no logarithm", (method) => {
    const { value } = answers([1, 2], [5, 6], { method, log: ["x"], outside: "tangent" }, [-1, 0, 0.5, 9]);
    expect(value).toEqual([5, 5, 5, 6]);
  });
});

test.each(methods)("%s clamps with slope 0, and gives a number with slope NaN", (method) => {
  const y = [-Infinity, nextDown(1), nextUp(5), Infinity];
  const beyond = (outside) => answers([1, 2, 4, 5], [3, 1, 4, 9], { method, outside }, y);
  expect(beyond("clamp")).toMatchObject({ value: [3, 3, 9, 9], slope: [0, 0, 0, 0] });
  expect(beyond({ below: NaN, above: -0 })).toMatchObject({
    value: [NaN, NaN, -0, -0],
    slope: y.map(() => NaN),
  });
});

test.each(["clamp", "extrapolate", "wrap", NaN])(
  "flags tell the side under %p, in either order",
  (outside) => {
    const y = [nextDown(1), 1, 2, 4, nextUp(4), NaN, -Infinity, Infinity, 0, 3, 9];
    for (const x of [
      [1, 2, 4],
      [4, 2, 1],
    ])
      expect(answers(x, x, { outside }, y).flags).toEqual([1, 0, 0, 0, 2, 0, 1, 2, 1, 0, 2]);
  },
);

describe.each(builds)("error, %s", (build) => {
  const options = { build, outside: "error" };
  const curve = new Curve([4, 2, 1], [40, 20, 10], options);

  test("the ends and NaN are not beyond the axis", () => {
    expect(answers([1, 2, 4], [10, 20, 40], options, [1, 4, NaN])).toEqual({
      value: [10, 40, NaN],
      slope: [10, 10, NaN],
      flags: [0, 0, 0],
    });
  });

  test("it names the first target beyond the axis, and nothing is written", () => {
    const workspace = new Workspace({ bytes: 4 << 20 });
    const length = 70_003;
    for (const make of [() => new Float64Array(length), () => workspace.float64(length)]) {
      const [y, out, slope, flags] = [make(), make(), make(), new Int32Array(length)];
      for (const at of [0, 1, 7, 8, 255, 256, 16_384, 65_537, length - 2]) {
        y.fill(3).fill(-Infinity, -1)[at] = 4.5;
        const error = new RangeError(`y: expected a target from 1 to 4 at index ${at}, got 4.5`);
        expect(() => curve.at(y, { out, slope, flags })).toThrow(error);
        expect(() => interp(y, [1, 4], [0, 1], { ...options, out, slope, flags })).toThrow(error);
      }
      expect([out, slope, flags].some((array) => array.some(Boolean))).toBe(false);
    }
  });

  test("a single number is refused too", () => {
    expect(() => curve.at(0.5)).toThrow(RangeError);
    expect(() => interp(0.5, [1, 4], [0, 1], options)).toThrow("y: expected a target from 1 to 4, got 0.5");
  });

  test("one end may refuse alone", () => {
    const floored = new Curve([1, 4], [10, 40], { build, outside: { below: "error", above: "extrapolate" } });
    expect(floored.at(5)).toBe(50);
    expect(() => floored.at([5, 0])).toThrow("at index 1, got 0");
  });
});

test.each([
  [[360, 720], -1e-14, 1],
  [[360, 720], 1e-14, 0],
  [[360, 720], 0, 0],
  [[-720, -360], -1e-14, 1],
  [[-720, -360], 1e-14, 0],
  [[1, 3], -1 - 2 ** -52, 1],
  [[3, 4], 2 ** -60, 0],
  [[3, 4], -(2 ** -60), 1],
  [[0, 1e300], -TINY, 1],
  [[0, MAX], -2 * TINY, 1],
  [[1e300, 2e300], -TINY, 1],
  [[1e300, 2e300], TINY, 0],
  [[TINY, 1e300], 0, 1],
  [[TINY, 1e300], -1e300, 1],
  [[-1e300, -TINY], -2e300, 1],
  [[-1e300, 0], TINY, 0],
  [[-1e308, TINY], 1e308, 1],
  [[-1e308, -TINY], 1e308, 0],
])("beside the seam of %j, a target of %d wraps to end %d", (x, target, end) => {
  expect(answers(x, [0, 1], { method: "nearest", outside: "wrap" }, [target]).value).toEqual([end]);
});
