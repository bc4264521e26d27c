import {
  Curve,
  interp,
  SortedTable,
  Surface,
  search,
  searchSorted,
  Workspace,
} from "../../../bindings/index.js";
import { builds } from "../../support/variants.js";

/** Every message says what was expected and what came. */
function expectError(call, Kind, ...parts) {
  expect(call).toThrow(Kind);
  for (const part of [/expected .*got /, ...parts]) expect(call).toThrow(part);
}

function detached(array) {
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

function shrunk() {
  const buffer = new ArrayBuffer(24, { maxByteLength: 24 });
  const array = new Float64Array(buffer, 0, 3);
  buffer.resize(8);
  return array;
}

function withHole() {
  const array = [1, 2, 3];
  delete array[1];
  return array;
}

describe.each(builds)("%s", (build) => {
  const x = [1, 2, 3];
  const grid = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const table = new SortedTable(x, { build });
  const curve = new Curve(x, x, { build });
  const surface = new Surface(x, x, grid, { build });

  afterEach(() => {
    expect([...table.search([2.5]), ...curve.at([2.5]), ...surface.at([2.5], [1])]).toEqual([1, 2.5, 5.5]);
  });

  // Each is a call that takes three numbers in one place.
  const axes = {
    "a curve's x": (given, options) => new Curve(given, given, { build, ...options }),
    "interp's x": (given, options) => interp([1], given, given, { build, ...options }),
    "a surface's x": (given, options) => new Surface(given, x, grid, { build, ...options }),
    "a surface's y": (given, options) => new Surface(x, given, grid, { build, ...options }),
  };
  const knots = {
    "a table's x": (given, options) => new SortedTable(given, { build, ...options }),
    "search's x": (given, options) => search(given, [1], { build, ...options }),
    "searchSorted's x": (given, options) => searchSorted(given, 1, { build, ...options }),
    ...axes,
  };
  const takesKeys = (name) => !/surface|values/.test(name);
  const inputs = {
    ...knots,
    "search's y": (given) => table.search(given),
    "searchSorted's y": (given) => table.searchSorted(given),
    "histogram's y": (given) => table.histogram(given),
    "one-shot search's y": (given) => search(x, given, { build }),
    "a curve's values": (given) => new Curve(x, given, { build }),
    "a curve's y": (given) => curve.at(given),
    "interp's y": (given) => interp(given, x, x, { build }),
    "a surface's row": (given) => new Surface(x, x, [x, x, given], { build }),
    "a surface's xs": (given) => surface.at(given, x),
    "a surface's ys": (given) => surface.at(x, given),
  };

  describe.each(Object.entries(inputs))("%s", (name, call) => {
    test("must be an array", () => {
      const arrayLike = { length: 3, 0: 1, 1: 2, 2: 3 };
      const buffer = new ArrayBuffer(24);
      for (const given of [
        undefined,
        null,
        "123",
        ...(/(search|Sorted|curve|interp)'s y$/.test(name) ? [] : [2n]),
        true,
        arrayLike,
        new Set(x),
        buffer,
        new DataView(buffer),
      ]) {
        expectError(() => call(given), TypeError);
      }
    });

    test("must hold numbers alone", () => {
      for (const element of [
        null,
        undefined,
        "2",
        2n,
        true,
        [2],
        Object(2),
        new Date(2),
        Symbol(),
        Object.create(null),
      ]) {
        expectError(() => call([1, element, 3]), TypeError, "index 1");
      }
      expectError(() => call([1, 2, "three"]), TypeError, "index 2", "three");
      expectError(() => call(withHole()), TypeError, "index 1");
    });

    test("must still have its memory", () => {
      expectError(() => call(detached(Float64Array.from(x))), TypeError, "detached");
      expectError(() => call(shrunk()), TypeError);
    });

    if (takesKeys(name)) return;
    test("must hold no BigInt beyond the safe integers", () => {
      const late = 1700000000000000001n;
      expectError(() => call(BigInt64Array.of(1n, late, late + 2n)), RangeError, "index 1", `${late}`);
      expectError(() => call(BigInt64Array.of(-(2n ** 53n), 1n, 2n)), RangeError, "index 0");
      expectError(() => call(BigUint64Array.of(1n, 2n, 2n ** 53n)), RangeError, "index 2");
    });
  });

  describe.each(Object.entries(knots))("%s", (_, call) => {
    test("must be in order, without NaN", () => {
      expectError(() => call([1, 3, 2]), RangeError, "index 2", "ascending");
      expectError(() => call([3, 1, 2]), RangeError, "index 2", "descending");
      for (const at of [0, 1, 2]) {
        for (const order of [x, x.toReversed()]) {
          expectError(() => call(order.with(at, NaN)), RangeError, `index ${at}`, "NaN");
        }
      }
    });

    test("is refused over the limit before any entry is read", () => {
      const vast = new Proxy([], {
        get(array, key) {
          if (/^\d/.test(String(key))) throw new Error("an entry was read");
          return key === "length" ? 2 ** 25 + 1 : array[key];
        },
      });
      expectError(() => call(vast), RangeError, `${2 ** 25}`, `${2 ** 25 + 1}`);
      expectError(() => call(new Uint8Array(2 ** 25 + 1)), RangeError, `${2 ** 25 + 1}`);
    });

    test("takes only known algorithms and builds", () => {
      for (const given of ["fast", "", "toString", null, 0]) {
        expectError(() => call(x, { algorithm: given }), RangeError, "algorithm", "bit-hash");
        expectError(() => call(x, { build: given }), RangeError, "build", "scalar");
      }
    });
  });

  describe.each(Object.entries(axes))("%s", (_, call) => {
    test("must be finite, and not empty", () => {
      expectError(() => call([1, 2, Infinity]), RangeError, "index 2", "Infinity");
      expectError(() => call([-Infinity, 2, 3]), RangeError, "index 0");
      expectError(() => call([3, 2, -Infinity]), RangeError, "index 2");
      expectError(() => call([]), RangeError);
    });

    test("takes only known rules for outside", () => {
      for (const outside of [
        "mirror",
        "0",
        null,
        true,
        1n,
        [0, 1, 2],
        { left: 0 },
        { below: "mirror" },
        { above: null },
      ]) {
        expectError(() => call(x, { outside }), RangeError, "outside");
      }
    });
  });

  test("a fault in a table is found at any position", () => {
    const long = Array.from({ length: 40 }, (_, at) => at);
    for (let at = 2; at < long.length; at++) {
      for (const order of [long, long.toReversed()]) {
        for (const fault of [NaN, order[at - 2]]) {
          expectError(
            () => new SortedTable(order.with(at, fault), { build }),
            RangeError,
            new RegExp(`index ${at}\\b`),
          );
        }
      }
    }
    expectError(() => new SortedTable([2, 2, 2, 1, 2], { build }), RangeError, "index 4");
    expectError(() => new SortedTable([NaN], { build }), RangeError, "index 0");
  });

  test.each([
    ["search of an empty table", () => new SortedTable([], { build }).search([1])],
    ["search of an empty table for a number", () => new SortedTable([], { build }).search(1)],
    ["one-shot search of an empty table", () => search([], [1], { build })],
    ["a histogram of one edge", () => new SortedTable([1], { build }).histogram([1])],
    ["an unknown side", () => table.searchSorted([1], { side: "middle" })],
    ["an unknown side for a number", () => searchSorted(x, 1, { side: "Right" })],
    ["too few values for a curve", () => new Curve(x, [1, 2], { build })],
    ["too many values for interp", () => interp(1, x, grid, { build })],
    ["a repeat in a surface's x", () => new Surface([1, 2, 2], x, grid, { build })],
    ["both zeros in a surface's y", () => new Surface(x, [-0, 0, 1], grid, { build })],
    ["too few values for a surface", () => new Surface(x, x, x, { build })],
    ["too few rows", () => new Surface(x, x, [x, x], { build })],
    ["a short row", () => new Surface(x, x, [x, [1, 2], x], { build })],
    [
      "a grid over the limit",
      () => new Surface(...[0, 1].map(() => [...Array(20_000).keys()]), [], { build }),
    ],
    ["a rule for each end of a surface", () => new Surface(x, x, grid, { build, outside: { below: 0 } })],
    ["xs and ys of different lengths", () => surface.at(x, [1, 2])],
  ])("%s is a RangeError", (_, call) => expectError(call, RangeError));

  test.each([
    ["a side in place of options", () => table.searchSorted([1], "right")],
    ["an output in place of options", () => table.search([1], new Int32Array(1))],
    ["an output with a single number", () => table.search(1, { out: new Int32Array(1) })],
    ["a slope with a single number", () => curve.at(1, { slope: new Float64Array(1) })],
    ["a slope with a single point", () => surface.at(1, 1, { slopeY: new Float64Array(1) })],
    ["a number beside an array", () => surface.at(1, [1])],
    ["a histogram of a single number", () => table.histogram(1)],
    ["a null among a surface's values", () => new Surface(x, x, grid.with(4, null), { build })],
  ])("%s is a TypeError", (_, call) => expectError(call, TypeError));

  // Each has three targets, and one output of this class and length.
  describe.each([
    ["search's out", Int32Array, 3, (y, out) => table.search(y, { out })],
    ["searchSorted's out", Int32Array, 3, (y, out) => table.searchSorted(y, { out })],
    ["one-shot search's out", Int32Array, 3, (y, out) => search(x, y, { build, out })],
    ["histogram's out", Uint32Array, 2, (y, out) => table.histogram(y, { out })],
    ["a curve's out", Float64Array, 3, (y, out) => curve.at(y, { out })],
    ["a curve's slope", Float64Array, 3, (y, slope) => curve.at(y, { slope })],
    ["interp's out", Float64Array, 3, (y, out) => interp(y, x, x, { build, out })],
    ["a surface's out", Float64Array, 3, (y, out) => surface.at(y, x, { out })],
    ["a surface's slopeX", Float64Array, 3, (y, slopeX) => surface.at(x, y, { slopeX })],
    ["a surface's slopeY", Float64Array, 3, (y, slopeY) => surface.at(y, x, { slopeY })],
  ])("%s", (_, Kind, length, call) => {
    test("must be of its class, and still have its memory", () => {
      const others = [Int32Array, Uint32Array, Int8Array, Float64Array, Array].filter(
        (other) =>
          other !== Kind && other !== { Int32Array: Uint32Array, Float64Array: Float32Array }[Kind.name],
      );
      for (const out of [null, 3, ...others.map((Other) => new Other(length))]) {
        expectError(() => call(x, out), TypeError, Kind.name);
      }
      expectError(() => call(x, detached(new Kind(length))), TypeError, "detached");
    });

    test("must have exactly the result's length", () => {
      for (const wrong of [0, length - 1, length + 1]) {
        expectError(() => call(x, new Kind(wrong)), RangeError, `${length}`, `${wrong}`);
      }
    });

    test("must not overlap the targets, even by one element", () => {
      for (const room of [new Float64Array(12), new Workspace({ bytes: 96 }).float64(12)]) {
        const y = room.fill(2).subarray(4, 7);
        const size = Kind.BYTES_PER_ELEMENT;
        for (const shift of [size - length * size, 0, y.byteLength - size]) {
          expectError(
            () => call(y, new Kind(room.buffer, y.byteOffset + shift, length)),
            RangeError,
            "overlap",
          );
        }
        expect([...room]).toEqual(Array(12).fill(2));
      }
    });

    test("is untouched when a target is refused", () => {
      const out = new Kind(length).fill(9);
      expectError(() => call([1, 2, null], out), TypeError);
      expect(out).toEqual(new Kind(length).fill(9));
    });
  });

  test("outputs must not overlap each other, nor a one-shot call's table", () => {
    const room = Float64Array.of(1, 2, 3, 4, 5);
    const [first, second] = [room.subarray(0, 3), room.subarray(2)];
    const knots = Int32Array.from(x);
    for (const call of [
      () => curve.at(x, { out: first, slope: second }),
      () => surface.at(x, x, { out: first, slopeX: second }),
      () => surface.at(x, x, { out: first, slopeY: first }),
      () => surface.at(x, x, { slopeX: second, slopeY: first }),
      () => interp(x, first, x, { build, out: second }),
      () => interp(x, x, first, { build, slope: second }),
      () => search(knots, x, { build, out: knots }),
    ]) {
      expectError(call, RangeError, "overlap");
    }
    expect([...room, ...knots]).toEqual([1, 2, 3, 4, 5, 1, 2, 3]);
  });

  test("a fault far into a batch is reported at its own index", () => {
    const y = Array(5000).fill(2).with(4321, "2");
    expectError(() => table.search(y), TypeError, "index 4321");
    expectError(() => table.histogram(y), TypeError, "index 4321");
    expect([...table.histogram([1])]).toEqual([1, 0]);
  });
});

test("an array whose getters call the library is refused, and such an option is harmless", () => {
  const x = [1, 2, 3];
  const lazy = Object.defineProperty([...x], 2, { get: () => interp(3, [0, 10], [0, 10]) });
  expectError(() => search(x, lazy), TypeError, "y: ");
  expectError(() => new SortedTable(lazy), TypeError, "x: ");
  const options = {
    get out() {
      return search([7, 8], x);
    },
  };
  expect([...search(x, x, options)]).toEqual([0, 1, 2]);
});

describe.each([
  ["a single number", (curve) => curve.at(5)],
  ["a short search", () => new SortedTable([7, 8]).search(Float64Array.of(9))],
  ["a batch", (curve) => curve.at([5])],
  ["a new table", () => new Curve([0, 1], [9, 9])],
])("a getter that asks the library for %s", (_, ask) => {
  const x = [1, 2, 3];
  const [curve, table] = [new Curve([0, 10], [0, 10]), new SortedTable(x)];
  const calls = [
    (given) => search(x, given),
    (given) => table.histogram(x, { weights: given }),
    (given) => curve.at(given),
    (given) => interp(x, x, given),
    (given) => new SortedTable(given),
    (given) => new Surface([0, 1], x, [x, given]),
  ];

  test("is refused on whichever read it does so, or changes nothing", () => {
    for (const call of calls) {
      let [reads, askAt, refusals] = [0, -1, 0];
      const given = new Proxy(x, {
        get(array, key) {
          if (reads++ === askAt) ask(curve);
          return array[key];
        },
      });
      const answer = (result) => result.search?.(x) ?? (result instanceof Surface ? result.at(x, x) : result);
      const wanted = answer(call(given));
      for (askAt = reads - 1; askAt >= 0; askAt--) {
        reads = 0;
        let got = wanted;
        try {
          got = answer(call(given));
        } catch (error) {
          expect(String(error)).toMatch(/^TypeError: .*getters that call simd-search/);
          refusals++;
        }
        expect(got).toEqual(wanted);
      }
      expect(refusals).toBeGreaterThanOrEqual(2 * x.length);
    }
  });
});
