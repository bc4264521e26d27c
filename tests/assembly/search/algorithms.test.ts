import { generate } from "../../../bench/workloads/random.js";
import { paperShapedTable, shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import { algorithms, SortedTable } from "../../../bindings/index.js";
import { concat, probesOf } from "../../support/floats.js";
import { builds, defaults, sublinear, variants } from "../../support/variants.js";
import { verifySearch } from "../../support/verify.js";

test("every algorithm of the API is listed, and auto is not", () => {
  expect(algorithms.toSorted()).toEqual([
    "binary",
    "bit-hash",
    "exponent-hash",
    "hunt-locate",
    "hunt-locate-serial",
    "linear",
    "log-hash",
    "skiplist",
  ]);
});

test.each(variants.filter(({ algorithm }) => algorithm !== "auto"))(
  "$algorithm, $build is what a table reports when asked for it",
  (options) => {
    for (const x of [[], [1], paperShapedTable()]) expect(new SortedTable(x, options)).toMatchObject(options);
  },
);

describe.each(shapes)("a %s table", (shape) => {
  test.each([100, 1000, 5000])("of %i entries, at every knot and its neighbours", (n) => {
    const x = shapedTable(shape, n);
    const y = probesOf(x);
    verifySearch(x, y, n > 1000 ? sublinear : variants);
    verifySearch(x.toReversed(), y, defaults);
  });

  test("of 250,000 entries", () => {
    const x = shapedTable(shape, 250_000);
    const knots = concat(
      x.subarray(0, 20),
      x.subarray(-20),
      generate(2000, (at) => x[(at * 7919) % x.length]),
    );
    const y = concat(probesOf(knots), inRangeTargets(x, 4000));
    verifySearch(x, y, sublinear);
    verifySearch(
      x,
      y.subarray(-64),
      variants.filter((options) => !sublinear.includes(options)),
    );

    // A fault in one bucket would slip through a sample, so the default algorithm meets every knot.
    for (const options of defaults) {
      const firsts = new SortedTable(x, options).searchSorted(x);
      expect(firsts.findIndex((first, at) => first !== (x[at] === x[at - 1] ? firsts[at - 1] : at))).toBe(-1);
    }
  });
});

describe.each(builds)("auto, %s", (build) => {
  const choiceFor = (x) => new SortedTable(x, { build }).algorithm;

  test("picks from the table alone, whatever was built before it and however it is stored", () => {
    const tables = shapes.flatMap((shape) => [2, 9, 300, 20_000].map((n) => shapedTable(shape, n)));
    const choices = tables.map(choiceFor);
    expect(algorithms).toEqual(expect.arrayContaining(choices));
    expect(tables.toReversed().map((x) => choiceFor([...x]))).toEqual(choices.toReversed());
  });

  test("picks the bit hash for a table of the paper's shape", () => {
    expect(choiceFor(paperShapedTable())).toBe("bit-hash");
  });
});
