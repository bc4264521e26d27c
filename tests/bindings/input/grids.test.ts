// What only a Grid, or a Surface's newer options, can get wrong.

import { Grid, Surface } from "../../../bindings/index.js";

const axis = [0, 1];
const axes = [axis, [0, 1, 2]];
const values = [1, 2, 3, 4, 5, 6];
const grid = new Grid(axes, [...values, ...values], { fields: 2 });
const surface = new Surface(...axes, values);
const long = (length) => Float32Array.from({ length }, (_, at) => at);
const shared = new Float64Array(4);

test.each([
  [() => new Grid(Float64Array.of(0, 1), axis), "axes: expected an array of axes, got a Float64Array"],
  [() => new Grid(axis, axis), /^axes\[0\]: expected an array.*got 0/],
  [() => new Grid([axis, [0, "1"]], values), /^axes\[1\]: .*index 1, got "1"/],
  [() => new Grid(axes, values, { fields: "1" }), 'fields: expected a number, got "1"'],
  [() => new Grid(axes, values, { log: "values" }), /^log: expected an array/],
  [
    () => new Grid(axes, values, { period: 360 }),
    "period: expected an array with a number or undefined for each axis (2), got 360",
  ],
  [() => new Surface(...axes, values, { period: [9, "9"] }), 'period[1]: expected a number, got "9"'],
  [() => new Surface([new Date(0), 1], axes[1], values), /^x: .*index 1, got 1/],
  [() => new Grid(axes, [[1, 2, 3], 4]), /^values\[1\]: expected an array.*got 4/],
  [
    () =>
      new Grid(axes, [
        [1, 2, 3],
        [4, [5], 6],
      ]),
    /^values\[1\]: .*index 1, got an Array/,
  ],
  [
    () =>
      new Grid(axes, [
        [[1], [2], [3]],
        [[4], 5, [6]],
      ]),
    /^values\[1\]\[1\]: expected an array/,
  ],
  [() => new Grid(axes, [new Set([1, 2, 3]), new Set([4, 5, 6])]), /^values\[0\]: .*got a Set/],
  [() => new Grid([BigInt64Array.of(0n, 1n)], [1n, 2n]), /^values: .*index 0, got 1n/],
  [() => grid.at(1), /^points: expected an array.*got 1/],
  [() => grid.at(), /^points: expected an array.*got undefined/],
  [() => grid.at([0, "1"]), /^points: .*index 1, got "1"/],
  [() => grid.at([0, [1]]), /^points: .*index 1, got an Array/],
  [() => grid.at([[0], 1]), /^points\[1\]: expected an array.*got 1/],
  [() => grid.at([[0], [0n]]), /^points\[1\]: .*index 0, got 0n/],
  [
    () => grid.at([0, 1], { out: [0, 0] }),
    /^out: expected Float64Array or Float32Array or Uint8ClampedArray/,
  ],
  [() => grid.at([[0], [1]], { out: new Int8Array(2) }), /^out: .*got an? Int8Array/],
  [() => grid.at([0, 1], { flags: new Uint8Array(1) }), "flags: expected Int32Array, got a Uint8Array"],
  [() => grid.at([0, 1], new Float64Array(2)), /^options: /],
  [() => surface.at(0, 1, { flags: new Int32Array(1) }), /^flags: expected none with a single number/],
  [() => surface.solveX(2, 1, { out: new Float64Array(1) }), /^out: expected none with a single number/],
  [() => surface.solveX([2], 1), /^ys: expected an array/],
  [() => surface.solveY([0], [null]), /^values: .*index 0, got null/],
])("%s is a TypeError", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});

