import { generate, seeded } from "../../../../bench/workloads/random.js";
import { Grid, Surface } from "../../../../bindings/index.js";
import { gridValue } from "../../../support/exact.js";
import { MAX, TINY } from "../../../support/floats.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { gridAt, namedLog, near, pointAt, randomPoints, randomTable } from "./oracle.js";

const METHODS = ["linear", "nearest", "cubic"];

/** Every combination of the targets, as `at` takes them. */
function combinations(targets) {
  const count = targets.reduce((product, { length }) => product * length, 1);
  let repeats = count;
  return targets.map((axis) => {
    repeats /= axis.length;
    return generate(count, (at) => axis[Math.floor(at / repeats) % axis.length]);
  });
}

/** So many for each axis: out of order, on knots, beyond the ends and at hazards. */
const randomTargets = ({ axes }, counts, seed, hazards) =>
  counts.map((count, k) => randomPoints({ axes: [axes[k]] }, count, seed + k, hazards)[0]);

const ascending = (targets) => targets.map((axis) => axis.toSorted());

const steps = (count, from, to) => generate(count, (at) => from + ((to - from) * at) / (count - 1));

/** Resamples on both builds, which must agree in every bit. */
function resample({ axes, values }, options, targets) {
  const [simd, scalar] = builds.map((build) =>
    new Grid(axes, values, { ...options, build }).resample(targets),
  );
  expectAll(scalar, simd, "scalar build");
  return simd;
}

/** Whatever is not finite, or is a rule's number, must be the same as `at` gives. */
function expectLikeAt(table, options, targets) {
  const points = combinations(targets);
  const wanted = new Grid(table.axes, table.values, options).at(points);
  expectAll(
    resample(table, options, targets),
    Array.from(wanted, (value) => near(value, 1e-10 * (1 + Math.abs(value)))),
    JSON.stringify(options),
  );
}

test.each(builds)("%s: a surface's rows are those of xs", (build) => {
  const surface = new Surface([0, 2], [0, 1, 3], [0, 10, 30, 4, 18, 50], { build });
  expect(surface.resample([0.5, 1], [0, 2, 3])).toEqual(Float64Array.of(1, 23.5, 35, 2, 27, 40));
});

describe.each(METHODS)("%s", (method) => {
  test.each([
    [[7], 3, [50]],
    [[6, 7], 1, [13, 21]],
    [[6, 7], 1, [3, 5]],
    [[5, 9], 3, [6, 91]],
    [[1, 2], 1, [5, 9]],
    [[3, 1], 2, [9, 7]],
    [[2, 3], 9, [7, 1]],
    [[5, 4, 6], 1, [5, 6, 11]],
    [[4, 2, 5, 3], 2, [3, 2, 4, 5]],
    [[2, 3, 2, 1, 4, 3], 1, [2, 2, 1, 2, 2, 8]],
  ])("%j knots of %i fields, at %j targets, agree with the definition", (lengths, fields, counts) => {
    const table = randomTable(lengths, fields, 3);
    const shuffled = randomTargets(table, counts, 5);
    for (const [targets, outside] of [
      [shuffled, "clamp"],
      [ascending(shuffled), "extrapolate"],
    ]) {
      const options = { method, fields, outside };
      const points = combinations(targets);
      const wanted = Array.from({ length: points[0].length * fields }, (_, at) => {
        const { value, scale } = gridAt(
          table,
          options,
          pointAt(points, Math.floor(at / fields)),
          at % fields,
        );
        return near(value, 1e-12 * scale);
      });
      expectAll(resample(table, options, targets), wanted);
    }
  });

  test("every rule, logarithm and period gives what `at` does", () => {
    const random = seeded(7);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    for (let seed = 0; seed < 250; seed++) {
      const lengths = Array.from({ length: pick([1, 2, 2, 2, 3]) }, () => pick([1, 2, 3, 4, 9]));
      const fields = pick([1, 1, 2, 5]);
      const table = randomTable(lengths, fields, seed);
      const period = table.axes.map((axis) => {
        const span = Math.abs(axis.at(-1) - axis[0]);
        return pick([undefined, undefined, undefined, span + 0.7, span || 1]);
      });
      const log = [...lengths.keys(), "values"].filter((k) => !period[k] && random() < 0.25);
      const outside = lengths.map((_, k) => pick(["clamp", "extrapolate", "wrap", Number.NaN, -k]));
      for (let holes = log.includes("values") ? 0 : pick([0, 1, 3]); holes > 0; holes--) {
        table.values[Math.floor(random() * table.values.length)] = Number.NaN;
      }
      const hazards = pick([[Number.NaN], [Number.NaN], [Infinity, -Infinity, 0, -1.3]]);
      const counts = lengths.map(() => pick([5, 9, 18]));
      expectLikeAt(
        table,
        { method, fields, period, log, outside },
        randomTargets(table, counts, seed, hazards),
      );
    }
  });

  test("the first axis's number wins, and a NaN target wins over all", () => {
    const table = { axes: Array(3).fill([0, 1]), values: Array(8).fill(5) };
    const targets = [0.5, -1, Number.NaN, 2, 1, Infinity, 0, -Infinity, 0.25];
    const wanted = combinations(Array(3).fill(targets))[0].map((_, at) => {
      const point = [81, 9, 1].map((stride) => targets[Math.floor(at / stride) % 9]);
      if (point.some(Number.isNaN)) return Number.NaN;
      return [1, 2, 3][point.findIndex((target) => target < 0 || target > 1)] ?? 5;
    });
    expectAll(resample(table, { method, outside: [1, 2, 3] }, Array(3).fill(targets)), wanted);
  });

  test.each([
    ["zeros of both signs beside holes", [0, -0, Number.NaN, -3.3, 1e-310], []],
    ["infinite and vast values", [-0, Infinity, -Infinity, MAX, -MAX, 0.1], []],
    ["values in the logarithm", [TINY, 1e-30, 0.1, 7, 1e200], [0, "values"]],
  ])("knots are exact, with %s", (_, choices, log) => {
    const random = seeded(2);
    const table = randomTable([9, 11], 2, 4);
    table.values = table.values.map(() => choices[Math.floor(random() * choices.length)]);
    expectAll(resample(table, { method, fields: 2, log }, table.axes), table.values);
  });

  test.each([Number.NaN, Infinity, -Infinity])("%d at any knot reaches as far as under `at`", (hole) => {
    const { axes, values } = randomTable([5, 6], 1, 8);
    const targets = axes.map((axis) => [...axis, ...steps(14, Math.min(...axis) - 1, Math.max(...axis) + 1)]);
    for (let at = 0; at < values.length; at++) {
      expectLikeAt(
        { axes, values: values.with(at, hole) },
        { method, outside: ["clamp", "extrapolate"] },
        targets,
      );
    }
  });

  test.each([
    [[37, 1031], 1],
    [[50, 701], 3],
    [[4200, 9], 1],
    [[3, 3, 5003], 1],
    [[9, 2], 3001],
    [[20001, 2], 1],
  ])("%j targets of %i fields cross pages and chunks", (counts, fields) => {
    const table = randomTable(
      counts.map(() => 12),
      fields,
      6,
    );
    table.values[fields * 17] = Number.NaN;
    const outside = counts.map((_, k) => (k ? -1 : "clamp"));
    expectLikeAt(table, { method, fields, outside }, ascending(randomTargets(table, counts, 9)));
  });

  test.each([
    [[6, 7], 1, []],
    [[4, 5, 4], 3, ["values"]],
  ])("a result has the same bits whatever the other targets, on %j knots", (lengths, fields, log) => {
    const table = randomTable(lengths, fields, 4);
    const options = { method, fields, log, outside: "extrapolate" };
    const grid = new Grid(table.axes, table.values, options);
    for (const hazards of [[Number.NaN], [1e12, -1e200, Infinity]]) {
      const counts = lengths.map(() => 9);
      const targets = randomTargets(table, counts, 2, []).map((axis) => [...hazards, ...axis]);
      const points = combinations(targets);
      const alone = Array.from(points[0], (_, at) => [...grid.resample(pointAt(points, at).map((y) => [y]))]);
      expectAll(resample(table, options, targets), alone.flat());
    }
  });

  test("a second table's segments are not taken for the first one's", () => {
    const { axes, values } = randomTable([2, 2], 1, 1);
    const targets = ascending(randomTargets({ axes }, [8, 8], 1, []));
    for (const shift of [0, 1]) {
      const shifted = targets.map((axis) => axis.map((target) => target + shift / 8));
      expectLikeAt({ axes, values }, { method }, shifted);
    }
  });
});

