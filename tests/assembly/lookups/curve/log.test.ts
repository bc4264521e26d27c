import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { axes, floats, forAll } from "../../../support/arbitraries.js";
import { MAX, nextDown, nextUp, probesOf, TINY } from "../../../support/floats.js";
import { right } from "../../../support/oracle.js";
import { expectAll } from "../../../support/verify.js";
import { answers, expectDefinition, fits, logs, near, ordinaryTables, partsOf } from "./checks.js";
import { bounded, methods } from "./definitions.js";

const log = ["x", "values"];
const ULP = 2 ** -52;

test("every method follows its definition in logarithms, with slopes in the caller's units", () => {
  forAll(
    800,
    { table: ordinaryTables({ jumps: true }), options: fits(methods), log: logs },
    ({ table: { x, values }, options, log }) => {
      // The rational method's weights are ratios of bends, which are only rounding where three knots are in line.
      const heights = values.map((value, at) =>
        options.method === "rational" ? value + Math.sin(at) ** 2 : value,
      );
      expectDefinition(
        x,
        heights,
        { ...options, log },
        [...partsOf(x), Math.min(...x) - 0.05, Math.max(...x) + 0.05],
        1e-11,
      );
    },
  );
});

test("a power law is straight, and its knots are exact", () => {
  const { value, slope } = answers([10, 1000], [5, 500], { log }, [100, 1000, 10]);
  expectAll(value, [near(50, 200 * ULP), 500, 5]);
  expectAll(slope, Array(3).fill(near(0.5, 4 * ULP)));
});

test("on any positive table, knots are exact and the bounded methods stay in range", () => {
  const positive = (value) => value > 0 && value < Infinity;
  const knots = axes(1, 8).map((x) => x.map((knot) => Math.abs(knot) || 1).sort());
  const values = floats(8, 8, Number.isFinite).map((array) => array.map((value) => Math.abs(value) || 1));
  forAll(
    700,
    { x: knots, values, options: fits(methods), log: logs, outside: fc.constantFrom("clamp", "extrapolate") },
    ({ x, values, options, log, outside }) => {
      const y = probesOf(x).filter((target) => positive(target) && target >= x[0] && target <= x.at(-1));
      const wanted = Array.from(y, (target) => {
        const [from, to] = values.slice(right(x, target) - 1);
        if (x.includes(target)) return from;
        return (got) =>
          bounded.includes(options.method)
            ? got >= Math.min(from, to) && got <= Math.max(from, to)
            : !Number.isNaN(got);
      });
      expectAll(
        answers(x, values.slice(0, x.length), { ...options, log, outside }, y).value,
        wanted,
        options.method,
        y,
      );
    },
  );
});

// docs/interpolation.md gives these two bounds.
test("the logarithm keeps its digits, however near or far the knots", () => {
  const random = seeded(1);
  for (const spread of [1e-12, 1e-6, 0.01, 0.5, 3, 1e5, 1e200]) {
    const from = 1e-100 * (1 + random());
    const logFrom = (target) => Math.log1p((target - from) / from);
    const to = from * (1 + spread);
    const y = generate(500, () => from * (1 + spread) ** random());
    const wanted = Array.from(y, (target) => near(logFrom(target), 8 * ULP * logFrom(target)));
    expectAll(answers([from, to], [0, logFrom(to)], { log: ["x"] }, y).value, wanted, `spread ${spread}`, y);
  }
});

test("the exponential's error grows only with the logarithm of the two values' ratio", () => {
  const y = generate(513, (at) => at / 512);
  for (const ratio of [1 + 1e-9, 1.3, 0.5, 10, 1e-7, 1e300]) {
    const tolerance = 4 * (1 + Math.abs(Math.log(ratio))) * ULP;
    const wanted = Array.from(y, (part) => near(ratio ** part, tolerance * ratio ** part));
    expectAll(answers([0, 1], [1, ratio], { log: ["values"] }, y).value, wanted, `ratio ${ratio}`, y);
  }
});

test("subnormal and vast numbers have logarithms too", () => {
  const y = [2 * TINY, 2 ** -1030, 2 ** -500, 1, 2 ** 1000];
  expectAll(
    answers([TINY, 2 ** 1023], [-1074, 1023], { log: ["x"] }, y).value,
    y.map((target) => near(Math.log2(target), 1e-12)),
  );
  const powers = [-1070, -1000, 0, 1020];
  const wanted = powers.map((power) => near(2 ** power, 1e-12 * 2 ** power));
  expectAll(answers([-1074, 1023], [TINY, 2 ** 1023], { log: ["values"] }, powers).value, wanted);
  const beyond = answers([0, 1], [1, 2], { log: ["values"], outside: "extrapolate" }, [
    -Infinity,
    -2000,
    2000,
    MAX,
    Infinity,
  ]);
  expect(beyond.value).toEqual([0, 0, Infinity, Infinity, Infinity]);
});

test("the search compares the caller's own numbers, though their logarithms are equal", () => {
  const x = [1e300, nextUp(1e300), nextUp(nextUp(nextUp(1e300)))];
  expect(Math.log(x[0])).toBe(Math.log(x[2]));
  const { value } = answers(x, [1, 2, 4], { log: ["x"] }, [...x, nextDown(x[2])]);
  expectAll(value, [1, 2, 4, near(3, 1e-14)]);
});

test.each(methods)("for %s, a target of 0 or less lies below the axis, and extrapolates to NaN", (method) => {
  const y = [0, -0, -1, -Infinity];
  const each = (number) => y.map(() => number);
  const below = (outside) => answers([1, 10, 50], [3, 4, 9], { method, log, outside }, y);
  expect(below("clamp")).toEqual({ value: each(3), slope: each(0), flags: each(1) });
  expect(below(-5)).toEqual({ value: each(-5), slope: each(NaN), flags: each(1) });
  expect(below("extrapolate")).toEqual({ value: each(NaN), slope: each(NaN), flags: each(1) });
  expect(answers([2], [3], { method, log, outside: "extrapolate" }, y).value).toEqual(each(3));
});

test("an infinite target is clamped, or followed", () => {
  expect(answers([1, 10], [3, 4], { log }, [Infinity, NaN])).toMatchObject({
    value: [4, NaN],
    slope: [0, NaN],
  });
  expect(answers([1, 10], [4, 3], { log, outside: "extrapolate" }, [Infinity]).value).toEqual([0]);
});

test.each([NaN, Infinity])(
  "beside a value of %d, a target whose distance rounds to a knot is not on it",
  (odd) => {
    const y = [1e-100, nextUp(1e-100), nextDown(1e100), 1e100];
    expect(answers([1e-100, 1e100], [odd, 5], { log: ["x"] }, y).value).toEqual([odd, odd, odd, 5]);
    expect(answers([1e-100, 1e100], [5, odd], { log: ["x"] }, y).value).toEqual([5, odd, odd, odd]);
  },
);

test("a logarithmic axis takes any values that its method does", () => {
  const { value } = answers([1, 4, 16], [-1, 1, Infinity], { log: ["x"] }, [2, 4, 8]);
  expectAll(value, [near(0, 4 * ULP), 1, Infinity]);
});

test.each([1, 2 ** -1070, 2 ** 1000])(
  "nearest measures in the logarithm, and a tie goes to the lesser knot, at %d",
  (unit) => {
    const y = [9 * unit, 10 * unit, nextUp(10 * unit), 40 * unit];
    expect(answers([unit, 100 * unit], [1, 2], { method: "nearest", log }, y).value).toEqual([1, 1, 2, 2]);
  },
);
