import fc from "fast-check";
import { shapedTable } from "../../../bench/workloads/shapes.js";
import { SortedTable, Workspace } from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import { expectAll } from "../../support/verify.js";

const kinds = { float64: Float64Array, float32: Float32Array, int32: Int32Array };

test("`bytes` holds exactly the arrays that add up to it, zeroed and apart", () => {
  const requests = fc.array(fc.tuple(fc.constantFrom(...Object.keys(kinds)), fc.nat(70)), {
    maxLength: 20,
    size: "max",
  });
  forAll(15, { requests }, ({ requests }) => {
    const bytes = requests.reduce((sum, [kind, length]) => sum + length * kinds[kind].BYTES_PER_ELEMENT, 0);
    const workspace = new Workspace({ bytes });
    const arrays = requests.map(([kind, length], at) => {
      const array = workspace[kind](length);
      expect(array).toEqual(new kinds[kind](length));
      return array.fill(at);
    });
    expect(arrays.every((array, at) => array.every((value) => value === at))).toBe(true);
    expect(() => workspace.int32(1)).toThrow(RangeError);
  });
});

test("alignment is never charged, however many arrays there are", () => {
  const workspace = new Workspace({ bytes: 12 * 5000 });
  const arrays = Array.from({ length: 10_000 }, (_, at) =>
    workspace[at % 2 ? "float64" : "int32"](1).fill(at),
  );
  expectAll(
    arrays.map(([value]) => value),
    [...arrays.keys()],
  );
});

test("a full workspace says so, and stays usable", () => {
  const workspace = new Workspace({ bytes: 24 });
  const y = workspace.float64(2).fill(2.5);
  expect(() => workspace.float64(2)).toThrow(RangeError);
  expect(() => workspace.int32(3)).toThrow(/full.* 8 .* 12/);
  expect([...new SortedTable([1, 2, 3]).search(y, { out: workspace.int32(2) })]).toEqual([1, 1]);
});

test.each([
  [-1, RangeError],
  [1.5, RangeError],
  [NaN, RangeError],
  [2 ** 32, RangeError],
  ["8", TypeError],
  [undefined, TypeError],
])("%p is refused as a size and as a length", (given, Kind) => {
  expect(() => new Workspace({ bytes: given })).toThrow(Kind);
  for (const kind in kinds) expect(() => new Workspace({ bytes: 64 })[kind](given)).toThrow(Kind);
});

test("its arrays never move or change while tables come and go", () => {
  const workspace = new Workspace({ bytes: 1200 + 8000 });
  const [bystander, y, out] = [workspace.float64(1000).fill(5), workspace.float64(100), workspace.int32(100)];
  const { buffer, byteOffset } = y;
  const x = shapedTable("uniform", 20_000);
  for (let shift = 0; shift < 150; shift++) {
    y.set(x.subarray(200, 300));
    new SortedTable(x.subarray(shift)).search(y, { out });
    expectAll(
      out,
      out.map((_, at) => 200 + at - shift),
    );
  }
  expect([y.buffer === buffer, y.byteOffset, y.length]).toEqual([true, byteOffset, 100]);
  expect(bystander).toEqual(new Float64Array(1000).fill(5));
});
