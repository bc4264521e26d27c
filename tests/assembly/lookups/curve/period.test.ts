import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { forAll } from "../../../support/arbitraries.js";
import { nextDown, TINY } from "../../../support/floats.js";
import { expectAll } from "../../../support/verify.js";
import { answers, expectDefinition, near, ordinaryTables, partsOf, tablesWith } from "./checks.js";
import { cubics, methods } from "./definitions.js";

const [x, values] = [
  [0, 90, 180, 270],
  [10, 20, 30, 40],
];

test.each(methods)(
  "%s follows its definition round the seam, with jumps, gaps and zeros or none",
  (method) => {
    const table = fc.oneof(ordinaryTables({ jumps: false }), tablesWith(), tablesWith(NaN, 0));
    // Bends that are only rounding would decide the rational method's weights.
    const log = fc.constantFrom([], method === "rational" ? [] : ["values"]);
    forAll(120, { table, seam: fc.constantFrom(0, 0.125, 3), log }, ({ table, seam, log }) => {
      const least = Math.min(...table.x);
      const period = Math.max(...table.x) - least + seam;
      fc.pre(period > 0);
      const heights = table.values.map((value, at) => value * (2 + Math.cos(at)));
      const y = partsOf(
        [...table.x, least + period].sort((a, b) => a - b),
        [0.125, 0.5, 0.75],
      );
      const moved = y.map((target, at) => target + period * [0, -1, 3, -70, 1][at % 5]);
      expectDefinition(table.x, heights, { method, period, log }, [...y, ...moved], 1e-11);
    });
  },
);

test("angles go round the circle, on an axis of any kind or direction", () => {
  const y = [315, -45, 360, 720, -360];
  const wanted = {
    value: [25, 25, 10, 10, 10],
    slope: [-1 / 3, -1 / 3, 1 / 9, 1 / 9, 1 / 9],
    flags: y.map(() => 0),
  };
  for (const kind of [Number, BigInt, (number) => new Date(number)]) {
    for (const targets of [y, y.map(kind)]) {
      expect(answers(x.map(kind), values, { period: 360 }, targets)).toEqual(wanted);
      expect(answers(x.map(kind).reverse(), values.toReversed(), { period: 360 }, targets)).toEqual(wanted);
    }
  }
});

test("a greatest knot that is the least again is dropped", () => {
  const y = [...partsOf([...x, 360]), 400];
  for (const method of methods) {
    const wanted = answers(x, values, { method, period: 360 }, y);
    expect(answers([...x, 360], [...values, NaN], { method, period: 360 }, y)).toEqual(wanted);
    expect(
      answers([360, ...x.toReversed()], [-7, ...values.toReversed()], { method, period: 360 }, y),
    ).toEqual(wanted);
  }
});

test("an axis spans its period however that was rounded, and the seam has the least knot's value", () => {
  const random = seeded(5);
  for (let run = 0; run < 100; run++) {
    const [least, period] = [20 * random() - 10, 10 * random()];
    const greatest = 10 + random();
    for (const [top, span] of [
      [least + period, period],
      [greatest, greatest - least],
    ]) {
      const knots = [least, (least + top) / 2, top];
      expect(answers(knots, [1, 2, 3], { period: span }, [top]).value).toEqual([1]);
      const step = { period: span, method: "previous" };
      expect(answers(knots.slice(0, 2), [1, 2], step, [least + span, nextDown(least + span)]).value).toEqual([
        1, 2,
      ]);
    }
  }
});

test("targets move by the period itself, though the seam is rounded", () => {
  const [least, period] = [1000.1, 0.3];
  const y = [1e6, -1e7, 1e15, -1e200];
  const landed = (target) => ((((target % period) - (least % period)) % period) + period) % period;
  const { value } = answers([least, least + 0.25], [0, 0.25], { period }, y);
  const saw = (part) => (part < 0.25 ? part : 5 * (period - part));
  expectAll(
    value,
    y.map((target) => near(saw(landed(target)), 2e-12)),
    "landing",
    y,
  );
  const day = 86_400e9;
  const noon = 20_000n * BigInt(day) + BigInt(day / 2);
  expect(answers([0, day / 2], [0, 1], { period: day, method: "previous" }, [noon - 1n, noon]).value).toEqual(
    [0, 1],
  );
});

test.each(["clamp", "extrapolate", "tangent", "error", NaN])(
  "no target is beyond the axis, so %p does not apply",
  (outside) => {
    expect(
      answers(x, values, { period: 360, outside }, [-TINY, 405, Infinity, -Infinity, NaN]),
    ).toMatchObject({
      value: [expect.closeTo(10, 12), 15, NaN, NaN, NaN],
      flags: [0, 0, 0, 0, 0],
    });
  },
);

test("a spline is the periodic spline, however few or many its knots", () => {
  const { value } = answers([0, 1, 2.5, 3], [1, 3, 0, -1], { method: "spline", period: 5 }, [0.5, 4]);
  expectAll(value, [near(2.286956521739131, 1e-15), near(-0.991304347826087, 1e-15)]);
  const random = seeded(2);
  const many = generate(300, (at) => at + Math.round(7 * random()) / 8);
  const y = partsOf([...many.subarray(-4), 300 + many[0], 300 + many[1]]);
  expectDefinition(many, generate(300, random), { method: "spline", period: 300 }, y);
});

test.each(cubics)("%s has one slope on both sides of the seam", (method) => {
  const { slope } = answers([0, 1, 2.5, 3], [1, 3, 0, -1], { method, period: 5 }, [-TINY, 0]);
  expectAll([slope[0]], [near(slope[1], 1e-14)]);
  expect(slope[1]).toBeGreaterThan(1);
});
