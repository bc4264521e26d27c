// An inverse is judged by its residual: where a curve is nearly level, the answer itself is ill-conditioned.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { generate, seeded } from "../../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../../bench/workloads/targets.js";
import { Curve } from "../../../../../bindings/index.js";
import { axes, EFFORT, floats, forAll } from "../../../../support/arbitraries.js";
import { concat, nextDown, nextUp, show } from "../../../../support/floats.js";
import { right } from "../../../../support/oracle.js";
import { builds, variants } from "../../../../support/variants.js";
import { expectAll } from "../../../../support/verify.js";
import { fits, logs, near, ordinaryTables } from "../checks.js";
import { bent, bounded, cubics } from "../definitions.js";

const solvable = ["linear", ...bent];

/** The answers and their flags, once both builds, another order and single values have given the same bits. */
function solutions(x, values, { monotone, ...options }, levels) {
  const label = JSON.stringify(options);
  const flags = new Int32Array(levels.length).fill(-1);
  const answers = new Curve(x, values, options).solve(levels, { flags, monotone });
  for (const build of builds) {
    const curve = new Curve(x, values, { ...options, build });
    expectAll(
      curve.solve(levels.toReversed(), { monotone }).reverse(),
      answers,
      `${label}, ${build}`,
      levels,
    );
    const singles = Array.from(levels.slice(0, 200), (level) => curve.solve(level, { monotone }));
    expectAll(singles, answers.slice(0, 200), `single values of ${label}, ${build}`, levels);
  }
  return { answers: [...answers], flags: [...flags] };
}

/** Whether `at` gives the value there to within the bound, or passes it in a jump or before the next float. */
function isCrossing(curve, x, values, level, answer) {
  const interval = Math.max(Math.min(right(x, answer), x.length - 1) - 1, 0);
  const size = Math.max(
    0,
    ...values
      .slice(interval, interval + 2)
      .filter(Number.isFinite)
      .map(Math.abs),
  );
  const result = curve.at(answer);
  const passes = (next) => !(Math.sign(result - level) * Math.sign(curve.at(next) - level) > 0);
  const [before, after] = [values[x.indexOf(answer)], values[x.lastIndexOf(answer)]];
  if (before !== after && level >= Math.min(before, after) && level <= Math.max(before, after)) return true;
  const isClose = result === level || Math.abs(result - level) <= 1e-12 * size;
  return answer >= x[0] && answer <= x.at(-1) && (isClose || [nextDown(answer), nextUp(answer)].some(passes));
}

/** Holds the answers on an ascending axis that clamps to all that is promised. Returns how many were reached. */
function verifySolve(x, values, { monotone, ...options }, levels) {
  const curve = new Curve(x, values, options);
  const { answers, flags } = solutions(x, values, { ...options, monotone }, levels);
  const [first, last] = [values[0], values.at(-1)];
  const sign = last < first ? -1 : 1;
  const sides = Array.from(levels, (level) =>
    sign * level < sign * first ? 1 : sign * level > sign * last ? 2 : 0,
  );
  const crosses = (level) =>
    Object.assign((answer) => isCrossing(curve, x, values, level, answer), {
      toString: () => `a crossing of ${show(level)}`,
    });
  const wanted = sides.map((side, at) =>
    Number.isNaN(levels[at]) ? NaN : [crosses(levels[at]), x[0] + 0, x.at(-1) + 0][side],
  );
  expectAll(flags, sides, `flags of ${JSON.stringify(options)}`, levels);
  expectAll(
    answers.map((answer) => answer + 0),
    wanted,
    JSON.stringify(options),
    levels,
  );
  return sides.filter((side) => !side).length;
}

/** The values themselves, and what `at` gives elsewhere, with some nudged or thrown far. */
function levelsOf(x, values, options, count = 40) {
  const levels = concat(new Curve(x, values, options).at(inRangeTargets(x, count, 5)), values, values, [NaN]);
  return levels.map((level, at) => [nextUp(level), nextDown(level), 3 * level, -level][at % 9] ?? level);
}

const ascending = (array) => Array.from(Float64Array.from(array).sort());
const table = ordinaryTables({ jumps: true });
const log = fc.oneof(fc.constant([]), logs);

test("rising, falling and level curves are solved by every method, with any logarithms", () => {
  // Smooth, with level stretches, with zeros, constant, of many magnitudes, and a small rise on a large value.
  const shape = fc.constantFrom(
    (v) => v,
    Math.ceil,
    (v) => Math.max(v - 2, 0),
    () => 0.1,
    (v) => 30 ** v,
    (v) => 1e9 + v / 1e5,
  );
  // Far from 0, the floats in an interval are few.
  const origin = fc.constantFrom(0, 1, 1, 1e3, 1e9, 1e13);
  let reached = 0;
  forAll(
    500,
    { table, shape, origin, falls: fc.boolean(), fit: fits(solvable), log },
    ({ table, shape, origin, falls, fit, log }) => {
      const x = ascending(table.x).map((knot, _, [least]) => origin + (knot - least));
      const values = ascending(table.values.map(shape));
      if (falls) values.reverse();
      reached += verifySolve(x, values, { ...fit, log }, levelsOf(x, values, { ...fit, log }));
    },
  );
  expect(reached).toBeGreaterThan(15_000 * EFFORT);
});

