import { shapedTable } from "../../../bench/workloads/shapes.js";
import { gaussianTargets } from "../../../bench/workloads/targets.js";
import { Curve, SortedTable, Surface } from "../../../bindings/index.js";
import { SearchPool } from "../../../bindings/pool/index.js";
import { expectSame, longSearch, openPool, placed, places, x } from "./fixtures.js";

const LENGTH = 70_003;
const targets = gaussianTargets(x, LENGTH);
targets.set([Number.NaN, -0, Infinity, -Infinity, ...x], 36_700);

const countOf = (test) => Int32Array.from(targets, (y) => x.reduce((sum, knot) => sum + test(knot, y), 0));
const left = countOf((knot, y) => !(knot >= y));
const right = countOf((knot, y) => !(knot > y));

describe.each(["simd", "scalar"])("the %s build", (build) => {
  describe.each(Object.keys(places))("on %s", (place) => {
    test("searches count the entries that each target has passed", async () => {
      const [pool, table, memory] = [openPool(), new SortedTable(x, { build }), places[place](12 * LENGTH)];
      const [y, out] = [placed(memory, targets), memory.int32(LENGTH)];
      expect(await pool.searchSorted(table, y, { out })).toBe(out);
      expectSame(out, left);
      expectSame(await pool.searchSorted(table, y, { out, side: "right" }), right);
      expectSame(
        await pool.search(table, y),
        right.map((count) => Math.max(count - 1, 0)),
      );
      expectSame(y, targets);
    });

    test("a curve's methods, logarithms, keys, flags and narrow outputs are those of a direct call", async () => {
      const [pool, memory] = [openPool(), places[place](32 * LENGTH)];
      const epoch = 2n ** 61n;
      const keyOf = (y) => epoch + BigInt(Math.round(1e6 * (Number.isFinite(y) ? y : 9)));
      const keys = placed(memory, BigInt64Array.from(targets, keyOf), "bigInt64");
      const outputs = (from) => ({
        out: from.float32(LENGTH),
        slope: from.float64(LENGTH),
        flags: from.int32(LENGTH),
      });
      const [got, want] = [outputs(memory), outputs(places["ordinary arrays"]())];
      for (const [knots, y, options] of [
        [x, placed(memory, targets), { method: "spline", log: ["values"], outside: "wrap" }],
        [Array.from(x, keyOf), keys, { method: "nearest", outside: NaN }],
        [Array.from(x, keyOf), keys, { method: "pchip" }],
      ]) {
        const curve = new Curve(knots, x.map(Math.cosh), { build, ...options });
        expect(await pool.at(curve, y, got)).toBe(got.out);
        curve.at(y, want);
        for (const name in want) expectSame(got[name], want[name]);
      }
    });

    test("a curve refuses a target beyond its axis before any worker writes", async () => {
      const memory = places[place](16 * LENGTH);
      const [y, out] = [memory.float64(LENGTH).fill(0.5).fill(2, -3), memory.float64(LENGTH)];
      const job = openPool().at(new Curve([0, 1], [1, 2], { build, outside: "error" }), y, { out });
      await expect(job).rejects.toThrow(`at index ${LENGTH - 3}, got 2`);
      expect(out.some(Boolean)).toBe(false);
    });

    test("curves and surfaces give the values and slopes of a direct call", async () => {
      const [pool, memory] = [openPool(), places[place](36 * LENGTH)];
      const xs = placed(memory, targets);
      const ys = placed(memory, gaussianTargets(x, LENGTH, 2), "float32");
      const outputs = (make) => ({ out: make(), slopeX: make(), slopeY: make() });
      const [got, want] = [outputs(() => memory.float64(LENGTH)), outputs(() => new Float64Array(LENGTH))];

      const curve = new Curve(x, x.map(Math.sin), { build, outside: "extrapolate" });
      await pool.at(curve, xs, { out: got.out, slope: got.slopeX });
      curve.at(xs, { out: want.out, slope: want.slopeX });
      for (const name in want) expectSame(got[name], want[name]);

      const surface = new Surface(
        x,
        x,
        new Float64Array(x.length ** 2).map((_, at) => (at * at) % 1009),
        { build },
      );
      await pool.at(surface, xs, ys, got);
      surface.at(xs, ys, want);
      for (const name in want) expectSame(got[name], want[name]);
    });
  });
});

test("any mix of memories and input types is answered", async () => {
  const [pool, table] = [openPool(), new SortedTable([-50, 0, 3, 3, 90])];
  const whole = Array.from({ length: 9001 }, (_, at) => ((at * 37) % 201) - 100);
  const memories = [...Object.values(places), places["a shared workspace"]].map((make) => make(1 << 20));
  const inputs = [whole, Int8Array.from(whole), BigInt64Array.from(whole, BigInt)];
  for (const memory of memories) {
    inputs.push(placed(memory, [0, ...whole]).subarray(1), placed(memory, whole, "int32"));
    const { buffer, byteOffset } = memory.int32(whole.length);
    inputs.push(Object.assign(new Int16Array(buffer, byteOffset, whole.length), whole));
  }
  for (const memory of memories) {
    const out = memory.int32(whole.length + 2).fill(-1);
    for (const y of inputs) {
      await pool.search(table, y, { out: out.subarray(1, -1).fill(-1) });
      expectSame(out, [-1, ...table.search(whole), -1]);
    }
  }
});

