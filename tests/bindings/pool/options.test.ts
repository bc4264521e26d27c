// A pool's call takes every option, method and kind of array that the direct call does.

import { Curve, Grid, SortedTable, Surface } from "../../../bindings/index.js";
import { expectSame, openPool, placed, places } from "./fixtures.js";

/** Enough for several chunks, and a short last one. */
const LENGTH = 20_003;

/** Targets from -3 to 9, in no order. Many are knots. */
const scattered = (step) => Array.from({ length: LENGTH }, (_, at) => ((at * step) % 481) / 40 - 3);
const [us, vs] = [scattered(37), scattered(101)];
const datesOf = (numbers) => numbers.map((seconds) => new Date(Math.round(1000 * seconds)));

const x = [0, 1, 2.5, 3, 4.5, 6];
const wavy = [5, 4.9, 8, 2, 0.5, 7];
const rows = x.map((atX, row) => x.map((atY) => wavy[row] + atX * atY));
const holed = rows.with(2, rows[2].with(4, NaN));

const curve = (values, options) => (build) => new Curve(x, values, { ...options, build });
const surface = (values, options) => (build) => new Surface(x, x, values, { ...options, build });
const grid = (options) => (build) =>
  new Grid(
    [x, x],
    rows.flat().flatMap((value) => [value, -value]),
    { fields: 2, ...options, build },
  );
const table = (build) => new SortedTable([0, 1, 1, 2.5, 6], { build });
const timed = (build) => new Surface(datesOf(x), x, rows, { build });

/** Each gives a table, one of its methods, that method's arrays, and its options. */
const calls = {
  "a gap": [curve(wavy.with(2, NaN), { method: "pchip" }), "at", [us]],
  "zeros under log": [curve(wavy.with(3, 0), { method: "spline", log: ["x", "values"] }), "at", [us]],
  "a periodic spline": [curve(wavy, { method: "spline", period: 7 }), "at", [us]],
  tangents: [curve(wavy, { method: "steffen", outside: "tangent" }), "at", [us]],
  "a cubic curve": [curve(wavy, { method: "cubic", outside: "extrapolate" }), "at", [us]],
  "a cubic surface with a hole": [surface(holed, { method: "cubic" }), "at", [us, vs]],
  "a periodic surface": [surface(rows, { period: [undefined, 7] }), "at", [us, vs]],
  "a periodic cubic grid": [grid({ method: "cubic", period: [7, undefined] }), "at", [[us, vs]]],
  "the entry before": [table, "nearest", [us], { direction: "before", tolerance: 2 }],
  "the entry after": [table, "nearest", [us], { direction: "after" }],
  "values that turn": [surface(rows), "solveX", [us, vs], { monotone: false }],
  "values with a hole": [surface(holed), "solveY", [us, vs], { monotone: false }],
  "dates on a surface": [timed, "at", [datesOf(us), vs]],
  "dates in a solve": [timed, "solveY", [datesOf(us), vs]],
  "dates on a grid": [(build) => new Grid([x, datesOf(x)], rows, { build }), "at", [[us, datesOf(vs)]]],
};

describe.each(["ordinary arrays", "a shared workspace"])("on %s", (place) => {
  test.each(["simd", "scalar"])("each call gives the answers of a direct one, %s", async (build) => {
    const [pool, memory] = [openPool(), places[place](48 * LENGTH)];
    const inPlace = new Map([us, vs].map((numbers) => [numbers, placed(memory, numbers)]));
    const moved = (input) => inPlace.get(input) ?? (input.length === LENGTH ? input : input.map(moved));
    const differing = [];
    for (const [name, [make, method, inputs, options]] of Object.entries(calls)) {
      const object = make(build);
      const direct = object[method](...inputs, options);
      const pooled = await pool[method](object, ...moved(inputs), options);
      expect(new Set(direct).size).toBeGreaterThan(3);
      if (!direct.every((answer, at) => Object.is(answer, pooled[at]))) differing.push(name);
    }
    expect(differing).toEqual([]);
  });

  test.each([Uint8Array, Int16Array, Uint16Array])("values are rounded into %p", async (Kind) => {
    const [pool, memory] = [openPool(), places[place](8 * LENGTH)];
    const { buffer, byteOffset } = memory.float64(LENGTH);
    // Beyond the range of each kind on both sides, with NaN too.
    const line = new Curve([-2, 0, 6, 9], [-1e5, -9, 300, 1e5], { outside: NaN });
    for (const [object, method, inputs, fields] of [
      [line, "at", [us], 1],
      [surface(holed, { method: "cubic" })(), "at", [us, vs], 1],
      [surface(rows)(), "solveY", [us, vs], 1],
      [grid()(), "at", [[us, vs]], 2],
    ]) {
      const out = new Kind(buffer, byteOffset, fields * LENGTH).fill(77);
      expect(await pool[method](object, ...inputs, { out })).toBe(out);
      expectSame(out, object[method](...inputs, { out: new Kind(out.length) }));
    }
  });
});

test("a Buffer in the middle of a larger one is filled, and nothing around it", async () => {
  const whole = Buffer.alloc(LENGTH + 2, 77);
  const ramp = new Curve([-3, 9], [0, 480]);
  await openPool().at(ramp, us, { out: whole.subarray(1, -1) });
  expectSame(whole, [77, ...us.map((u) => Math.min(Math.round(40 * (u + 3)), 255)), 77]);
});

test("a solve that a direct call refuses is rejected", async () => {
  const pool = openPool();
  await expect(pool.solveX(surface(rows)(), us, vs)).rejects.toThrow("monotone: false");
  await expect(pool.solveY(surface(rows, { method: "cubic" })(), us, vs)).rejects.toThrow("cubic");
  await expect(pool.solveY(surface(rows, { period: [undefined, 7] })(), us, vs)).rejects.toThrow("period");
});
