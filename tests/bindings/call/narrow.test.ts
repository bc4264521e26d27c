import { generate } from "../../../bench/workloads/random.js";
import { Curve, Grid, SortedTable, search, searchSorted, Workspace } from "../../../bindings/index.js";
import { extremes } from "../../support/floats.js";
import { builds } from "../../support/variants.js";
import { expectAll } from "../../support/verify.js";

const LENGTHS = [0, 1, 7, 8, 9, 49, 300, 16_384, 40_003];

const inside = new Workspace({ bytes: 8 * 40_010 }).float64(40_010);

/** Lets `fill` write an array of this class, ordinary and in a workspace, and checks it and its neighbours. */
function expectWritten(Kind, wanted, fill) {
  const length = wanted.length + 2;
  for (const whole of [new Kind(length), new Kind(inside.buffer, inside.byteOffset, length)]) {
    const out = whole.fill(77).subarray(1, -1);
    fill(out);
    expectAll(whole, Kind.from([77, ...wanted, 77]), Kind.name);
  }
}

describe.each(builds)("%s", (build) => {
  test.each([
    [Uint8Array, 256],
    [Uint16Array, 65_536],
    [Uint32Array, 70_000],
  ])("indices fill a %p up to its greatest", (Kind, entries) => {
    const table = new SortedTable(
      generate(entries, (at) => at),
      { build },
    );
    for (const length of LENGTHS) {
      const y = generate(length, (at) => entries - 1 - ((at * 37) % entries));
      expectWritten(Kind, y, (out) => expect(table.search(y, { out })).toBe(out));
    }
  });

  test.each([
    [Uint8Array, 256],
    [Uint16Array, 65_536],
  ])("a %p is refused if any answer of the table could wrap", (Kind, entries) => {
    const [x, out] = [generate(entries + 1, (at) => at), Kind.of(9)];
    for (const call of [
      () => searchSorted(x.subarray(1), [0], { build, out }),
      () => new SortedTable(x.subarray(1), { build }).searchSorted([0], { out }),
      () => search(x, [0], { build, out }),
    ]) {
      expect(call).toThrow(RangeError);
      expect(call).toThrow(`holds ${entries}`);
    }
    expect(out[0]).toBe(9);
    expect(searchSorted(x.subarray(2), [Infinity], { build, out })[0]).toBe(entries - 1);
  });

  test.each([Float32Array, Uint8ClampedArray])(
    "values and slopes convert to a %p as an assignment does",
    (Kind) => {
      const values = [
        ...extremes,
        NaN,
        0.5,
        1.5,
        2.5,
        254.5,
        255.5,
        -0.5,
        0.49999999999999994,
        1 + 2 ** -24,
        3.5e38,
        2 ** 52,
        1e-46,
      ];
      const curve = new Curve([...values.keys()], values, { build });
      for (const length of LENGTHS) {
        const y = generate(length, (at) => (at * 7) % values.length);
        const slopes = new Float64Array(length);
        const wide = curve.at(y, { slope: slopes });
        expectWritten(Kind, wide, (out) => curve.at(y, { out }));
        expectWritten(Kind, slopes, (slope) => curve.at(y, { slope }));
      }
    },
  );

  test.each([
    [Uint8Array, 0, 255],
    [Int16Array, -32_768, 32_767],
    [Uint16Array, 0, 65_535],
  ])("values round to a %p with ties to even, within its range, and NaN gives 0", (Kind, least, greatest) => {
    const values = [...extremes, NaN, 0.49999999999999994, 2 ** 31, -(2 ** 32) - 1, 65_536 + 7];
    for (const whole of [least - 1, least, -3, -1, 0, 1, 2, greatest - 1, greatest])
      values.push(whole, whole + 0.25, whole + 0.5, whole + 0.75);
    const rounded = values.map((value) => {
      const held = Math.min(Math.max(value || 0, least), greatest);
      return held % 1 === 0.5 || held % 1 === -0.5 ? 2 * Math.round(held / 2) : Math.round(held);
    });
    const curve = new Curve([...values.keys()], values, { build });
    for (const length of LENGTHS) {
      const y = generate(length, (at) => (at * 7 + (at >> 6)) % values.length);
      const wanted = y.map((at) => rounded[at]);
      expectWritten(Kind, wanted, (out) => curve.at(y, { out }));
    }
    const grid = new Grid([[0, 1]], [...values, ...values], { fields: values.length, build });
    expectWritten(Kind, rounded, (out) => grid.at([1], { out }));
  });

  test("a Buffer takes values as any Uint8Array does", () => {
    const out = Buffer.alloc(3);
    expect(new Curve([0, 1], [0, 5], { build }).at([0.5, 0.7, 1], { out })).toBe(out);
    expect([...out]).toEqual([2, 4, 5]);
  });
});
