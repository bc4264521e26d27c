// Curves on 64-bit keys and dates.

import fc from "fast-check";
import { Curve, interp } from "../../../../bindings/index.js";
import { forAll } from "../../../support/arbitraries.js";
import { expectAll } from "../../../support/verify.js";
import { answers, fits, near, ordinaryTables, partsOf } from "./checks.js";
import { methods } from "./definitions.js";

const T = 1_700_000_000_000_000_000n;
const [LEAST, GREATEST] = [-(2n ** 63n), 2n ** 63n - 1n];

test("nanoseconds survive at any epoch", () => {
  expect(new Curve(BigInt64Array.of(T, T + 100n), [0, 1]).at(T + 25n)).toBe(0.25);
  expect(interp(T + 25n, [T + 100n, T], [1, 0])).toBe(0.25);
});

test("every method and rule gives at any epoch the very bits that it gives near 0", () => {
  const epoch = fc.constantFrom(
    0n,
    T + 77n,
    2n ** 53n - 900n,
    LEAST + 9000n,
    GREATEST - 9000n,
    2n ** 64n - 9000n,
  );
  const outside = fc.constantFrom("clamp", "extrapolate", "tangent", "wrap", -1);
  forAll(
    500,
    { table: ordinaryTables({ jumps: true }), options: fits(methods), epoch, outside },
    ({ table, options, epoch, outside }) => {
      const x = table.x.map((knot) => 64 * knot);
      const y = [
        ...partsOf(x, [0.125, 0.5]),
        ...x.map((knot) => knot + 1),
        ...x.map((knot) => knot - 1),
        -8000,
        8000,
      ];
      const keys = (numbers) =>
        (epoch > GREATEST ? BigUint64Array : BigInt64Array).from(numbers, (number) => epoch + BigInt(number));
      expect(answers(keys(x), table.values, { ...options, outside }, keys(y))).toEqual(
        answers(x, table.values, { ...options, outside }, y),
      );
    },
  );
});

test("axis and targets may differ in kind, and nothing is rounded first", () => {
  const float = 2 ** 60;
  const key = BigInt(float);
  expect(
    answers([key - 1n, key + 3n], [0, 4], { outside: NaN }, [float - 128, float, float + 256, NaN]),
  ).toEqual({
    value: [NaN, 1, NaN, NaN],
    slope: [NaN, 1, NaN, NaN],
    flags: [1, 0, 2, 0],
  });
  expect(
    answers([float, float + 256], [0, 256], {}, [key - 1n, key + 1n, key + 255n, key + 256n, key + 257n]),
  ).toEqual({
    value: [0, 1, 255, 256, 256],
    slope: [0, 1, 1, 1, 0],
    flags: [1, 0, 0, 0, 2],
  });
  expect(answers([0n, 2n, T + 1n], [0, 1, 5], {}, [0.5, -Infinity, Infinity]).value).toEqual([0.25, 0, 5]);
  expect(answers([-1n, 1n], [0, 1], {}, BigUint64Array.of(2n ** 64n - 1n, 0n)).value).toEqual([1, 0.5]);
});

describe("across a span that overflows 64 bits", () => {
  const x = [LEAST, GREATEST];

  test("a line stays in range", () => {
    const { value } = answers(x, [0.9, 0], {}, [LEAST, 0n, GREATEST - 1n, GREATEST]);
    expectAll(value, [0.9, near(0.45, 1e-16), (got) => got >= 0 && got < 1e-15, 0]);
  });

  test("steps change at the very key", () => {
    const step = (method, y) => answers(x, [0, 1], { method }, y).value;
    expect(step("nearest", [-1n, 0n])).toEqual([0, 1]);
    expect(step("nearest", [-0.5, -0.25])).toEqual([0, 1]);
    expect(step("next", [LEAST, LEAST + 1n])).toEqual([0, 1]);
    expect(step("previous", [GREATEST - 1n, GREATEST])).toEqual([0, 1]);
  });
});

test("nearest splits float knots at the very key", () => {
  const middle = 2n ** 60n + 128n;
  expect(
    answers([2 ** 60, 2 ** 60 + 256], [0, 1], { method: "nearest" }, [middle, middle + 1n]).value,
  ).toEqual([0, 1]);
});

