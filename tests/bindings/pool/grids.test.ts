import { Grid, Surface } from "../../../bindings/index.js";
import { randomPoints, randomTable } from "../../assembly/lookups/grid/oracle.js";
import { expectSame, openPool, placed, places } from "./fixtures.js";

const LENGTH = 70_003;
const table = randomTable([7, 5, 4], 3, 1);
const points = randomPoints(table, LENGTH, 2);
const [x, y] = table.axes;
const rising = Array.from(x, (atX) => y.map((atY) => atX * atX + atY));

describe.each(Object.keys(places))("on %s", (place) => {
  test.each(["simd", "scalar"])("grids and inverses give the answers of a direct call, %s", async (build) => {
    const [pool, memory] = [openPool(), places[place](64 * LENGTH)];
    const targets = points.map((array, k) => placed(memory, array, k ? "float64" : "float32"));
    const [flags, wanted] = [memory.int32(LENGTH), new Int32Array(LENGTH)];

    const grid = new Grid(table.axes, table.values, { fields: 3, outside: ["wrap", -1, "clamp"], build });
    for (const out of [memory.float32(3 * LENGTH), new Uint8ClampedArray(3 * LENGTH)]) {
      expect(await pool.at(grid, targets, { out, flags })).toBe(out);
      expectSame(out, grid.at(targets, { out: out.slice(), flags: wanted }));
      expectSame(flags, wanted);
    }

    const surface = new Surface(x, y, rising, { method: "rational", outside: "extrapolate", build });
    for (const method of ["at", "solveX", "solveY"]) {
      const results = await pool[method](surface, targets[0], targets[1], { flags });
      expectSame(results, surface[method](targets[0], targets[1], { flags: wanted }));
      expectSame(flags, wanted);
    }
  });
});

test("what a direct call refuses, the pool rejects with nothing written", async () => {
  const [pool, out] = [openPool(), new Float64Array(LENGTH).fill(7)];
  const [first, second] = [0.5, 0.5].map((target) => new Float64Array(LENGTH).fill(target));
  first[LENGTH - 1] = 9;
  const grid = new Grid([[0, 1]], [0, 1], { outside: "error" });
  const surface = new Surface([0, 1], [0, 1], [0, 1, 2, 1], { outside: "error" });
  await expect(pool.at(grid, [first], { out })).rejects.toThrow(`index ${LENGTH - 1}, got 9`);
  await expect(pool.solveX(surface, first, second, { out })).rejects.toThrow(`index ${LENGTH - 1}, got 9`);
  await expect(pool.solveY(surface, first, second, { out })).rejects.toThrow(
    "from values[1][0] to values[1][1]",
  );
  await expect(pool.solveX(grid, first, second)).rejects.toThrow("expected a Surface");
  await expect(pool.at(grid, [0.5])).rejects.toThrow(/points\[0\]: expected an array/);
  expect(new Set(out)).toEqual(new Set([7]));
});
