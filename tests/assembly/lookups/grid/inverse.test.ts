// An inverse is judged by its residual: where a table is nearly flat, the answer itself is ill-conditioned.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Surface } from "../../../../bindings/index.js";
import { EFFORT, floats, forAll, strictAxes } from "../../../support/arbitraries.js";
import { nextDown, nextUp, show } from "../../../support/floats.js";
import { builds, variants } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { largestCorner, namedLog, near, randomPoints, randomTable } from "./oracle.js";

/** Its arguments in the order of the axes, given those along the solved one and across. */
const inOrder = (along, first, second) => (along ? [second, first] : [first, second]);

function solve(surface, along, values, others, options) {
  return surface[along ? "solveY" : "solveX"](...inOrder(along, values, others), options);
}

/** Holds the answers to all that is promised, where the solved axis clamps. Returns how many were reached. */
function verifySolve(table, { monotone, ...options }, along, values, others, falls = false) {
  const make = (build) =>
    new Surface(...table.axes, table.values, { ...options, log: namedLog(options.log), build });
  const surface = make("simd");
  const at = (x, other) => surface.at(...inOrder(along, x, other));
  const ends = (axis) => [Math.min(axis[0], axis.at(-1)), Math.max(axis[0], axis.at(-1))];
  const [[least, greatest], across] = [ends(table.axes[along]), ends(table.axes[1 - along])];
  const flags = new Int32Array(values.length).fill(-1);
  const answers = solve(surface, along, values, others, { flags, monotone });
  expectAll(
    solve(make("scalar"), along, values.toReversed(), others.toReversed(), { monotone }).reverse(),
    answers,
    "scalar",
  );
  let reached = 0;
  for (const [point, answer] of answers.entries()) {
    const [value, other] = [values[point], others[point]];
    const [first, last] = [at(least, other), at(greatest, other)];
    // Where the ends tie on a table that turns, either side is as near.
    if (monotone === false && first === last && first !== value) continue;
    const sign = (first === last ? falls : last < first) ? -1 : 1;
    const side = sign * value < sign * first ? 1 : sign * value > sign * last ? 2 : 0;
    const otherSide = other < across[0] ? 1 : other > across[1] ? 2 : 0;
    const where = `${options.method} at ${show(value)}, ${show(other)}`;
    expectAll([flags[point]], [(side << (2 * along)) | (otherSide << (2 - 2 * along))], `flags of ${where}`);
    if (point < 9)
      expectAll([solve(surface, along, value, other, { monotone })], [answer], `single ${where}`);
    if (side || [value, first, last].some(Number.isNaN)) {
      expectAll([answer + 0], [[NaN, least, greatest][side] + 0], where);
      continue;
    }
    reached++;
    const result = at(answer, other);
    const wraps = options.outside?.[1 - along] === "wrap" && otherSide;
    const corner = wraps
      ? Math.max(...table.values.map(Math.abs))
      : largestCorner(table, inOrder(along, answer, other));
    const isClose = result === value || Math.abs(result - value) <= 1e-12 * corner;
    const crosses = (next) =>
      next >= least && next <= greatest && !(Math.sign(result - value) * (at(next, other) - value) > 0);
    if (
      answer >= least &&
      answer <= greatest &&
      (isClose || [nextDown(answer), nextUp(answer)].some(crosses))
    )
      continue;
    throw new Error(`${where}: got ${show(answer)}, where the surface is ${show(result)}`);
  }
  return reached;
}

/** Orders each line of values along an axis, so that they rise or fall as its knots grow. */
function ordered({ axes, values }, along, falls) {
  const [sorted, columns] = [Float64Array.from(values), axes[1].length];
  for (let line = 0; line < axes[1 - along].length; line++) {
    const places = Array.from(axes[along], (_, knot) =>
      along ? line * columns + knot : knot * columns + line,
    );
    const heights = Float64Array.from(places, (place) => values[place]).sort();
    if (falls !== axes[along][0] > axes[along].at(-1)) heights.reverse();
    for (const [knot, place] of places.entries()) sorted[place] = heights[knot];
  }
  const isConstant = sorted.every(
    (value, at) => value === sorted[along ? at - (at % columns) : at % columns],
  );
  return [{ axes, values: sorted }, falls && !isConstant];
}