test.each([
  [() => new Grid([], []), "axes: expected from 1 to 6 axes, got 0"],
  [() => new Grid(Array(7).fill([0]), [1]), "axes: expected from 1 to 6 axes, got 7"],
  [() => new Grid([axis, []], []), /^axes\[1\]: expected from 1 to/],
  [() => new Grid([axis, [0, 2, 1]], values), /^axes\[1\]: expected ascending order.*index 2/],
  [() => new Grid([axis, [0, 1, 1]], values), /^axes\[1\]: expected no repeats.*index 2/],
  [() => new Grid([axis, [0, 1, Infinity]], values), /^axes\[1\]: expected a finite number at index 2/],
  [() => new Grid([BigInt64Array.of(0n, 2n ** 53n)], axis), /^axes\[0\]: expected a safe integer at index 1/],
  [() => new Grid(axes, values, { fields: 0 }), /^fields: expected a whole number from 1/],
  [() => new Grid(axes, values, { fields: 1.5 }), /^fields: .*got 1.5/],
  [() => new Grid(axes, values, { fields: 2 }), "values: expected length 12, got 6"],
  [
    () =>
      new Grid(axes, [
        [1, 2, 3],
        [4, 5],
      ]),
    "values[1]: expected length 3, got 2",
  ],
  [
    () =>
      new Grid(axes, [
        [1, 2],
        [3, 4],
        [5, 6],
      ]),
    "values: expected length 2, got 3",
  ],
  [
    () =>
      new Grid(
        [axis, axis],
        [
          [axis, axis],
          [axis, [1]],
        ],
        { fields: 2 },
      ),
    "values[1][1]: expected length 2, got 1",
  ],
  [
    () => new Grid(Array(6).fill(long(1000)), []),
    /^values: expected at most 134217728, got a grid of 1000 by 1000 by/,
  ],
  [
    () => new Grid(Array(3).fill(long(512)), [], { fields: 2 }),
    /at most 134217728, got a grid of 512 by 512 by 512 by 2/,
  ],
  [() => new Grid(Array(3).fill(long(512)), []), "values: expected length 134217728, got 0"],
  [
    () => new Grid(axes, values, { method: "rational" }),
    'method: expected one of linear, nearest, cubic, got "rational"',
  ],
  [() => new Surface(...axes, values, { method: "pchip" }), /^method: .*got "pchip"/],
  [() => new Grid(axes, values, { period: [9] }), /^period: .*for each axis \(2\), got 1/],
  [() => new Grid(axes, values, { period: [0, 9] }), "period[0]: expected a positive finite number, got 0"],
  [() => new Surface(...axes, values, { period: [9, 1.5] }), /^period\[1\]: expected at least the span of y/],
  [
    () => new Surface([1, 2], axes[1], values, { period: [9, 9], log: ["x"] }),
    /^period\[0\]: expected none with log/,
  ],
  [
    () => new Surface([new Date(5), new Date(5)], axes[1], values),
    /^x: expected no repeats, got 1970.* at index 1/,
  ],
  [
    () => new Surface([new Date(5), new Date(NaN)], axes[1], values),
    /^x: .*index 1, got NaN, an invalid date/,
  ],
  [
    // A period makes four knots of each one.
    () =>
      new Grid(Array(6).fill([0]), new Uint8Array(2 ** 17), {
        method: "cubic",
        fields: 2 ** 17,
        period: Array(6).fill(1),
      }),
    /^values: expected a table that fits in WebAssembly's 4 GiB/,
  ],
  [() => new Grid(axes, values, { log: [2] }), "log[0]: expected one of 0, 1, values, got 2"],
  [() => new Surface(...axes, values, { log: [0] }), "log[0]: expected one of x, y, values, got 0"],
  [() => new Grid(axes, values, { log: [1] }), /^axes\[1\]: expected a positive.*index 0/],
  [
    () =>
      new Surface(
        ...axes,
        [
          [1, 2, 3],
          [4, 0, 6],
        ],
        { log: ["values"] },
      ),
    /^values\[1\]: expected a positive.*index 1/,
  ],
  [
    () => new Surface(...axes, values.with(4, Infinity), { method: "rational" }),
    /^values: expected a finite number at index 4/,
  ],
  [() => new Grid(axes, values, { outside: ["clamp"] }), /^outside: .*\(2\), got 1/],
  [() => new Grid(axes, values, { outside: [0, "mirror"] }), /^outside\[1\]: .*got "mirror"/],
  [() => grid.at([0, 1, 2]), /^points: .*\(2\), got 3/],
  [() => grid.at([[0]]), /^points: .*\(2\), got 1/],
  [() => grid.at([[0], [0, 1]]), "points[1]: expected length 1, got 2"],
  [() => grid.at(BigInt64Array.of(0n, 2n ** 53n)), /^points: expected a safe integer at index 1/],
  [() => grid.at([0, 1], { out: new Float64Array(1) }), "out: expected length 2, got 1"],
  [() => grid.at([axis, axis], { out: new Float64Array(2) }), "out: expected length 4, got 2"],
  [() => grid.at([axis, axis], { flags: new Int32Array(4) }), "flags: expected length 2, got 4"],
  [() => grid.at([axis, shared.subarray(2)], { out: shared }), /^out: .*overlap with points\[1\]/],
  [() => surface.solveX(shared, long(4), { out: shared }), /^out: .*overlap with values/],
  [() => surface.solveY(axis, values), "values: expected length 2, got 6"],
])("%s is a RangeError", (call, message) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(message);
});

test("one point's bad flags leave its out as it was", () => {
  const out = Float64Array.of(7, 7);
  expect(() => grid.at([0, 1], { out, flags: new Int32Array(2) })).toThrow(RangeError);
  expect([...out]).toEqual([7, 7]);
});

test("a getter among one point's targets may look up another", () => {
  const point = Object.defineProperty([1, 0], 1, { get: () => grid.at([0, 0])[0] });
  expect([...grid.at(point)]).toEqual([3, 4]);
});

test("one point's flags may not overlap its out, which may be the point itself", () => {
  const grid = new Grid([[0, 1]], [10, 20]);
  const out = Float64Array.of(0.5);
  expect(() => grid.at([2], { out, flags: new Int32Array(out.buffer, 0, 1) })).toThrow(
    /^flags: .* overlap with out/,
  );
  expect([...grid.at(out, { out })]).toEqual([15]);
});

test.each([undefined, null, "1", 1n])("beside a single number, %p is named as the fault", (other) => {
  const surface = new Surface([0, 1], [0, 1], [0, 1, 2, 3]);
  expect(() => surface.at(1, other)).toThrow(/^ys: expected a number, like xs, got /);
  expect(() => surface.solveY(1, other)).toThrow(/^values: expected a number, like xs, got /);
});

test("a table that cannot be inverted is blamed where it takes its rarer direction", () => {
  const surface = new Surface([0, 1, 2], [0, 1, 2], [99, 1, 2, 10, 11, 12, 20, 21, 22]);
  expect(() => surface.solveX(5, 1)).toThrow("from values[0][0] to values[1][0]");
});
