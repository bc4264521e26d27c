// Targets in order take paths of their own, and a one-shot call builds its hash in mid-batch.

import fc from "fast-check";
import { generate, seeded } from "../../../bench/workloads/random.js";
import { shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import { Curve, interp, SortedTable, search, searchSorted } from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import { concat, probesOf } from "../../support/floats.js";
import { builds, defaults } from "../../support/variants.js";
import { answersTo, expectAll, verifySearch } from "../../support/verify.js";
import { formOf } from "./forms.js";

function verifyOnceAndKept(x, y) {
  verifySearch(x, y, defaults);
  const answers = answersTo(x, y);
  const values = generate(x.length, Math.sin);
  for (const build of builds) {
    expectAll(search(x, y, { build }), answers.lowbound, `one-shot search, ${build}`, y);
    expectAll(searchSorted(x, y, { build }), answers.left, `one-shot left, ${build}`, y);
    if (!x.every(Number.isFinite)) continue;
    const kept = new Curve(x, values, { build, algorithm: "binary" }).at(y);
    expectAll(interp(y, x, values, { build }), kept, `interp, ${build}`, y);
  }
}

const orders = {
  sorted: (y) => y,
  reversed: (y) => y.toReversed(),
  "nearly sorted": (y, random) => {
    for (let swap = 0; swap < y.length / 400; swap++) {
      const at = Math.floor(random() * (y.length - 1));
      y.set([y[at + 1], y[at]], at);
    }
    return y;
  },
  sawtooth: (y) => concat(...[0, 1, 2].map((tooth) => y.filter((_, at) => at % 3 === tooth))),
  "there and back": (y) => concat(y, y.toReversed()),
};

test.each(Object.entries(orders))("%s targets, with repeats, knots and NaN among them", (_, arrange) => {
  const sizes = { n: fc.constantFrom(1, 9, 300, 2000, 20_000), m: fc.integer({ min: 256, max: 2500 }) };
  const odd = fc.subarray([NaN, Infinity, -Infinity]);
  const given = { shape: fc.constantFrom(...shapes), ...sizes, seed: fc.nat(), down: fc.boolean(), odd };
  forAll(40, given, ({ shape, n, m, seed, down, odd }) => {
    const random = seeded(seed);
    const x = shapedTable(shape, Math.max(n, 2), seed).subarray(0, n);
    const inside = n > 1 ? inRangeTargets(x, m, seed) : generate(m, () => x[0] + random() - 0.5);
    const ties = generate(m / 4, () => x[Math.floor(n * random() ** 4)]);
    const ends = odd.flatMap((value) => Array(Math.floor(300 * random())).fill(value));
    const y = arrange(concat(inside, ties, inside.subarray(0, 50), ends).sort(), random);
    if (odd.length > 1) y[Math.floor(y.length * random())] = NaN;
    verifyOnceAndKept(down ? x.toReversed() : x, y);
  });
});

test("order may break at any target of a block", () => {
  const x = concat([-Infinity], shapedTable("uniform", 600), [Infinity, Infinity]);
  const y = inRangeTargets([0, 1], 520).sort();
  for (const at of [0, 1, 7, 8, 9, 10, 130, 248, 251, 252, 253, 254, 255, 256, 257, 511]) {
    for (const odd of [0, 1, NaN]) verifyOnceAndKept(x, y.with(at, odd));
  }
});

test("a one-shot call is exact across the point where it builds its hash", () => {
  const x = shapedTable("gaussian", 3000);
  verifyOnceAndKept(
    x,
    concat(inRangeTargets(x, 9000).sort(), inRangeTargets(x, 150_001), inRangeTargets(x, 9000).sort()),
  );
});

describe.each(builds)("a one-shot call, %s,", (build) => {
  const formFor = (x, y) => formOf(x, { build }, y);
  const even = shapedTable("linear", 1000);
  const bursts = shapedTable("bursts", 1000);

  test("builds no hash for few targets, nor for many in order", () => {
    expect(formFor(even, inRangeTargets(even, 1000))).toEqual({ algorithm: "binary" });
    expect(formFor(even, inRangeTargets(even, 100_000).sort())).toEqual({ algorithm: "binary" });
  });

  test("fits nodes only for targets enough to repay them", () => {
    const [few, many] = [15_000, 400_000].map((count) => inRangeTargets(bursts, count));
    expect(formFor(even, inRangeTargets(even, 15_000)).algorithm).toBe("bit-hash");
    expect(formFor(bursts, few).hasNodes).not.toBe(true);
    expect(formFor(bursts, many).hasNodes).toBe(true);
  });

  test("hashes a table of repeats for fewer targets than one of different values", () => {
    const [repeats, different] = ["repeats", "linear"].map((shape) => shapedTable(shape, 50_000));
    expect(formFor(repeats, inRangeTargets(repeats, 25_000)).algorithm).toBe("bit-hash");
    expect(formFor(different, inRangeTargets(different, 25_000)).algorithm).toBe("binary");
  });

  test.each(shapes)("is exact on a %s table, whichever plan its targets repay", (shape) => {
    const x = shapedTable(shape, 400);
    const y = concat(probesOf(x), inRangeTargets(x, 60_000)).reverse();
    const kept = new SortedTable(x, { algorithm: "binary" }).search(y);
    for (const count of [3000, 8000, 20_000, y.length]) {
      expectAll(search(x, y.subarray(-count), { build }), kept.subarray(-count), `${count} targets`);
    }
  });
});

test.each([0.05, 0.5, 1, 2.9, 3.5, 7, 40, 300])(
  "sorted targets with %d knots from each to the next",
  (gap) => {
    const x = shapedTable("uniform", Math.ceil(gap * 800) + 3).map((_, at, all) => all[at - (at % 5 > 2)]);
    const knots = generate(200, (at) => x[Math.floor(at * 4 * gap)]);
    verifyOnceAndKept(x, concat(inRangeTargets(x, 560), knots, [-1, x.at(-1), 2]).sort());
  },
);

test.each(builds)("a long table's order is checked across the parts that it is copied in, %s", (build) => {
  const x = generate(40_000, (at) => at);
  for (const at of [2, 16_383, 16_384, 16_385, 32_767, 32_768, 39_999]) {
    expect(() => search(x.with(at, -1), 0, { build })).toThrow(`got -1 after ${at - 1} at index ${at}`);
    expect(() => search(x.with(at, NaN), 0, { build })).toThrow(`at index ${at}, got NaN`);
  }
  const flatThenFalling = x.map((knot) => -Math.max(knot - 20_000, 0));
  expect(search(flatThenFalling, -5, { build })).toBe(20_005);
});
