import { generate } from "../../../bench/workloads/random.js";
import { Grid, Surface, Workspace } from "../../../bindings/index.js";
import { builds } from "../../support/variants.js";
import { expectAll } from "../../support/verify.js";

/** The plane 100 x + y, which these targets meet without rounding. */
const plane = (options) => new Surface([0, 4], [0, 512], [0, 512, 400, 912], options);
const xs = generate(70, (at) => at / 32);
const ys = generate(301, (at) => at * 1.5);
const heights = generate(70 * 301, (at) => 100 * xs[Math.floor(at / 301)] + ys[at % 301]);

describe.each(builds)("%s", (build) => {
  test.each([Float64Array, Float32Array, Uint8ClampedArray, Uint8Array, Int16Array, Uint16Array])(
    "%p is filled as `at` fills it, and returned",
    (Kind) => {
      const out = new Kind(heights.length);
      expect(plane({ build }).resample(xs, ys, { out })).toBe(out);
      const identity = new Grid([[0, 1024]], [0, 1024]);
      expectAll(out, identity.at([heights], { out: new Kind(heights.length) }));
    },
  );

  test("a workspace's array is filled in place, and nothing beyond it", () => {
    const whole = new Workspace({ bytes: 1 << 20 }).float64(heights.length + 16).fill(-1);
    plane({ build }).resample(xs, ys, { out: whole.subarray(7, -9) });
    expectAll(whole, [...Array(7).fill(-1), ...heights, ...Array(9).fill(-1)]);
  });
});

test("a small workspace serves a call whose weights it has no room for", () => {
  const axes = Array(6).fill([0, 1]);
  const values = generate(64, (at) => at);
  const out = new Workspace({ bytes: 8 * 64 }).float64(64);
  expectAll(new Grid(axes, values).resample(axes, { out }), values);
});

test("targets may be plain arrays, any typed array, or dates, and are left as they are", () => {
  const surface = plane({ outside: "wrap" });
  const wanted = Float64Array.of(101, 102, 201, 202);
  const beyond = Float64Array.of(513, 514);
  expect(surface.resample([1, 2], beyond)).toEqual(wanted);
  expect(beyond).toEqual(Float64Array.of(513, 514));
  expect(surface.resample(Float32Array.of(1, 2), Uint8Array.of(1, 2))).toEqual(wanted);
  expect(surface.resample([new Date(1), new Date(2)], BigInt64Array.of(1n, 2n))).toEqual(wanted);
});

test("an axis with no targets gives no values", () => {
  expect(plane().resample([], ys)).toEqual(new Float64Array(0));
  expect(plane().resample(xs, [])).toEqual(new Float64Array(0));
  expect(new Grid([[0, 1]], [0, 1]).resample([[]])).toEqual(new Float64Array(0));
});

test("a very long line is resampled too", () => {
  const long = generate(2 ** 20 + 3, (at) => at % 512);
  const results = plane().resample([0, 1, 2, 3], long, { out: new Uint16Array(4 * long.length) });
  expect(
    results.findIndex((value, at) => value !== 100 * Math.floor(at / long.length) + long[at % long.length]),
  ).toBe(-1);
});

test("a value has the same bits among a million targets and fields as alone", () => {
  const [axis, fields] = [[0, 1, 3], 1024];
  const values = generate(9 * fields, (at) => Math.sin(at));
  const grid = new Grid([axis, axis], values, { fields, method: "cubic" });
  const line = generate(1025, (at) => 0.3 + at / 400);
  expect(grid.resample([[0.7], line]).slice(0, fields)).toEqual(grid.resample([[0.7], [line[0]]]));
});

test("targets whose weights would not fit are refused, with the remedy", () => {
  expect(() => plane().resample([0], new Uint8Array(2 ** 25), { out: new Uint8Array(2 ** 25) })).toThrow(
    /^xs, ys: expected targets whose weights take at most 3221225472 bytes, got \d+; resample a part at a time$/,
  );
});

describe("a fault is named, and nothing is written", () => {
  const square = new Grid(
    [
      [0, 1],
      [0, 1],
    ],
    Array(8).fill(1),
    { fields: 2, outside: ["clamp", "error"] },
  );
  const many = new Float64Array(2 ** 15);
  const refusing = plane({ outside: "error" });

  test.each([
    [(out) => plane().resample([0, 1], [0, 1, 2], { out }), RangeError, "out: expected length 6, got 4"],
    [
      (out) =>
        square.resample(
          [
            [0, 1],
            [0, 1],
          ],
          { out },
        ),
      RangeError,
      "out: expected length 8, got 4",
    ],
    [
      (out) => square.resample([many, many], { out }),
      RangeError,
      "targets[0], targets[1]: expected targets for at most 2147483647 values, got 2147483648; resample a part at a time",
    ],
    [
      (out) => refusing.resample([0, 5], [0, 1], { out }),
      RangeError,
      "xs: expected a target from 0 to 4 at index 1, got 5",
    ],
    [
      (out) => refusing.resample([0, 1], [new Date(-1), new Date(0)], { out }),
      RangeError,
      "ys: expected a target from 0 to 512 at index 0, got 1969-12-31T23:59:59.999Z",
    ],
    [
      (out) => square.resample([[9], [0, 2]], { out }),
      RangeError,
      "targets[1]: expected a target from 0 to 1 at index 1, got 2",
    ],
    [(out) => square.resample([[0, 1]], { out }), RangeError, /^targets: .* for each axis \(2\), got 1/],
    [(out) => square.resample([0, 1], { out }), TypeError, /^targets\[0\]: expected an array/],
    [(out) => plane().resample(1, [0, 1, 2, 3], { out }), TypeError, /^xs: expected an array/],
    [(out) => plane().resample([0, 1], [0, "1"], { out }), TypeError, /^ys: .* at index 1/],
    [(out) => plane().resample([0], out, { out }), RangeError, /^out: .* overlap with ys/],
  ])("%#", (call, Kind, message) => {
    const out = new Float64Array(4).fill(7);
    expect(() => call(out)).toThrow(Kind);
    expect(() => call(out)).toThrow(message);
    expect(out).toEqual(new Float64Array(4).fill(7));
  });

  test("but a NaN target is not refused", () => {
    expect(refusing.resample([Number.NaN, 4], [512])).toEqual(Float64Array.of(Number.NaN, 912));
  });
});