test.each([0, 1, 4095, 4097, 8193])("a batch of %i targets is answered whole", async (length) => {
  const answers = await openPool().searchSorted(new SortedTable(x), targets.subarray(0, length));
  expectSame(answers, left.subarray(0, length));
});

test("tables too large for a seat, or for a worker's cache, work on a shared workspace", async () => {
  const [pool, { y, out }] = [openPool(), longSearch("a shared workspace", {}, LENGTH)];
  for (const length of [200_000, 2_500_000]) {
    const table = new SortedTable(new Float64Array(length).map((_, at) => (6 * at) / length - 3));
    expectSame(await pool.search(table, y, { out }), table.search(y));
  }
});

test("jobs of two pools and calls on the main thread share one workspace", async () => {
  const memory = places["a shared workspace"](8 * LENGTH * 31);
  const [pools, y] = [[openPool(), openPool()], placed(memory, targets)];
  // Together these overflow a seat's cache, so its images are replaced as the jobs run.
  const tables = Array.from(
    { length: 30 },
    (_, seed) => new SortedTable(shapedTable("uniform", 20_000, seed)),
  );
  const jobs = tables.map((table, at) => pools[at % 2].search(table, y, { out: memory.int32(LENGTH) }));
  for (const [at, table] of tables.entries()) {
    const direct = table.search(y, { out: memory.int32(LENGTH) });
    expectSame(await jobs[at], direct);
  }
});

test("bad input rejects, and leaves the pool usable", async () => {
  const [pool, table, curve] = [openPool(), new SortedTable([1, 2]), new Curve([1, 2], [3, 4])];
  const cases = [
    [pool.search([1, 2], [1]), TypeError, /expected a SortedTable, got an Array$/],
    [pool.search({ [Symbol("simd-search")]() {} }, [1]), TypeError, /another copy/],
    [pool.at(table, [1]), TypeError, /a Curve or a Surface/],
    [pool.search(table, 1), TypeError, /y: expected an array/],
    [pool.search(table, [1, null]), TypeError, /index 1/],
    [pool.search(table, [1], { out: new Int32Array(2) }), RangeError, /out: expected length 1/],
    [pool.search(new SortedTable([]), [1]), RangeError, /empty/],
    [pool.searchSorted(table, [1], { side: "up" }), RangeError, /side/],
    [pool.at(curve, [1], [1]), TypeError, /options/],
    [pool.at(curve, [1], { signal: new AbortController() }), TypeError, /signal/],
    [pool.at(curve, [1], { onProgress: 1 }), TypeError, /onProgress/],
  ];
  const errors = await Promise.all(cases.map(([job]) => job.catch((error) => error)));
  for (const [at, [, type, message]] of cases.entries()) {
    expect(errors[at]).toBeInstanceOf(type);
    expect(errors[at].message).toMatch(message);
  }
  expect(await pool.at(curve, [1.5])).toEqual(Float64Array.of(3.5));
});

test("the number of workers is checked", () => {
  for (const workers of [0, -1, 1.5, Infinity]) expect(() => new SearchPool({ workers })).toThrow(RangeError);
  for (const options of [2, { workers: "2" }]) expect(() => new SearchPool(options)).toThrow(TypeError);
});

test.each(Object.keys(places))("64-bit keys, dates, nearest and narrow outputs, on %s", async (place) => {
  const T = 1_700_000_000_000_000_000n;
  const [pool, memory] = [openPool(), places[place](16 * LENGTH)];
  const entries = BigInt64Array.from({ length: 200 }, (_, at) => T + BigInt(3 * at));
  const y = placed(
    memory,
    BigInt64Array.from({ length: LENGTH }, (_, at) => T + BigInt((at * 37) % 601)),
    "bigInt64",
  );
  const { buffer, byteOffset } = memory.float64(LENGTH);
  const table = new SortedTable(entries);
  for (const keys of [y, [...y], BigUint64Array.from(y)]) {
    for (const Kind of [Uint8Array, Uint16Array]) {
      const out = new Kind(buffer, byteOffset, LENGTH).fill(255);
      expectSame(
        await pool.search(table, keys, { out }),
        Array.from(y, (key) => Math.min(Number((key - T) / 3n), 199)),
      );
    }
    const options = { direction: "above", tolerance: 1n };
    expectSame(await pool.nearest(table, keys, options), table.nearest(y, options));
  }
  const dates = Array.from({ length: 9001 }, (_, at) => new Date(at));
  expectSame(
    await pool.nearest(new SortedTable([0, 9000]), dates),
    dates.map((_, at) => Number(at > 4500)),
  );
});