/** What `at` gives at these points, with some nudged or thrown far. */
function valuesAt(table, options, points) {
  const surface = new Surface(...table.axes, table.values, { ...options, log: namedLog(options.log) });
  return surface
    .at(...points)
    .map((value, at) => [nextUp(value), nextDown(value), 3 * value, -value][at % 17] ?? value);
}

const methods = fc.constantFrom("linear", "rational");

test("rising, falling and flat tables are solved along either axis, with any options", () => {
  const settings = {
    lengths: fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 })),
    along: fc.nat(1),
    falls: fc.boolean(),
    // Smooth, with flat stretches, constant, of many magnitudes, and a small rise on a large value.
    shape: fc.constantFrom(
      (v) => v,
      Math.ceil,
      () => 0.1,
      (v) => 30 ** v,
      (v) => 1e9 + v / 1e5,
    ),
    method: methods,
    log: fc.oneof(fc.constant([]), fc.subarray([0, 1, "values"])),
    rule: fc.constantFrom("clamp", "extrapolate", "wrap"),
    // Far from 0, the floats in a cell are few.
    origin: fc.constantFrom(0, 0, 1e3, 1e13),
    seed: fc.nat(),
  };
  let reached = 0;
  forAll(300, settings, ({ lengths, along, falls, shape, method, log, rule, origin, seed }) => {
    const random = randomTable(lengths, 1, seed);
    const axes = random.axes.map((axis) => axis.map((knot) => origin + knot));
    const [table, isFalling] = ordered({ axes, values: random.values.map(shape) }, along, falls);
    const options = { method, log, outside: inOrder(along, "clamp", rule) };
    const points = randomPoints(table, 45, seed + 1, rule === "extrapolate" ? [NaN] : [NaN, 0, Infinity]);
    reached += verifySolve(
      table,
      options,
      along,
      valuesAt(table, options, points),
      points[1 - along],
      isFalling,
    );
  });
  expect(reached).toBeGreaterThan(5000 * EFFORT);
});

test("so are tables at the ends of the float64 range", () => {
  const settings = {
    x: strictAxes(5),
    y: strictAxes(3),
    values: floats(15, 15, (value) => !Number.isNaN(value)),
    falls: fc.boolean(),
    method: methods,
  };
  forAll(200, settings, ({ x, y, values, falls, method }) => {
    const [table, isFalling] = ordered(
      { axes: [x, y], values: values.slice(0, x.length * y.length) },
      0,
      falls,
    );
    const options = { method: table.values.every(Number.isFinite) ? method : "linear" };
    const points = [x, y].map((axis, k) =>
      inRangeTargets(axis, 30, k).map((at, n) => (n % (3 + k) ? at : axis[n % axis.length])),
    );
    verifySolve(table, options, 0, valuesAt(table, options, points), points[1], isFalling);
  });
});

test.each([
  ["a bend", [0, 0.1, 1e308], [0, 10, 20]],
  ["the blend of two bends", [0, 1e-20, 1, 1 + 1e-15, 9], [0, 1e289, 2e289, 3e289, 4e289]],
  ["a width", [-1e308, 1e308], [0, 20]],
])("where %s overflows, a rational solve follows `at`, whatever else its batch holds", (_, x, offsets) => {
  const unit = offsets.at(-1) / 20;
  const table = {
    axes: [x, [0, 1, 2, 3]],
    values: offsets.flatMap((offset) => [0, 1, 4, 9].map((value) => offset + unit * value)),
  };
  const values = Array.from({ length: 240 }, (_, at) => (unit * at) / 10);
  for (const last of [1.5, Infinity]) {
    const ys = values.map((_, at) => (at ? 1.5 : last));
    expect(verifySolve(table, { method: "rational" }, 0, values, ys)).toBeGreaterThan(190);
  }
});

