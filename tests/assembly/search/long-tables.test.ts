// Past 2^19 distinct entries, the bit hash has sketches for leaves, or else an outline.

import { generate, seeded } from "../../../bench/workloads/random.js";
import { shapedTable } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import { SortedTable } from "../../../bindings/index.js";
import { concat, MAX, probesOf, withRepeats } from "../../support/floats.js";
import { builds, defaults, variants } from "../../support/variants.js";
import { answersTo, expectAll, searches, verifySearch } from "../../support/verify.js";
import { formOf } from "./forms.js";

const LENGTH = 600_000;

const knotsAcross = (x) => generate(1500, (at) => x[(at * 7919) % x.length]);

/** The probes alone, which fill their blocks with doubts, and then spread among targets that raise few. */
function targetsFor(x, knots = []) {
  const probes = probesOf(concat(knots, knotsAcross(x), x.subarray(0, 100), x.subarray(-100)));
  const mixed = inRangeTargets(x, 7 * probes.length);
  for (let at = 0; at < probes.length; at++) mixed[7 * at] = probes[at];
  return concat(probes, mixed);
}

test.each(["logarithmic", "uniform", "heavy-tails", "bursts", "all-magnitudes", "outlier"])(
  "sketches of a %s table",
  (shape) => {
    const x = shapedTable(shape, LENGTH);
    for (const options of defaults)
      expect(formOf(x, options)).toMatchObject({ leaf: "sketch", hasOutline: false });
    verifySearch(x, targetsFor(x), defaults);
  },
);

test("the paper's hashes, which touch a long table's windows ahead of their search", () => {
  const x = shapedTable("logarithmic", LENGTH);
  const hashes = variants.filter(({ algorithm }) => ["log-hash", "exponent-hash"].includes(algorithm));
  verifySearch(x, targetsFor(x), hashes);
});

test("sketches whose buckets hold from 1 to 20 entries too close to tell apart, and crowds at both ends", () => {
  const random = seeded(7);
  const spread = shapedTable("linear", LENGTH).map((knot) => knot + 1);
  const crowdAt = (knot, size, gap) => generate(size, (at) => knot * (1 + (at + 1) * gap));
  const crowds = Array.from({ length: 200 }, (_, at) =>
    crowdAt(spread[Math.floor(LENGTH * random())], at % 20, at % 3 ? 2 ** -50 : 0),
  );
  const crowded = concat(...crowds, crowdAt(spread[0], 300, 2 ** -50), crowdAt(spread.at(-1), 40, 2 ** -50));
  const x = concat(spread, crowded).sort();
  verifySearch(x, targetsFor(x, crowded), defaults);
  verifySearch(x.reverse(), targetsFor(x, crowded), defaults);
});

test.each(["uniform", "clusters", "steep-fractal"])(
  "a descending %s table with repeats and infinite ends",
  (shape) => {
    const ends = [-Infinity, -Infinity, -MAX, MAX, Infinity];
    const x = concat(withRepeats(shapedTable(shape, LENGTH + 100_000), 10), ends)
      .sort()
      .reverse();
    verifySearch(x, targetsFor(x), defaults);
  },
);

test.each([3, 40, 5000])("a long table whose values are each repeated %i times", (repeats) => {
  const values = shapedTable("uniform", LENGTH / repeats);
  const x = generate(LENGTH, (at) => values[Math.floor(at / repeats)]);
  verifySearch(x, targetsFor(x), defaults);
});

test.each([0, 1, 15])("an outline that leaves %i entries after its last stride", (left) => {
  const x = shapedTable("steep-fractal", LENGTH + left);
  for (const options of defaults) expect(formOf(x, options)).toMatchObject({ hasOutline: true });
  verifySearch(x, targetsFor(x), defaults);
});

test.each(["uniform", "steep-fractal"])("a long %s table beside one value that fills most of it", (shape) => {
  const others = shapedTable(shape, LENGTH);
  const x = concat(others, new Float64Array(8 * LENGTH).fill(others.at(-1) * 2));
  const y = concat(inRangeTargets(x, 5000), targetsFor(others));
  verifySearch(x, y, defaults);
});

test("an outline long enough to have an outline of its own", () => {
  const ones = generate(4096, (at) => Number.parseInt(at.toString(2), 4));
  const x = generate(2 ** 23 + 1001, (at) => 4 ** 12 * ones[at >> 12] + ones[at & 4095]);
  const y = targetsFor(x);
  const answers = answersTo(x, y);
  for (const build of builds) {
    const table = new SortedTable(x, { build });
    for (const [name, search] of Object.entries(searches)) {
      const singles = Array.from(y.subarray(0, 3000), (target) => search(table, target));
      expectAll(search(table, y), answers[name], `${name} (${build})`, y);
      expectAll(singles, answers[name].subarray(0, 3000), `${name} (${build}), single number`, y);
    }
  }
});
