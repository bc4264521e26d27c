// What the API accepts. checks.test.ts has what it refuses.

import { runInNewContext } from "node:vm";
import {
  Curve,
  interp,
  SortedTable,
  Surface,
  search,
  searchSorted,
  Workspace,
} from "../../../bindings/index.js";
import { builds, variants } from "../../support/variants.js";
import { answersTo, expectAll } from "../../support/verify.js";

const typedKinds = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];

function filled(array, numbers) {
  array.set(array.constructor.name.startsWith("Big") ? numbers.map(BigInt) : numbers);
  return array;
}

const foreign = runInNewContext("globalThis");

/** Each makes an array that holds the given small whole numbers. */
const containers = {
  "plain array": (numbers) => numbers,
  "frozen array": (numbers) => Object.freeze([...numbers]),
  "array of another realm": (numbers) => foreign.Array.from(numbers),
  Buffer: (numbers) => Buffer.from(numbers),
  "view of shared memory": (numbers) =>
    filled(new Float64Array(new SharedArrayBuffer(8 * numbers.length)), numbers),
  "view that tracks a resizable buffer": (numbers) =>
    filled(new Float32Array(new ArrayBuffer(4 * numbers.length, { maxByteLength: 1 << 16 })), numbers),
  "view of the caller's own wasm memory": (numbers) =>
    filled(new Float64Array(new WebAssembly.Memory({ initial: 1 }).buffer, 8, numbers.length), numbers),
  "workspace int32": (numbers) => filled(new Workspace({ bytes: 1 << 16 }).int32(numbers.length), numbers),
};
for (const Kind of typedKinds) {
  containers[`${Kind.name} at an offset`] = (numbers) =>
    filled(new Kind(numbers.length + 3).subarray(1, -2), numbers);
  containers[`${Kind.name} of another realm`] = (numbers) =>
    filled(new foreign[Kind.name](numbers.length), numbers);
}

describe.each(builds)("%s", (build) => {
  const x = [2, 6, 22, 86];

  test.each(Object.keys(containers))("every input may be a %s", (name) => {
    const hold = containers[name];
    for (const length of [5, 2500]) {
      const y = Array.from({ length }, (_, at) => (at * 37) % 101);
      const clamped = y.map((target) => Math.min(Math.max(target, 2), 86));
      const table = new SortedTable(hold(x), { build });
      expectAll(table.search(hold(y)), answersTo(x, y).lowbound);
      expectAll(searchSorted(hold(x), hold(y), { build }), answersTo(x, y).left);
      expect(table.histogram(hold(y))).toEqual(table.histogram(y));
      expectAll(interp(hold(y), hold(x), hold(x), { build }), clamped);
      const surface = new Surface(hold(x), hold([0, 1]), hold(x.flatMap((knot) => [knot, knot + 1])), {
        build,
      });
      const sums = clamped.map((target, at) => target + Math.min(y[at], 1));
      expectAll(surface.at(hold(y), hold(y)), sums);
    }
  });

  test("a long input may be of a subclass whose constructor takes only a length", () => {
    for (const Kind of [Float64Array, Float32Array, Int16Array]) {
      class Column extends Kind {
        constructor(length) {
          super(length + 0);
        }
      }
      const y = Array.from({ length: 20_000 }, (_, at) => (at * 37) % 101);
      expectAll(search(x, filled(new Column(y.length), y), { build }), answersTo(x, y).lowbound);
    }
  });

  test("outputs may come from another realm, or lie in shared memory", () => {
    const shared = (name, length) => new globalThis[name](new SharedArrayBuffer(64), 8, length);
    for (const make of [(name, length) => new foreign[name](length), shared]) {
      const table = new SortedTable(x, { build });
      const [out, counts, slope] = [make("Int32Array", 2), make("Uint32Array", 3), make("Float64Array", 2)];
      expect(table.search([7, 30], { out })).toBe(out);
      expect(table.histogram([7, 30], { out: counts })).toBe(counts);
      new Curve(x, [0, 4, 36, 228], { build }).at([7, 30], { slope });
      expect([...out, ...counts, ...slope]).toEqual([1, 2, 0, 1, 1, 2, 3]);
    }
  });

  test("narrow numbers are widened, and the table is never narrowed", () => {
    const rank = (x, y) => [...searchSorted(x, y, { build, side: "right" })];
    expect(rank([0.1, 0.7], Float32Array.of(0.1, 0.7))).toEqual([1, 1]);
    expect(rank([0, 1e-50, 1e50], Float32Array.of(-0, 1e-45, 3e38, Infinity, NaN))).toEqual([1, 2, 2, 3, 3]);
    expect(rank([-1, 2 ** 24 + 1, 2 ** 31], Uint32Array.of(2 ** 24, 2 ** 24 + 1, 2 ** 32 - 1))).toEqual([
      1, 2, 3,
    ]);
    const safe = 2n ** 53n - 1n;
    expect(rank(BigInt64Array.of(-safe, safe), BigInt64Array.of(-safe, safe - 1n, safe))).toEqual([1, 1, 2]);
  });

  test("a table is copied, and its source is left as it was", () => {
    const source = Float64Array.of(3, 2, 1);
    const table = new SortedTable(source, { build });
    expect([...source]).toEqual([3, 2, 1]);
    source.fill(NaN);
    expect(table.search(1.5)).toBe(1);
  });

  test("a result belongs to the caller", () => {
    const table = new SortedTable(x, { build });
    const y = filled(new Workspace({ bytes: 16 }).float64(2), [7, 30]);
    const calls = [
      (targets) => table.search(targets),
      (targets) => table.histogram(targets),
      (targets) => interp(targets, x, x, { build }),
    ];
    for (const call of calls) {
      const result = call(y);
      const copy = result.slice();
      call([0, 0]);
      expect(result).toEqual(copy);
      expect(result.buffer.byteLength).toBe(result.byteLength);
    }
  });

  test("no targets give an empty result", () => {
    expect(search(x, [], { build })).toEqual(new Int32Array(0));
    expect(interp(new Float32Array(0), x, x, { build })).toEqual(new Float64Array(0));
    expect(new Surface([0, 1], [0, 1], x, { build }).at([], [])).toEqual(new Float64Array(0));
  });

  test("an output may lie right beside an input, and inputs may be one array", () => {
    const floats = Float64Array.of(7, 30, 0, 0, 0, 0);
    const [y, out, slopeX] = [0, 2, 4].map((at) => floats.subarray(at, at + 2));
    new Surface([0, 64], [0, 64], [0, 64, 128, 192], { build }).at(y, y, { out, slopeX });
    expect([...floats]).toEqual([7, 30, 21, 90, 2, 2]);
  });
});

test.each([
  [[], false],
  [[1], false],
  [[2, 2, 2], false],
  [[0, -0], false],
  [[2, 2, 3], false],
  [[2, 2, 1], true],
  [[Infinity, -Infinity], true],
])("the table %p has descending: %p", (x, descending) => {
  expect(new SortedTable(x)).toMatchObject({ length: x.length, descending, build: "simd" });
});

test.each(variants)("one-shot calls take $algorithm, $build", (options) => {
  expect(search([1, 2, 3], 2, options)).toBe(1);
  expect(searchSorted([1, 2, 3], 2, { ...options, side: "right" })).toBe(2);
  expect(searchSorted([3, 2, 1], [2, 0], options)).toEqual(Int32Array.of(1, 3));
  expect(searchSorted([], [1, NaN], { ...options, out: Int32Array.of(9, 9) })).toEqual(Int32Array.of(0, 0));
  expect(interp(1.5, [1, 2], [10, 20], options)).toBe(15);
});
