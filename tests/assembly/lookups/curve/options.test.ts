import { generate } from "../../../../bench/workloads/random.js";
import { Curve, interp } from "../../../../bindings/index.js";
import { builds } from "../../../support/variants.js";
import { bent, methods } from "./definitions.js";

const x = [1, 2, 4];

function expectRefusal(knots, values, options, Kind, message) {
  const out = Float64Array.of(7);
  for (const call of [
    () => new Curve(knots, values, options),
    () => interp([1], knots, values, { ...options, out }),
  ]) {
    expect(call).toThrow(Kind);
    expect(call).toThrow(message);
  }
  expect(out[0]).toBe(7);
}

test.each([
  [{ method: "quintic" }, RangeError, /^method: expected one of linear, .*spline, cubic, got "quintic"$/],
  [{ method: null }, RangeError, "got null"],
  [
    { method: "spline", ends: "clamped" },
    RangeError,
    /^ends: expected one of not-a-knot, natural, .*"clamped"$/,
  ],
  [{ method: "spline", ends: [0, NaN] }, RangeError, /^ends\[1\]: .*finite slope, got NaN$/],
  [{ method: "spline", ends: Infinity }, RangeError, "got Infinity"],
  [{ method: "spline", ends: ["natural"] }, RangeError, "ends: expected one rule or a pair, got 1"],
  [{ method: "pchip", ends: "natural" }, RangeError, 'ends: expected none unless method is "spline"'],
  [{ ends: 0 }, RangeError, 'ends: expected none unless method is "spline"'],
  [{ log: "x" }, TypeError, 'log: expected an array of any of x, values, got "x"'],
  [{ log: true }, TypeError, "got true"],
  [{ log: ["x", "y"] }, RangeError, 'log[1]: expected one of x, values, got "y"'],
  [{ outside: "periodic" }, RangeError, /^outside: expected one of clamp, .*error, tangent, got "periodic"$/],
  [{ outside: "a number" }, RangeError, "outside: expected one of"],
  [{ outside: ["clamp"] }, RangeError, "got an Array"],
  [
    { outside: new Map([["below", NaN]]) },
    TypeError,
    /^outside: expected a rule or a plain object .*got a Map$/,
  ],
  [{ outside: new Date(0) }, TypeError, "got a Date"],
  [{ outside: Float64Array.of() }, TypeError, "got a Float64Array"],
  [{ period: "360" }, TypeError, 'period: expected a number, got "360"'],
  [{ period: null }, TypeError, "period: expected a number, got null"],
  ...[0, -4, NaN, Infinity].map((period) => [
    { period },
    RangeError,
    "period: expected a positive finite number",
  ]),
  [{ period: 2.5 }, RangeError, "period: expected at least the span of x, from 1 to 4, got 2.5"],
  [{ period: 5, log: ["x"] }, RangeError, "period: expected none with log on x"],
  [{ period: 5, method: "spline", ends: "not-a-knot" }, RangeError, "ends: expected none with a period"],
])("%j is refused", (options, Kind, message) => expectRefusal(x, x, options, Kind, message));

test.each(bent)("%s refuses an infinite value, by the caller's index", (method) => {
  for (const bad of [Infinity, -Infinity]) {
    const message = `values: expected a finite number at index 0, as method "${method}" needs, got ${bad}`;
    for (const knots of [x, x.toReversed()])
      expectRefusal(knots, [bad, NaN, 3], { method }, RangeError, message);
  }
});

test.each(methods)("%s refuses a negative or an infinity under log, by the caller's index", (method) => {
  const refuse = (name, knots, values, at) =>
    expectRefusal(
      knots,
      values,
      { method, log: [name] },
      RangeError,
      `${name}: expected a positive finite number at index ${at}, as log needs`,
    );
  refuse("x", [-1, 0, 2], x, 0);
  refuse("x", [3, 0, -2], x, 2);
  refuse("x", [3, -1, -2], x, 1);
  for (const bad of [-1, Infinity]) refuse("values", x.toReversed(), [0, NaN, bad], 2);
});

test("a period is refused where floats cannot hold its seam", () => {
  const refuse = (knots, period, message) =>
    expectRefusal(knots, knots.map(Number), { period }, RangeError, message);
  refuse([2n ** 53n - 1n, 2n ** 53n + 1n], 8, "period: expected none where x has 64-bit keys beyond 2^53");
  refuse([-(2n ** 53n) - 1n, 0n], 2 ** 54, "subtract an origin");
  refuse([1e20], 1, "shift or scale x");
  refuse([1e308], 1e308, "shift or scale x");
});

test("with a period, the knots are still refused for their own faults", () => {
  expectRefusal([1, NaN], [0, 0], { period: 5 }, RangeError, "x: expected a number at index 1");
  expectRefusal([1, Infinity], [0, 0], { period: 5 }, RangeError, "x: expected a finite number at index 1");
  expectRefusal([1, 7, 6], x, { period: 5 }, RangeError, "x: expected ascending order");
});

test("flags are an Int32Array of the batch's length, apart from the other arrays", () => {
  const curve = new Curve(x, x);
  const out = new Float32Array(2);
  expect(() => curve.at([1, 2], { flags: new Uint8Array(2) })).toThrow(
    "flags: expected Int32Array, got a Uint8Array",
  );
  expect(() => curve.at([1, 2], { flags: new Int32Array(3) })).toThrow("flags: expected length 2, got 3");
  expect(() => curve.at([1, 2], { out, flags: new Int32Array(out.buffer) })).toThrow("overlap with out");
  expect(() => curve.at(1, { flags: new Int32Array(1) })).toThrow(
    "flags: expected none with a single number",
  );
});

describe.each(builds)("%s", (build) => {
  test.each([Float32Array, Uint8ClampedArray])(
    "a %p takes the float64 result, converted as an assignment does",
    (Kind) => {
      const [knots, values, options] = [[0, 1, 2, 3], [-20, 0.5, 300.5, 1e39], { build }];
      const y = generate(1003, (at) => (at % 97 ? at / 300 : NaN));
      const wide = new Float64Array(y.length);
      const wanted = [Kind.from(interp(y, knots, values, { build, slope: wide })), Kind.from(wide)];
      for (const call of [
        (outputs) => new Curve(knots, values, options).at(y, outputs),
        (outputs) => interp(y, knots, values, { build, ...outputs }),
      ]) {
        const [out, slope] = [new Kind(y.length), new Kind(y.length)];
        expect(call({ out, slope })).toBe(out);
        expect([out, slope]).toEqual(wanted);
      }
    },
  );
});
