// Targets in order, with many to a knot, are ranked in runs.

import fc from "fast-check";
import { generate, seeded } from "../../../bench/workloads/random.js";
import { shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { nearest, SortedTable, searchSorted } from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import { concat, MAX, nextDown, nextUp, TINY } from "../../support/floats.js";
import { exactTable } from "../../support/keys.js";
import { DIRECTIONS, exactNearest } from "../../support/nearest.js";
import { builds, defaults } from "../../support/variants.js";
import { answersTo, expectAll, verifySearch } from "../../support/verify.js";

const BLOCK = 256;

/** The oracle scans its table, so it is asked once for each different target. */
function once(answer) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, answer(key)).get(key);
}

function verifyNearest(x, y, tolerance) {
  const exact = exactNearest(x);
  for (const direction of DIRECTIONS) {
    const options = { direction, tolerance };
    const wanted = Array.from(
      y,
      once((key) => exact(key, options)),
    );
    for (const build of builds) {
      const label = `${direction} within ${tolerance}, ${build}`;
      expectAll(nearest(x, y, { ...options, build }), wanted, `one-shot ${label}`, y);
      expectAll(new SortedTable(x, { build }).nearest(y, options), wanted, label, y);
    }
  }
}

function verifyAll(x, y, tolerance = undefined) {
  verifySearch(x, y, defaults);
  const answers = answersTo(x, y);
  for (const build of builds) {
    for (const side of ["left", "right"]) {
      expectAll(searchSorted(x, y, { side, build }), answers[side], `one-shot ${side}, ${build}`, y);
    }
  }
  verifyNearest(x, y, tolerance);
}

const repeated = (value, count) => new Float64Array(count).fill(value);

test("runs of any length, on and between knots that may repeat, in either direction of both", () => {
  const given = {
    shape: fc.constantFrom(...shapes),
    n: fc.constantFrom(1, 2, 7, 30),
    longest: fc.constantFrom(3, 9, 40, 200),
    ends: fc.subarray([-Infinity, Infinity]),
    knotsFall: fc.boolean(),
    targetsFall: fc.boolean(),
    seed: fc.nat(),
  };
  forAll(60, given, ({ shape, n, longest, ends, knotsFall, targetsFall, seed }) => {
    const random = seeded(seed);
    const knots = shapedTable(shape, Math.max(n, 2), seed).subarray(0, n);
    const x = concat(
      knots,
      knots.filter(() => random() < 0.2),
      ends.filter(() => random() < 0.5),
    ).sort();
    const places = [...knots].flatMap((knot, at) => {
      const gap = (knots[at + 1] ?? knot + 1) - knot;
      return [nextDown(knot), knot, nextUp(knot), ...[0.1, 0.4, 0.5, 0.8].map((share) => knot + share * gap)];
    });
    const lengthOf = () => Math.floor((longest + 100 / n) * random() ** 2);
    const y = concat(...[...places, ...ends].map((place) => repeated(place, lengthOf()))).sort();
    const tolerance = seed % 2 ? undefined : (knots[n - 1] - knots[0]) / (4 * n);
    verifyAll(knotsFall ? x.reverse() : x, targetsFall ? y.reverse() : y, tolerance);
  });
});

test("a run may end at any target of a group, and on the edge of a block", () => {
  for (const end of [1, 2, 3, 4, 5, 6, 7, 8, 9, 247, 248, 249, 254, 255, 256, 257, 511, 512]) {
    const y = concat(repeated(1.25, end), [2], repeated(2.75, 2 * BLOCK + 3 - end));
    verifyAll([1, 2, 3], y);
    verifyAll([3, 2, 1], y.reverse());
  }
});

test("order may break inside a run, by a little, by far or with NaN", () => {
  const x = generate(50, (at) => at);
  const y = generate(2 * BLOCK, (at) => 3 + (at >> 5) / 4);
  for (const at of [0, 8, 9, 127, 128, 250, 255, 256]) {
    for (const odd of [2.5, 5, 20, 45, -Infinity, Infinity, NaN]) verifyAll(x, y.with(at, odd), 0.3);
  }
});

test("order may break at the seam of two blocks that are each in order", () => {
  const x = generate(20, (at) => at);
  const ramp = (from) => generate(BLOCK, (at) => from + at / 100);
  const y = concat(ramp(3), ramp(5), ramp(7.6), ramp(1), ramp(2).subarray(0, 40));
  verifyAll(x, y);
  verifyAll(x, y.reverse());
});

