import fc from "fast-check";
import { seeded } from "../../../bench/workloads/random.js";
import { nearest, SortedTable, search, searchSorted, Workspace } from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import { nextDown, nextUp } from "../../support/floats.js";
import { exactTable } from "../../support/keys.js";
import { DIRECTIONS, exactNearest } from "../../support/nearest.js";
import { builds, defaults, variants } from "../../support/variants.js";
import { expectAll } from "../../support/verify.js";

const T = 1_700_000_000_000_000_000n;
const CENTRES = [0n, 2n ** 53n, -(2n ** 53n), 2n ** 32n, T, -T, 2n ** 63n, -(2n ** 63n), 2n ** 64n];

const signed = (keys) => keys.filter((key) => BigInt.asIntN(64, key) === key);
const unsigned = (keys) => keys.filter((key) => BigInt.asUintN(64, key) === key);

/** Each holds those of the integers that it can, or else the nearest that it can. */
const kinds = {
  BigInt64Array: (keys) => BigInt64Array.from(signed(keys)),
  BigUint64Array: (keys) => BigUint64Array.from(unsigned(keys)),
  "signed bigints": signed,
  "unsigned bigints": unsigned,
  Float64Array: (keys) => Float64Array.from(keys, Number),
  Float32Array: (keys) => Float32Array.from(keys, Number),
  numbers: (keys) => keys.map((key) => Number(key) + 0.5),
  dates: (keys) => keys.filter((key) => key > -8e15 && key < 8e15).map((key) => new Date(Number(key))),
};

const ascending = (keys) => keys.toSorted((a, b) => (a < b ? -1 : Number(a > b)));

function verifyKeys(x, y, optionSets = defaults, tolerances = [undefined, 0, 1n, 700.5]) {
  const exact = { ...exactTable(x), nearest: exactNearest(x) };
  const calls = [
    ...(x.length ? [["search"]] : []),
    ...["left", "right"].map((side) => ["searchSorted", { side }, side]),
    ...DIRECTIONS.flatMap((direction) =>
      tolerances.map((tolerance) => ["nearest", { direction, tolerance }, { direction, tolerance }]),
    ),
  ].map(([method, options, asked]) => [method, options, Array.from(y, (key) => exact[method](key, asked))]);
  for (const variant of optionSets) {
    const table = new SortedTable(x, variant);
    for (const [method, options, wanted] of calls) {
      const label = `${method} ${Object.values({ ...options, ...variant })} in ${x.slice(0, 20)}`;
      const singles = Array.from(y, (key) => table[method](key, options));
      expectAll(table[method](y, options), wanted, label, Array.from(y, String));
      expectAll(singles, wanted, `${label}, one by one`);
      expectAll(
        { search, searchSorted, nearest }[method](x, y, { ...options, ...variant }),
        wanted,
        `${label}, one-shot`,
      );
    }
    if (x.length > 1) expectAll(table.histogram(y), exact.histogram(y), `histogram in ${x.slice(0, 20)}`);
  }
}

const around = (centre, offsets) => offsets.map((offset) => centre + BigInt(offset));

describe.each(Object.entries(kinds))("a table of %s", (_, hold) => {
  test.each(Object.entries(kinds))(
    "takes %s one apart, at 2^53 and the ends of each type",
    (_, holdTargets) => {
      const entries = (centre) => around(centre, [-1025, -2, -1, -1, 0, 1, 3, 1024]);
      const targets = CENTRES.flatMap((centre) =>
        around(centre, [-1026, -513, -3, -2, -1, 0, 1, 2, 513, 1024]),
      );
      for (const centres of [...CENTRES.map((centre) => [centre]), CENTRES]) {
        const x = hold(ascending(centres.flatMap(entries)));
        verifyKeys(centres[0] % 3n ? x : x.toReversed(), holdTargets(targets), defaults, [undefined, 1n]);
      }
    },
  );
});

test("any keys of any two kinds agree with exact arithmetic", () => {
  const offset = fc.oneof(...[4n, 3000n, 2n ** 40n, 2n ** 62n].map((most) => fc.bigInt(-most, most)));
  const kind = fc.constantFrom(...Object.values(kinds));
  const keys = fc.array(fc.tuple(fc.nat(1), offset), { maxLength: 24, size: "max" });
  const centres = fc.array(fc.constantFrom(...CENTRES), { minLength: 2, maxLength: 2 });
  forAll(250, { centres, x: keys, y: keys, kind, other: kind, down: fc.boolean() }, (given) => {
    const [x, y] = [given.x, given.y].map((list) => list.map(([centre, by]) => given.centres[centre] + by));
    const entries = ascending(x);
    const middles = entries.slice(1).map((entry, at) => (entry + entries[at]) / 2n);
    const table = given.kind(entries);
    const gap = entries.length > 1 ? (entries[1] - entries[0]) / 2n : 5n;
    verifyKeys(given.down ? table.toReversed() : table, given.other([...y, ...x, ...middles]), defaults, [
      undefined,
      gap,
      Number(gap),
    ]);
  });
});