test("the rational method gives the bits of `at`", () => {
  const table = randomTable([7, 8], 1, 2);
  const targets = randomTargets(table, [23, 19], 3);
  for (const build of builds) {
    const options = { method: "rational", outside: ["wrap", 4], log: namedLog([1]), build };
    const surface = new Surface(...table.axes, table.values, options);
    expectAll(surface.resample(...targets), surface.at(...combinations(targets)));
  }
});

test.each([TINY * 2 ** 20, 1, 1e299, MAX / 2])(
  "values of nearly ±2 × %d stay within 8 ulp for each axis",
  (scale) => {
    const random = seeded(5);
    for (const span of [1e-310, 1, MAX]) {
      const axes = [
        generate(3, (at) => span * [-1, 0.3, 0.9][at]),
        generate(3, (at) => (at - random()) ** 3),
      ];
      const values = generate(9, () => (random() < 0.5 ? scale : -scale) * (2 - random() ** 4));
      const targets = axes.map(([low, , high]) =>
        generate(12, random).map((part) => (1 - part) * low + part * high),
      );
      const points = combinations(targets);
      const wanted = Array.from(points[0], (_, at) =>
        gridValue(axes, (row, column) => values[3 * row + column], pointAt(points, at), 8n),
      );
      expectAll(resample({ axes, values }, {}, targets), wanted);
    }
  },
);

test("extrapolating so far that a step overflows gives what `at` does", () => {
  const table = {
    axes: [
      [0, 1],
      [0, 1],
    ],
    values: [0, 1e299, 0, -1e299],
  };
  const targets = [[0.5, 0, 1, 0.25], steps(8, 0, 1e10)];
  expectLikeAt(table, { outside: "extrapolate" }, targets);
  expect(resample(table, { outside: "extrapolate" }, targets)[7]).toBe(0);
});

test("the cubic reproduces a quadratic, and converges on a sine at the third order", () => {
  const worstError = (knots, f) => {
    const axis = generate(knots, (at) => (at + 0.3 * Math.sin(at)) / (knots - 1));
    const [xs, ys] = combinations([axis, axis]);
    const targets = [steps(101, 0, 0.9), steps(103, 0, 0.9)];
    const [atX, atY] = combinations(targets);
    const table = { axes: [axis, axis], values: xs.map((x, at) => f(x, ys[at])) };
    const results = resample(table, { method: "cubic" }, targets);
    return Math.max(...results.map((value, at) => Math.abs(value - f(atX[at], atY[at]))));
  };
  expect(worstError(9, (x, y) => (x * x - x + 2) * (3 * y * y + y))).toBeLessThan(1e-14);
  const sine = (x, y) => Math.sin(3 * x + 2 * y);
  expect(Math.log2(worstError(33, sine) / worstError(65, sine))).toBeGreaterThan(2.7);
});