test("so are curves at the ends of the float64 range", () => {
  const settings = {
    knots: axes(1, 6),
    heights: floats(6, 6, (value) => !Number.isNaN(value)),
    falls: fc.boolean(),
    method: fc.constantFrom("linear", ...solvable),
  };
  forAll(500, settings, ({ knots, heights, falls, method }) => {
    const [x, values] = [ascending(knots), ascending(heights.slice(0, knots.length))];
    if (falls) values.reverse();
    const options = { method: values.every(Number.isFinite) ? method : "linear" };
    verifySolve(x, values, options, levelsOf(x, values, options, 20));
  });
});

test("with monotone: false, a value between the two ends gets a true crossing", () => {
  let reached = 0;
  forAll(200, { table, fit: fits(solvable), log }, ({ table, fit, log }) => {
    const x = ascending(table.x).map((knot, at) => (at ? knot : knot - 0.5));
    const options = { ...fit, log };
    reached += verifySolve(
      x,
      table.values,
      { ...options, monotone: false },
      levelsOf(x, table.values, options),
    );
  });
  expect(reached).toBeGreaterThan(2000 * EFFORT);
  expect(solutions([1, 2, 3, 4], [5, 4.9, 8, 12], { monotone: false }, [10, 4.95])).toEqual({
    answers: [3.5, 1],
    flags: [0, 1],
  });
  // The curve never has the value from which it jumps back.
  expect(solutions([0, 1, 1, 2], [0, 5, 1, 9], { monotone: false }, [0.5, 5]).answers).toEqual([0.1, 1.5]);
  // The curve starts from the far side of a jump.
  expect(solutions([0, 0, 10], [5, 0, 10], { monotone: false }, [2]).answers).toEqual([2]);
});

test.each(solvable)("with monotone: false, only a value in a gap gives NaN, %s", (method) => {
  const x = [0, 1, 2, 3, 4, 5, 6];
  const levels = [5, 10, 15, 20, 30, 40, 45, 50, 55];
  const options = { method, monotone: false };
  const within = (numbers) => numbers.map((number) => (Number.isNaN(number) ? NaN : near(number, 1e-12)));
  const headless = solutions(x, [NaN, 10, 20, NaN, 40, 50, NaN], options, levels);
  expectAll(headless.answers, within([NaN, 1, 1.5, 2, NaN, 4, 4.5, 5, NaN]));
  expect(headless.flags).toEqual(Array(9).fill(0));
  expect(solutions(x, [52, 42, NaN, NaN, NaN, 18, 8], options, [60, 30, 0])).toEqual({
    answers: [0, NaN, 6],
    flags: [1, 0, 2],
  });
  expect(solutions([0], [NaN], options, [1])).toEqual({ answers: [NaN], flags: [0] });
});

test.each(solvable)("a level stretch gives its least x, and a jump its knot, %s", (method) => {
  const x = [0, 1, 2, 3, 4, 5, 5, 6, 7, 7];
  const values = [1, 1, 2, 2, 2, 3, 6, 7, 7, 9];
  const levels = [1, 2, 3, 4, 6, 7, 8, 9];
  const wanted = { answers: [0, 2, 5, 5, 5, 6, 7, 7], flags: Array(8).fill(0) };
  const negated = (numbers) => numbers.map((number) => -number);
  for (const options of [{ method }, { method, monotone: false }, { method, log: ["x", "values"] }]) {
    expect(solutions(x, values, options, levels)).toEqual(wanted);
    expect(solutions(x.toReversed(), values.toReversed(), options, levels)).toEqual(wanted);
  }
  expect(solutions(x, negated(values), { method }, negated(levels))).toEqual(wanted);
});

test.each(bounded)("values beside a flat end are solved, %s", (method) => {
  const [x, values] = [
    [0, 1, 2, 3],
    [0, 0, 1, 1],
  ];
  const levels = Array.from({ length: 60 }, (_, at) => 10 ** -(at / 3)).flatMap((small) => [
    small,
    1 - small,
  ]);
  expect(verifySolve(x, values, { method }, [...levels, 1e-300])).toBe(121);
});

