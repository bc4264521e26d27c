// What slope, integral and solve share: their outputs, their errors, and what they leave alone.

import fc from "fast-check";
import { Curve, Workspace } from "../../../../../bindings/index.js";
import { STATE } from "../../../../../bindings/input/state.js";
import { forAll } from "../../../../support/arbitraries.js";
import { builds } from "../../../../support/variants.js";
import { expectAll } from "../../../../support/verify.js";
import { fits, logs, ordinaryTables, partsOf } from "../checks.js";
import { methods } from "../definitions.js";

test("slope has the bits of at's slope, for arrays and for one key", () => {
  const beyond = fc.oneof(
    fc.record({
      outside: fc.constantFrom("clamp", "extrapolate", "tangent", "wrap", 7),
      log: fc.oneof(fc.constant([]), logs),
    }),
    fc.constant({ period: 70 }),
  );
  const settings = {
    table: ordinaryTables({ jumps: true }),
    fit: fits(methods),
    beyond,
    build: fc.constantFrom(...builds),
  };
  forAll(200, settings, ({ table: { x, values }, fit, beyond, build }) => {
    const curve = new Curve(x, values, {
      ...(beyond.period ? { method: fit.method } : fit),
      ...beyond,
      build,
    });
    for (const y of [[...partsOf(x), -3, 0, 99, Infinity, NaN], [2n, 5n, 2n ** 60n + 1n], [new Date(3)]]) {
      const slope = new Float64Array(y.length);
      curve.at(y, { slope });
      expectAll(curve.slope(y), slope, "slopes", y);
      expectAll(
        y.map((target) => curve.slope(target)),
        slope,
        "single slopes",
        y,
      );
    }
  });
});

const x = [0, 2, 4];
const values = [0, 4, 12];
const calls = {
  slope: [(curve, input, options) => curve.slope(input, options), [1, 3], [2, 4]],
  integral: [(curve, input, options) => curve.integral(0, input, options), [2, 4], [4, 20]],
  solve: [(curve, input, options) => curve.solve(input, options), [2, 8], [1, 3]],
};

describe.each(Object.entries(calls))("%s", (_, [call, input, wanted]) => {
  const curve = new Curve(x, values);
  const repeated = (numbers, length) => Array.from({ length }, (_, at) => numbers[at % 2]);

  test.each([Float64Array, Float32Array, Uint8Array, Int16Array])("fills and returns a long %p", (Kind) => {
    const out = new Kind(40_001);
    expect(call(curve, Float32Array.from(repeated(input, 40_001)), { out })).toBe(out);
    expectAll(out, repeated(wanted, 40_001));
  });

  test("works in a workspace, and on nothing", () => {
    const workspace = new Workspace({ bytes: 1 << 16 });
    const [given, out] = [workspace.float64(999), workspace.float64(999)];
    given.set(repeated(input, 999));
    expectAll(call(curve, given, { out }), repeated(wanted, 999));
    expect(call(curve, [])).toHaveLength(0);
  });

  test("checks its arrays", () => {
    const same = Float64Array.from(input);
    expect(() => call(curve, input, { out: new Float64Array(3) })).toThrow(/^out: /);
    expect(() => call(curve, same, { out: same })).toThrow(/^out: /);
    expect(() => call(curve, input[0], { out: same })).toThrow("out: expected none with a single number");
    expect(() => call(curve, "1")).toThrow(TypeError);
  });
});

