// What parts a curve into stretches, besides a jump: a gap, a zero under log, and a chord that overflows. And what
// does not: a chord that underflows.

import fc from "fast-check";
import { generate } from "../../../../bench/workloads/random.js";
import { axes, floats, forAll } from "../../../support/arbitraries.js";
import { MAX, probesOf } from "../../../support/floats.js";
import { right } from "../../../support/oracle.js";
import { expectAll } from "../../../support/verify.js";
import { answers, expectDefinition, fits, logs, near, partsOf, tablesWith } from "./checks.js";
import { bent, methods, steps } from "./definitions.js";

const anyLog = fc.option(logs, { nil: [] });
const around = (x) => [...partsOf(x), Math.min(...x) - 0.05, Math.max(...x) + 0.05];

test("every method follows its definition beside gaps and zeros", () => {
  forAll(
    1200,
    { table: tablesWith(NaN, 0, 0), options: fits(methods), log: anyLog, fromZero: fc.boolean() },
    ({ table, options, log, fromZero }) => {
      const x = table.x.map((knot) => knot - (fromZero ? Math.min(...table.x) : 0));
      expectDefinition(x, table.values, { ...options, log }, [...around(x), 0, -0.01], 1e-11);
    },
  );
});

test("beside gaps and zeros, an end that clamps keeps its value, and no rule changes what lies within", () => {
  const outside = fc.constantFrom("clamp", "tangent", 7);
  forAll(
    400,
    { table: tablesWith(NaN, 0, 0), fit: fits(methods), log: anyLog, outside },
    ({ table, fit, log, outside }) => {
      const x = table.x.map((knot) => knot - Math.min(...table.x));
      const at = (rule, y) => answers(x, table.values, { ...fit, log, outside: rule }, y);
      expect(at(outside, partsOf(x))).toEqual(at("extrapolate", partsOf(x)));
      const ends = [table.values[0], table.values.at(-1)];
      expect(at("clamp", x[0] > x.at(-1) ? [99, -1] : [-1, 99])).toMatchObject({
        value: ends,
        slope: [0, 0],
      });
    },
  );
});

test("on any table with gaps and zeros, knots are exact, and only a gap gives NaN", () => {
  const knots = axes(1, 8).map((x) => x.map(Math.abs).sort());
  const heights = floats(8, 8, (value) => Math.abs(value) !== Infinity).map((array) => array.map(Math.abs));
  const options = fits(["linear", ...bent]);
  forAll(600, { x: knots, heights, options, log: anyLog }, ({ x, heights, options, log }) => {
    const values = heights.slice(0, x.length);
    const y = probesOf(x).filter((target) => target >= x[0] && target <= x.at(-1));
    const wanted = Array.from(y, (target) => {
      const [from, to] = values.slice(right(x, target) - 1);
      return x.includes(target) ? from : (got) => Number.isNaN(got) === Number.isNaN(from + to);
    });
    expectAll(answers(x, values, { ...options, log }, y).value, wanted, options.method, y);
  });
});

test.each([
  [[0, 1, 2, 3, 4], [7, NaN, 1, 2, 4], { method: "pchip" }, [0, 0.5, 2.5], [7, NaN, 1.3958333333333335]],
  [[1, 2, 8], [0, 3, 48], { log: ["x", "values"] }, [1.5, 4], [1.5, 12]],
  [[0, 1, 100], [200, 210, 250], { log: ["x"] }, [0, 0.5, 10], [200, 205, 230]],
  [[0n, 2n, 2n ** 61n + 1n], [0, 1, 61], { log: ["x"] }, [0n, 1n, 1024n], [0, 0.5, 10]],
  [[1, 9, 81], [0, 1, 2], { log: ["x", "values"], method: "nearest" }, [4, 6, 28], [0, 1, 2]],
])("%p with values %p and %j", (x, values, options, y, wanted) => {
  expectAll(
    answers(x, values, options, y).value,
    wanted.map((value) => near(value, 4e-15)),
  );
});

test.each(steps)("%s gives NaN only where it picks a NaN, under log too", (method) => {
  const at = (log) => answers([1, 2, 3], [5, NaN, 6], { method, log }, [1.25, 2.75]).value;
  expect(at(["values"])).toEqual({ previous: [5, NaN], next: [NaN, 6], nearest: [5, 6] }[method]);
});

describe.each(bent)("%s", (method) => {
  test("is bent on and beside a chord that underflows", () => {
    for (let at = 0; at < 6; at++) {
      const x = generate(7, (knot) => knot);
      const values = [2, 1, 3, 1, 2, 5, 4].with(at, 0).with(at + 1, 1e-310);
      expectDefinition(x, values, { method }, around(x));
    }
  });

  test("keeps its digits where chords are barely normal", () => {
    const [x, values] = [generate(6, (knot) => knot), [0, 2 ** -40, 1, 9, 11, 30]];
    const y = partsOf(x.subarray(1));
    const wanted = answers(x, values, { method }, y).value.map((value) => near(value, 1e-13));
    const stretch = (knot) => knot * 2 ** 1000;
    const [flat, tiny] = [x.map(stretch), values.map((value) => value * 2 ** -22)];
    const { value } = answers(flat, tiny, { method }, y.map(stretch));
    expectAll(
      value.map((result) => result * 2 ** 22),
      wanted,
      method,
      y,
    );
  });

  test("is straight where every slope underflows", () => {
    const { value } = answers([0, 1e300, 2e300, 3e300], [0, 1e-30, 4e-30, 9e-30], { method }, [1.5e300]);
    expectAll(value, [near(2.5e-30, 1e-44)]);
  });

  test("fits the rest on its own beside a chord that overflows", () => {
    const [x, values] = [
      [1e-300, 1, 2, 3.5, 4],
      [1e10, 2e10, 0, 3e10, 1e10],
    ];
    const y = partsOf(x);
    expect(answers([0, ...x], [-1e10, ...values], { method }, y)).toEqual(answers(x, values, { method }, y));
  });
});

test("a spline of a Gaussian is a spline, though its tails underflow", () => {
  expectAll(answers([0, 1, 2, 3, 4, 5], [0, 1, 0, 1, 0, 1e-310], { method: "spline" }, [0.5]).value, [
    near(1.1625, 1e-15),
  ]);
  const gaussian = (at) => Math.exp(-at * at);
  const x = generate(601, (at) => at / 10 - 30);
  const y = generate(200, (at) => at / 33 - 3);
  expectAll(
    answers(x, x.map(gaussian), { method: "spline" }, y).value,
    Array.from(y, (target) => near(gaussian(target), 1e-5)),
  );
});

test("a chord that nearly overflows leaves the rest of a spline bent", () => {
  const x = generate(700, (at) => at);
  const values = x.map(Math.sin);
  const y = [690.5, 698.25];
  const wanted = answers(x, values, { method: "spline" }, y).value.map((value) => near(value, 1e-15));
  expectAll(answers(x, values.with(3, MAX / 2), { method: "spline" }, y).value, wanted);
});