describe("a value that is not reached is flagged where it would lie", () => {
  const levels = [0, 10, 40, 60, Infinity, NaN];
  const flags = [1, 0, 0, 2, 2, 0];
  test.each([
    ["clamp", solvable, [1, 1, 4, 4, 4, NaN]],
    ["wrap", solvable, [1, 1, 4, 4, 4, NaN]],
    ["extrapolate", ["linear", "rational"], [0, 1, 4, 6, Infinity, NaN]],
    ["extrapolate", cubics, [NaN, 1, 4, NaN, NaN, NaN]],
    ["tangent", solvable, [0, 1, 4, 6, Infinity, NaN]],
    [-7, solvable, [-7, 1, 4, -7, -7, NaN]],
    [{ above: NaN }, solvable, [1, 1, 4, NaN, NaN, NaN]],
  ])("and follows %p, for %p", (outside, methods, answers) => {
    for (const method of methods) {
      for (const sign of [1, -1]) {
        const signed = (numbers) => numbers.map((number) => sign * number);
        const got = solutions([1, 2, 4], signed([10, 20, 40]), { method, outside }, signed(levels));
        expectAll(
          got.answers,
          answers.map((answer) => (Number.isFinite(answer) ? near(answer, 1e-14) : answer)),
          method,
        );
        expect(got.flags).toEqual(flags);
      }
    }
  });

  test("a line that is level, or leads away, never comes to it", () => {
    const outside = "extrapolate";
    expect(solutions([1], [3], { outside }, [2, 3, 4])).toEqual({ answers: [NaN, 1, NaN], flags: [1, 0, 2] });
    expect(solutions([0, 1, 2, 2], [3, 3, 4, 5], { outside }, [2, 6]).answers).toEqual([NaN, NaN]);
    expect(solutions([0, 1, 2, 3], [3, 2, 6, 5], { outside, monotone: false }, [1, 7]).answers).toEqual([
      NaN,
      NaN,
    ]);
    expect(solutions([0, 1, 2], [0, 1, 9], { method: "pchip", outside: "tangent" }, [-1]).answers).toEqual([
      NaN,
    ]);
  });

  test("logarithms are continued along their power law, and a zero along its line", () => {
    const options = { log: ["x", "values"], outside: "extrapolate" };
    const { answers } = solutions([1, 2, 4], [1, 4, 16], options, [0.25, 9, 100, 0]);
    expectAll(answers, [near(0.5, 1e-14), near(3, 1e-14), near(10, 1e-14), NaN]);
    expect(solutions([1, 2, 8], [0, 3, 48], options, [-6, 1.5]).answers).toEqual([-1, 1.5]);
  });

  test("a line whose slope overflows or underflows is continued all the same", () => {
    const outside = "extrapolate";
    expectAll(solutions([0, 1e-300], [0, 1e300], { outside }, [3e300]).answers, [near(3e-300, 1e-314)]);
    expectAll(solutions([0, 1e300], [0, 1e-300], { outside }, [-3e-300]).answers, [near(-3e300, 1e286)]);
  });
});

test.each(solvable)("on 64-bit keys and dates, the answer is a float beside the crossing, %s", (method) => {
  const start = 1_700_000_000_000_000_100n;
  const x = BigInt64Array.of(start, start + 1_000_000n, start + 3_000_000n);
  const { answers } = solutions(x, [0, 1, 3], { method }, [0, 0.25, 2.5, 3]);
  expectAll(
    answers,
    [0n, 250_000n, 2_500_000n, 3_000_000n].map((step) => near(Number(start + step), 256)),
  );
  expect(new Curve([new Date(1000), new Date(3000)], [0, 8], { method }).solve(2)).toBe(1500);
});

const { tables } = JSON.parse(readFileSync(join(__dirname, "fixtures/scipy.json"), "utf8"));

test.each(tables)("cubics give one of SciPy's roots on $x", ({ x, values, levels, answers }) => {
  for (const { options, roots } of answers.filter(({ options }) => !options.period)) {
    const wanted = roots.map((all) => (got) => all.some((root) => Math.abs(got - root) < 1e-11));
    expectAll(solutions(x, values, options, levels).answers, wanted, JSON.stringify(options), levels);
  }
});

test("a pchip makes the round trip that its swapped axes miss", () => {
  expect(solutions([0, 1, 2, 4], [0, 1, 4, 5], { method: "pchip" }, [2]).answers[0]).toBeCloseTo(
    1.35189109495167,
    13,
  );
});

test.each(["linear", "pchip"])("every algorithm gives the same bits over many blocks, %s", (method) => {
  const x = generate(500, (at) => at + Math.sin(at) / 3);
  const values = x.map((knot) => 9 - Math.sqrt(knot));
  const levels = generate(1100, seeded(3)).map((share) => 10 - 25 * share);
  const { answers } = solutions(x, values, { method }, levels);
  for (const variant of variants)
    expectAll(new Curve(x, values, { method, ...variant }).solve(levels), answers);
  const order = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
  const sorted = (array) => order.map((at) => array[at]);
  expectAll(new Curve(x, values, { method }).solve(sorted(levels)), sorted(answers));
});

const folder = process.env.SIMD_SEARCH_TABLES;
(folder ? test : test.skip).each(solvable)("the real tables are solved, %s", (method) => {
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".json"))) {
    const table = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const order = (array) => (table.x[0] > table.x.at(-1) ? array.toReversed() : array);
    const [x, values] = [table.x, table.values ?? table.x.map(Math.cbrt)].map(order);
    for (const log of [[], ["x", "values"]].slice(0, x[0] < 0 || values.some((value) => value < 0) ? 1 : 2)) {
      const levels = levelsOf(x, values, { method, log }, 300).slice(0, 500);
      expect(verifySolve(x, values, { method, log, monotone: false }, levels)).toBeGreaterThan(0);
    }
  }
});