test("so a value beside such a bend is reached", () => {
  const rows = [0, 10, 20].map((offset) => [0, 1, 4, 9].map((value) => offset + value));
  for (const rule of [NaN, "error"]) {
    const surface = new Surface([0, 0.1, 1e308], [0, 1, 2, 3], rows, {
      method: "rational",
      outside: [rule, "clamp"],
    });
    expect(surface.solveX(22.4, 1.5) / 9.9e307).toBeCloseTo(1, 10);
  }
});

test("with monotone: false, a value between the two ends gets a true crossing", () => {
  const settings = {
    lengths: fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 })),
    along: fc.nat(1),
    shape: fc.constantFrom(
      (v) => v,
      Math.ceil,
      (v) => 30 ** v,
    ),
    method: methods,
    log: fc.oneof(fc.constant([]), fc.subarray([0, 1, "values"])),
    rule: fc.constantFrom("clamp", "extrapolate", "wrap"),
    seed: fc.nat(),
  };
  let reached = 0;
  forAll(200, settings, ({ lengths, along, shape, method, log, rule, seed }) => {
    const { axes, values } = randomTable(lengths, 1, seed);
    const table = { axes, values: values.map(shape) };
    const options = { method, log, outside: inOrder(along, "clamp", rule) };
    const points = randomPoints(table, 45, seed + 1, [NaN]);
    reached += verifySolve(
      table,
      { ...options, monotone: false },
      along,
      valuesAt(table, options, points),
      points[1 - along],
    );
  });
  expect(reached).toBeGreaterThan(2000 * EFFORT);
});

test("among holes it gives NaN or a true crossing, and a crossing wherever a whole cell has one", () => {
  const settings = { along: fc.nat(1), turns: fc.boolean(), seed: fc.nat() };
  let found = 0;
  forAll(100, settings, ({ along, turns, seed }) => {
    const whole = randomTable([9, 9], 1, seed);
    const { axes, values } = turns ? whole : ordered(whole, along, seed % 2 > 0)[0];
    const random = seeded(seed);
    const holed = values.map((value, at) => (at === 40 || random() < 0.06 ? NaN : value));
    const [surface, scalar] = builds.map((build) => new Surface(...axes, holed, { build }));
    const points = axes.map((axis, k) => inRangeTargets(axis, 40, seed + k));
    const [levels, others, flags] = [surface.at(...points), points[1 - along], new Int32Array(40)];
    const answers = solve(surface, along, levels, others, { monotone: false, flags });
    expectAll(
      levels.map((level, at) => solve(scalar, along, level, others[at], { monotone: false })),
      answers,
    );
    for (const [at, level] of levels.entries()) {
      const height = (x) => surface.at(...inOrder(along, x, others[at]));
      const [first, last] = [height(axes[along][0]), height(axes[along].at(-1))];
      const isBeyond = level < Math.min(first, last) || level > Math.max(first, last);
      expectAll([flags[at] > 0], [isBeyond]);
      if (isBeyond) continue;
      expectAll([Number.isNaN(level) ? answers[at] : height(answers[at])], [near(level, 1e-11)]);
      found += !Number.isNaN(level);
    }
  });
  expect(found).toBeGreaterThan(1500 * EFFORT);
});

const folder = process.env.SIMD_SEARCH_SURFACES;
(folder ? test : test.skip).each(["linear", "rational"])(
  "the real tables are solved for temperature and for density, %s",
  (method) => {
    for (const name of readdirSync(folder).filter((file) => file.startsWith("sesame-"))) {
      const { x, y, values } = JSON.parse(readFileSync(join(folder, name), "utf8"));
      const table = { axes: [x, y], values };
      const points = [inRangeTargets(x, 3000, 1), inRangeTargets(y, 3000, 2)];
      expect(
        verifySolve(table, { method }, 0, valuesAt(table, { method }, points), points[1]),
      ).toBeGreaterThan(2400);
      expect(() => new Surface(x, y, values, { method }).solveY(300, 1)).toThrow(
        /along y.*cell.*monotone: false/,
      );
      expect(
        verifySolve(table, { method, monotone: false }, 1, valuesAt(table, { method }, points), points[0]),
      ).toBeGreaterThan(900);
    }
  },
);