test("floats that no integer equals are placed exactly among 64-bit entries", () => {
  const floats = CENTRES.map(Number).flatMap((float) => [
    nextDown(float),
    float,
    nextUp(float),
    float + 0.25,
  ]);
  const y = [...floats, NaN, Infinity, -Infinity, Number.MAX_VALUE, -Number.MAX_VALUE, -0, 1e30];
  const x = ascending(CENTRES.flatMap((centre) => around(centre, [-1, 0, 1])));
  for (const table of [signed(x), unsigned(x), around(T, [0, 7])])
    verifyKeys(table, y, defaults, [undefined, 1, 10n ** 30n]);
});

test.each([1n, 100n, 10n ** 14n])("every algorithm searches a long table of steps up to %d", (step) => {
  const random = seeded(3);
  let key = T;
  const x = BigInt64Array.from({ length: 700 }, () => (key += BigInt(Math.round(random() * Number(step)))));
  x[0] = -T;
  const y = x.map((_, at) => x[(at * 389) % x.length] + BigInt((at % 3) - 1));
  verifyKeys(x, y, variants, [undefined]);
  verifyKeys(x.subarray(1), y.toSorted(), defaults, [step / 2n]);
});

describe.each(builds)("%s", (build) => {
  test("an invalid date is NaN, and a date of another realm is a date", () => {
    const table = new SortedTable([new Date(0), new Date(10)], { build });
    const foreign = require("node:vm").runInNewContext("new Date(4)");
    expect([...table.searchSorted([new Date(NaN), foreign])]).toEqual([2, 1]);
    expect([table.nearest(new Date(NaN)), table.nearest(foreign)]).toEqual([-1, 0]);
    expect(() => new SortedTable([new Date(0), new Date(NaN)], { build })).toThrow(/index 1.*invalid date/);
  });

  test("keys in a workspace are used where they are, at any length", () => {
    const workspace = new Workspace({ bytes: 12 * 70_003 });
    const [y, out] = [workspace.bigInt64(70_003), workspace.int32(70_003)];
    y.set(y.map((_, at) => T + BigInt((at * 7) % 100)));
    const table = new SortedTable(around(T, [...Array(100).keys()]), { build });
    expectAll(
      table.search(y, { out }),
      Array.from(y, (key) => Number(key - T)),
    );
    expect(y[70_002]).toBe(T + 14n);
  });

  test.each([
    [[1n, 2, 3n], TypeError, /bigint.*index 1, got 2/],
    [[1, 2n], TypeError, /number at index 1, got 2n/],
    [[new Date(1), 2], TypeError, /Date.*index 1/],
    [[new Date(1), Object.create(Date.prototype)], TypeError, /Date.*index 1/],
    [[1n, null], TypeError, /index 1, got null/],
    [[0n, 2n ** 64n], RangeError, /2\^64 - 1 at index 1/],
    [[-(2n ** 63n) - 1n], RangeError, /index 0/],
    [[-1n, 2n ** 63n], RangeError, /one 64-bit type.*index 0.*index 1/],
  ])("bad keys are refused with nothing written: %#", (keys, Kind, message) => {
    const out = new Int32Array(keys.length).fill(9);
    for (const call of [() => new SortedTable(keys, { build }), () => search([1], keys, { build, out })]) {
      expect(call).toThrow(Kind);
      expect(call).toThrow(message);
    }
    expect(out.every((answer) => answer === 9)).toBe(true);
  });

  test("one bigint beyond 64 bits is refused, and so are keys out of order by 1", () => {
    expect(() => new SortedTable([1], { build }).search(2n ** 64n)).toThrow(RangeError);
    expect(() => new SortedTable(around(T, [0, 2, 1]), { build })).toThrow(
      `got ${T + 1n} after ${T + 2n} at index 2`,
    );
  });
});

test("errors show dates as dates, and give a single key no index", () => {
  const dates = ["2025-01-01", "2025-03-01", "2025-02-01"].map((day) => new Date(day));
  expect(() => new SortedTable(dates)).toThrow("got 2025-02-01T00:00:00.000Z after 2025-03-01T00:00:00.000Z");
  expect(() => search([1, 2], 2n ** 64n)).toThrow(/2\^64 - 1, got/);
});