test("runs may cross more knots than one list holds, and stand on knots that repeat", () => {
  for (const repeats of [1, 2, 63, 64, 65]) {
    const x = concat(
      generate(140, (at) => at),
      repeated(70, repeats - 1),
    ).sort();
    const y = concat(
      generate(142 * 32, (at) => at / 32 - 1),
      repeated(70, 2 * BLOCK),
    ).sort();
    for (const targets of [y, y.toReversed()]) verifySearch(x, targets, defaults);
  }
});

test("runs that go on beyond a block stop at any target: at NaN, a fall, a crowd of knots or the end", () => {
  const x = concat(
    [-1, 0],
    generate(300, (at) => 1 + at / 300),
    [3],
  );
  const crowd = generate(290, (at) => x[at + 2]);
  for (const length of [256, 257, 263, 264, 271, 272, 273, 600, 1001]) {
    const run = generate(length, (at) => (at < 200 ? -0.5 : 0.5));
    for (const rest of [[], [NaN, 2.5], [-2, 0.5], concat(crowd, repeated(2.5, 600))])
      verifyAll(x, concat(run, rest));
  }
});

test("runs between knots that are zeros, infinite, or too far apart for a float", () => {
  for (const x of [[-0], [0, TINY], [-MAX, MAX], [-Infinity, -Infinity, 1, Infinity, Infinity]]) {
    const places = [-Infinity, -MAX, -1, -TINY, -0, 0, TINY, 1, nextDown(MAX), MAX, Infinity];
    verifyAll(x, concat(...places.map((place) => repeated(place, 300))));
    verifyAll(x, concat(...places.reverse().map((place) => repeated(place, 70))));
  }
});

test("targets may cross a knot to and fro, however often", () => {
  for (const period of [1, 8, 9, 10, 50]) {
    const y = generate(3 * BLOCK, (at) => (at % BLOCK < 10 || Math.floor(at / period) % 2 ? 1.9 : 2.1));
    verifyAll([1, 2, 3], y, 0.5);
  }
});

test.each([
  ["that floats tell apart", 10n ** 9n],
  ["that they do not", 10n ** 17n],
])("nanoseconds %s", (_, gap) => {
  const x = BigInt64Array.from({ length: 8 }, (_, at) => 1_700_000_000_000_000_001n + gap * BigInt(at));
  const offsets = [-1n, 0n, 1n, gap / 2n, gap / 2n + 1n];
  const y = BigInt64Array.from({ length: 40 * 37 }, (_, at) => {
    const place = Math.floor(at / 37);
    return x[Math.floor(place / 5)] + offsets[place % 5];
  });
  for (const [table, keys] of [
    [x, y],
    [x.toReversed(), y],
    [x, y.toReversed()],
  ]) {
    for (const tolerance of [undefined, 1n]) verifyNearest(table, keys, tolerance);
    const exact = exactTable(table);
    for (const side of ["left", "right"]) {
      const wanted = Array.from(
        keys,
        once((key) => exact.searchSorted(key, side)),
      );
      for (const build of builds) expectAll(searchSorted(table, keys, { side, build }), wanted, side);
    }
  }
});

test.each([
  [BigInt64Array, 0n],
  [BigInt64Array, 2n ** 60n],
  [BigInt64Array, 2n ** 62n],
  [BigInt64Array, -(2n ** 62n)],
  [BigUint64Array, 2n ** 60n],
  [BigUint64Array, 2n ** 63n],
])("one far key, in any lane, among keys near the start of a %p from %d", (Keys, start) => {
  const x = Keys.from([0n, 5n, 2n ** 52n - 1n], (offset) => start + offset);
  const exact = exactTable(x);
  const near = Keys.from({ length: 16 }, (_, at) => x[at % 3] - BigInt(at % 3 && at % 2));
  const far = [-1n, 2n ** 52n, 2n ** 52n + 1n, 2n ** 53n, 2n ** 63n].map((offset) => start + offset);
  for (const key of [x[1], ...far, 0n, -1n, 2n ** 63n]) {
    for (const at of [0, 1, 14, 15]) {
      const keys = near.with(at, key);
      const wanted = Array.from(keys, (key) => exact.searchSorted(key, "right"));
      for (const build of builds)
        expectAll(searchSorted(x, keys, { side: "right", build }), wanted, `${key} at ${at}, ${build}`);
    }
  }
});