test("wrapping is exact for any period", () => {
  const key = fc.noBias(fc.bigInt({ min: LEAST, max: GREATEST }));
  const period = fc.oneof(
    fc.constant(86_400_000_000_000n),
    fc.noBias(fc.bigInt({ min: 3n, max: 2n ** 62n })),
    fc.bigInt({ min: 3n, max: 999n }),
  );
  forAll(300, { start: key, period, target: key }, ({ start, period, target }) => {
    const least = start / 2n;
    fc.pre(target !== least + period);
    const landing = least + ((((target - least) % period) + period) % period);
    const x = [least, landing, landing + 1n, least + period];
    expect(answers(x, [0, 1, 2, 3], { method: "previous", outside: "wrap" }, [target]).value).toEqual([1]);
  });
});

test("a logarithmic axis tells keys apart that share a float", () => {
  const x = [T + 1n, T + 101n];
  expectAll(answers(x, [0, 1], { log: ["x"] }, [T + 1n, T + 26n, T + 101n]).value, [0, near(0.25, 1e-14), 1]);
  expect(answers(x, [0, 1], { log: ["x"], method: "nearest" }, [T + 50n, T + 51n]).value).toEqual([0, 1]);
  expect(() => new Curve([-1n, 1n], [0, 1], { log: ["x"] })).toThrow(
    "x: expected a positive finite number at index 0",
  );
});

test.each([NaN, Infinity, -Infinity])(
  "beside a value of %d, only a key on a knot takes the knot's value",
  (odd) => {
    for (const x of [
      [0n, 2n ** 60n],
      [0, 2 ** 60],
      [1n, 2n ** 60n],
      [LEAST, 2n ** 60n],
    ]) {
      for (const log of x[0] < 0 ? [[]] : [[], ["x"]]) {
        const y = [BigInt(x[0]), BigInt(x[0]) + 1n, 2n ** 60n - 1n, 2n ** 60n];
        expect(answers(x, [odd, 5], { log }, y).value).toEqual([odd, odd, odd, 5]);
        expect(answers(x, [5, odd], { log }, y).value).toEqual([5, odd, odd, odd]);
      }
    }
  },
);

test("an error names the key that is one beyond the axis", () => {
  const curve = new Curve([T + 1n, T + 9n], [0, 1], { outside: "error" });
  expect(() => curve.at([T + 1n, T + 9n, T + 10n])).toThrow(
    `from ${T + 1n} to ${T + 9n} at index 2, got ${T + 10n}`,
  );
  expect(() => curve.at(T)).toThrow(RangeError);
});

describe("dates", () => {
  const day = (number) => new Date(Date.UTC(2024, 0, number));
  const x = [day(1), day(5)];

  test("are epoch milliseconds, and an invalid one is NaN", () => {
    expect(answers(x, [0, 4], {}, [day(2), new Date(NaN), day(9)]).value).toEqual([1, NaN, 4]);
    expect(new Curve(x, [0, 4]).at(day(4).getTime())).toBe(3);
    expect(interp(day(3), x.map(Number), [0, 4])).toBe(2);
    expect(() => new Curve([day(1), new Date(NaN)], [0, 1])).toThrow(
      "x: expected a number at index 1, got NaN",
    );
  });

  test("are named in an error", () => {
    expect(() => new Curve(x, [0, 4], { outside: "error" }).at([day(6)])).toThrow(
      "to 2024-01-05T00:00:00.000Z at index 0, got 2024-01-06",
    );
  });
});

test.each([
  [[-(2 ** 64), -5e-324], -(2 ** 63), 1],
  [[-(2 ** 64), 5e-324], -(2 ** 63), 0],
  [[-5e-324, 2 ** 64], 2 ** 63, 1],
  [[5e-324, 2 ** 64], 2 ** 63, 0],
])("a subnormal knot in %j breaks the tie at %d", (x, target, nearer) => {
  expect(answers(x, [0, 1], { method: "nearest" }, [target]).value).toEqual([nearer]);
});