test.each(["linear", "rational"])("every algorithm gives the same bits over many blocks, %s", (method) => {
  const [table] = ordered(randomTable([300, 40], 1, 1), 0, false);
  const [, ys] = randomPoints(table, 1100, 2);
  const values = generate(1100, seeded(3)).map((share) => 11 * share);
  const options = { method, outside: "extrapolate" };
  const surface = new Surface(...table.axes, table.values, options);
  const singles = values.map((value, at) => surface.solveX(value, ys[at]));
  for (const variant of variants) {
    expectAll(
      new Surface(...table.axes, table.values, { ...options, ...variant }).solveX(values, ys),
      singles,
    );
  }
});

describe.each(builds)("%s", (build) => {
  describe.each([0, 1])("along axis %i", (along) => {
    /** Lines of values along the solved axis, at 0 and 10 across. Rules are for the solved axis, then the other. */
    function surfaceOf(knots, lines, rules, options = {}) {
      const values = along ? lines : knots.map((_, knot) => lines.map((line) => line[knot]));
      const outside = inOrder(along, ...rules);
      return new Surface(...inOrder(along, knots, [0, 10]), values, { ...options, outside, build });
    }

    /** The answers, and their sides on the solved axis. */
    function answersOf(surface, values, others = values.map(() => 5)) {
      const flags = new Int32Array(values.length);
      const answers = solve(surface, along, values, others, { flags });
      return [[...answers], Array.from(flags, (flag) => (flag >> (2 * along)) & 3)];
    }

    const knots = [1, 2, 4];
    const rising = [
      [0, 10, 20],
      [20, 30, 40],
    ];

    test.each([
      ["clamp", [1, 1, 3, 4, 4, 4, NaN]],
      ["wrap", [1, 1, 3, 4, 4, 4, NaN]],
      ["extrapolate", [0, 1, 3, 4, 8, Infinity, NaN]],
      [-7, [-7, 1, 3, 4, -7, -7, NaN]],
    ])("a value that is not reached is flagged where it would lie, and follows %s", (rule, wanted) => {
      const values = [0, 10, 25, 30, 50, Infinity, NaN];
      const sides = [1, 0, 0, 0, 2, 2, 0];
      const negated = (numbers) => numbers.map((number) => -number);
      for (const method of ["linear", "rational"]) {
        for (const [axis, lines, given] of [
          [knots, rising, values],
          [knots, rising.map(negated), negated(values)],
          [knots.toReversed(), rising.map((line) => line.toReversed()), values],
        ]) {
          expect(answersOf(surfaceOf(axis, lines, [rule, "clamp"], { method }), given)).toEqual([
            wanted,
            sides,
          ]);
        }
      }
    });

    test("a constant table counts as rising, and a flat end cell extrapolates to NaN", () => {
      const extrapolating = ["extrapolate", "clamp"];
      for (const axis of [knots, knots.toReversed(), [1]]) {
        const lines = [0, 1].map(() => axis.map(() => 3));
        expect(answersOf(surfaceOf(axis, lines, ["clamp", "clamp"]), [2, 4])).toEqual([
          [1, Math.max(...axis)],
          [1, 2],
        ]);
        expect(answersOf(surfaceOf(axis, lines, extrapolating), [2, 4])).toEqual([
          [NaN, NaN],
          [1, 2],
        ]);
      }
      const falling = surfaceOf(
        knots,
        [
          [3, 3, 3],
          [3, 3, 1],
        ],
        extrapolating,
      );
      expect(answersOf(falling, [4, 2, 4, -1], [0, 0, 10, 10])).toEqual([
        [NaN, NaN, NaN, 6],
        [1, 2, 1, 2],
      ]);
    });

    test("logarithms extrapolate along their power law", () => {
      const log = [along ? "y" : "x", "values"];
      const surface = surfaceOf(
        knots,
        [
          [1, 4, 16],
          [1, 4, 16],
        ],
        ["extrapolate", "clamp"],
        { log },
      );
      const [answers, sides] = answersOf(surface, [0.25, 9, 100, 0]);
      expectAll(
        answers,
        [0.5, 3, 10, NaN].map((answer) => near(answer, 1e-13)),
      );
      expect(sides).toEqual([1, 0, 2, 1]);
    });

    test("where the other axis gives a number too, the first axis wins, and NaN wins over both", () => {
      const [values, others] = [
        [30, 99, NaN, 99, 30],
        [11, 11, 11, 5, NaN],
      ];
      expect(answersOf(surfaceOf(knots, rising, [-1, -2]), values, others)[0]).toEqual([
        -2,
        along ? -2 : -1,
        NaN,
        -1,
        NaN,
      ]);
      expect(answersOf(surfaceOf(knots, rising, ["clamp", -2]), values, others)[0]).toEqual([
        -2,
        -2,
        NaN,
        4,
        NaN,
      ]);
    });

    test("error names the first point that breaks either rule, and writes nothing", () => {
      const surface = surfaceOf(knots, rising, ["error", "error"]);
      const [values, others] = [20, 5].map((number) => new Float64Array(20_003).fill(number));
      const out = new Float64Array(20_003).fill(7);
      const call = () => solve(surface, along, values, others, { out });
      values[3] = others[4] = NaN;
      values[20_001] = 31;
      expect(call).toThrow("values: expected one that the surface reaches at index 20001, got 31");
      others[20_000] = -1;
      expect(call).toThrow(`${along ? "xs" : "ys"}: expected a target from 0 to 10 at index 20000, got -1`);
      expect(call).toThrow(RangeError);
      expect(new Set(out)).toEqual(new Set([7]));
      expect(() => solve(surface, along, 9, 5)).toThrow(
        "values: expected one that the surface reaches, got 9",
      );
      expect(solve(surface, along, 30, 5)).toBe(4);
    });

    test.each([
      [
        "turns",
        knots,
        [
          [0, 1, 2],
          [0, 5, 4],
        ],
        [1, 2],
      ],
      [
        "turns, on a descending axis",
        [4, 2, 1],
        [
          [2, 1, 0],
          [4, 5, 0],
        ],
        [1, 0],
      ],
      [
        "rises on one line and falls on another",
        knots,
        [
          [0, 1, 1],
          [4, 4, 3],
        ],
        [1, 2],
      ],
      [
        "holds NaN",
        knots,
        [
          [0, 1, 2],
          [0, 1, NaN],
        ],
        [1, 2],
      ],
    ])("a table that %s is refused with its cell, on every call", (_, axis, lines, cell) => {
      const surface = surfaceOf(axis, lines, ["clamp", "clamp"]);
      const [from, to] = cell.map((knot) => `values[${inOrder(along, knot, 1).join("][")}]`);
      expect(() => solve(surface, along, [], [])).toThrow(`from ${from} to ${to}`);
      expect(() => solve(surface, along, 1, 1)).toThrow(RangeError);
      expect(surface.at(...inOrder(along, 1, 0))).toBe(0);
    });

    test("monotone: false lifts that refusal for its own call alone", () => {
      const dipping = [5, 4.9, 8, 12];
      const surface = surfaceOf([1, 2, 3, 4], [dipping, dipping], ["error", "clamp"]);
      expect(solve(surface, along, 10, 5, { monotone: false })).toBe(3.5);
      expect(() => solve(surface, along, 4.95, 5, { monotone: false })).toThrow(
        "one that the surface reaches",
      );
      expect(() => solve(surface, along, 10, 5, { monotone: true })).toThrow("pass monotone: false");
      expect(() => solve(surface, along, [10], [5])).toThrow("pass monotone: false");
      expect(() => solve(surface, along, 10, 5, { monotone: 0 })).toThrow(
        new TypeError("monotone: expected true or false, got 0"),
      );
    });

    test("the other coordinate may be a date", () => {
      const surface = surfaceOf(knots, rising, ["clamp", "clamp"]);
      expect(solve(surface, along, 25, new Date(5))).toBe(3);
      expect([...solve(surface, along, [15, 25], [new Date(0), new Date(10)])]).toEqual([3, 1.5]);
    });

    test("nearest has no inverse", () => {
      const surface = surfaceOf(knots, rising, ["clamp", "clamp"], { method: "nearest" });
      expect(() => solve(surface, along, 20, 5)).toThrow(
        /solve.: expected .*linear or rational, got "nearest"/,
      );
    });
  });
});
