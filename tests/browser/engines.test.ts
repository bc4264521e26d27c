// Each engine compiles the kernels in its own way, and again once they are hot. Other tests hold Node's
// answers to the oracles, so here it is enough that every browser gives the same bits.

import * as library from "../../bindings/index.js";
import { BROWSERS } from "./outcomes.js";
import { inPage } from "./site.js";

/** A checksum of each kind of look-up. Its input takes only arithmetic that every engine rounds alike. */
function checksums({ algorithms, Curve, Grid, interp, SortedTable, Surface }) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const many = (length, make) => Float64Array.from({ length }, (_, at) => make(at));
  const axis = (length) => many(length, () => 0.5 + 90 * random() * random()).sort();
  const targets = () => many(50_003, (at) => (at % 97 ? 100 * random() - 2 : Number.NaN));
  const nanoseconds = (numbers) =>
    BigInt64Array.from(
      numbers,
      (number) => 1_700_000_000_000_000_000n + BigInt(Math.round(1e4 * number) || 0),
    );
  const [x, short, y, z] = [axis(900), axis(30), targets(), targets()];
  const values = many(900, (at) => 1 + at + random());
  const [knotTimes, times, sorted] = [nanoseconds(x), nanoseconds(y), y.slice().sort()];

  const results = {};
  for (const build of ["simd", "scalar"]) {
    const note = (name, array) => {
      // Which NaN an operation gives is the engine's choice.
      const words = new Int32Array(
        many(array.length, (at) => (Number.isNaN(array[at]) ? -7 : array[at])).buffer,
      );
      results[`${build} ${name}`] = words.reduce(
        (sum, word) => Math.imul(sum ^ word, 16777619) ^ (sum >>> 15),
        1,
      );
    };
    for (const algorithm of algorithms) note(algorithm, new SortedTable(x, { algorithm, build }).search(y));
    const table = new SortedTable(x, { build });
    note("sorted", interp(sorted, x, values, { build }));
    note("nearest", table.nearest(y, { tolerance: 0.05 }));
    note("weights", table.histogram(y, { weights: many(y.length, (at) => 1 / (1 + at)) }));
    note("nanoseconds", new Curve(knotTimes, values, { build }).at(times));
    note("wrap", new Curve(x, values, { outside: "wrap", build }).at(y));
    for (const method of ["linear", "nearest", "rational"]) {
      const slopeX = new Float32Array(y.length);
      note(
        `surface ${method}`,
        new Surface(short, short, values, { method, log: ["y"], build }).at(y, z, { slopeX }),
      );
      note(`surface ${method}'s slope`, slopeX);
    }
    for (const method of ["previous", "pchip", "spline", "rational"]) {
      note(`curve ${method}`, new Curve(x, values, { method, log: ["x", "values"], build }).at(y));
    }
    note("inverse", new Surface(short, short, values, { method: "rational", build }).solveX(y, z));
    const pixels = new Uint8ClampedArray(3 * y.length);
    const grid = new Grid([short, [0, 50], [0, 9, 30, 70, 80]], values, { fields: 3, build });
    note("grid", grid.at([y, z, y], { out: pixels }));
  }
  return results;
}

test.each(BROWSERS)("%s gives the bits that Node gives", async (browser) => {
  const inNode = checksums(library);
  // The builds agree, and no two kinds of look-up do but for the searches.
  const searches = library.algorithms.length;
  expect(new Set(Object.values(inNode)).size).toBe(Object.keys(inNode).length / 2 - searches + 1);
  expect(await inPage(browser, checksums)).toEqual(inNode);
});