test("error names the first that is beyond, and writes nothing", () => {
  const curve = new Curve(x, values, { outside: "error" });
  const [first, second, out] = [1, 3, 7].map((number) => new Float64Array(20_003).fill(number));
  first[20_002] = 13;
  second[20_001] = -1;
  expect(() => curve.slope(first, { out })).toThrow(
    "y: expected a target from 0 to 4 at index 20002, got 13",
  );
  expect(() => curve.integral(first, second, { out })).toThrow(
    "to: expected a target from 0 to 4 at index 20001, got -1",
  );
  expect(() => curve.integral(first, 1, { out })).toThrow(
    "from: expected a target from 0 to 4 at index 20002, got 13",
  );
  expect(() => curve.integral(first, 5n, { out })).toThrow(
    "to: expected a target from 0 to 4 at index 0, got 5",
  );
  expect(() => curve.solve(first, { out })).toThrow(
    "values: expected one that the curve reaches at index 20002, got 13",
  );
  expect(new Set(out)).toEqual(new Set([7]));
  expect(() => curve.slope(5)).toThrow(new RangeError("y: expected a target from 0 to 4, got 5"));
  expect(() => curve.integral(1, 5)).toThrow(new RangeError("to: expected a target from 0 to 4, got 5"));
  expect(() => curve.solve(-1)).toThrow(
    new RangeError("values: expected one that the curve reaches, got -1"),
  );
  expect([curve.slope(4), curve.integral(0, 4), curve.solve(12), curve.solve(NaN)]).toEqual([4, 20, 4, NaN]);
  expect(new Curve(x, values, { outside: { above: "error" } }).solve(-1)).toBe(0);
});

test.each([
  [(curve) => curve.integral(0, 1), { method: "rational" }, /^curve.integral: .*got "rational"; use a cubic/],
  [(curve) => curve.integral([], []), { method: "pchip", log: ["x"] }, /got "pchip" with log; use "linear"/],
  [(curve) => curve.integral(0, 1), { method: "cubic", log: ["values"] }, /got "cubic" with log/],
  [(curve) => curve.integral([0, 1], [1]), {}, /^to: expected length 2/],
  [(curve) => curve.solve(1), { method: "nearest" }, /^curve.solve: .*no step, got "nearest"/],
  [(curve) => curve.solve([], { monotone: false }), { method: "next" }, /got "next"/],
  [(curve) => curve.solve(1, { monotone: false }), { period: 9 }, /^curve.solve: expected no period/],
])("%s is refused with %j", (call, options, message) => {
  const curve = new Curve(x, values, options);
  expect(() => call(curve)).toThrow(RangeError);
  expect(() => call(curve)).toThrow(message);
  expect(curve.at(2)).toBe(4);
});

test.each([
  [[0, 1, 2, 3, 4], [0, 1, 5, 4, 9], 2],
  [[4, 3, 2, 1, 0], [9, 4, 5, 1, 0], 1],
  [[0, 1, 2, 3, 4], [8, 9, 5, 4, 1], 0],
  [[0, 1, 2, 3, 4], [0, 1, 2, 3, NaN], 3],
])("values that turn are refused with their index: %j, %j", (knots, heights, index) => {
  const curve = new Curve(knots, heights);
  const message = `got a turn or a NaN from index ${index} to ${index + 1}; pass monotone: false`;
  expect(() => curve.solve([])).toThrow(message);
  expect(curve.at(curve.solve(2, { monotone: false }))).toBeCloseTo(2, 12);
  expect(() => curve.solve(2)).toThrow(message);
  expect(() => curve.solve(2, { monotone: "no" })).toThrow(TypeError);
});

test("totals and the index of values are made on first use, and once", () => {
  const curve = new Curve(x, values);
  const state = curve[STATE]();
  curve.slope(curve.at([1]));
  expect([state.withTotals, state.withLevels]).toEqual([undefined, undefined]);
  curve.integral(0, 1);
  expect(state.withLevels).toBeUndefined();
  curve.solve(1);
  const { withTotals, withLevels } = state;
  curve.solve(curve.integral([0], [1]));
  expect(state.withTotals).toBe(withTotals);
  expect(state.withLevels).toBe(withLevels);
});

test.each([
  [
    [0, 90, 270],
    [0, 270],
  ],
  [
    [360, 90, 0],
    [0, 360],
  ],
])("a period changes neither length nor domain: %j", (knots, domain) => {
  const curve = new Curve(knots, [1, 2, 1], { period: 360 });
  expect([curve.length, curve.domain]).toEqual([3, domain]);
});
