// Kernel paths that a shuffled batch on an ordinary table never takes. Each needs a certain table, a
// certain run of targets, or both.

import { generate, seeded } from "../../../bench/workloads/random.js";
import { paperShapedTable, shapedTable, shapes } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import { concat, extremes, MAX, nextDown, nextUp, probesOf, TINY } from "../../support/floats.js";
import { variants } from "../../support/variants.js";
import { verifySearch } from "../../support/verify.js";
import { formOf } from "./forms.js";

const hashes = variants.filter(({ algorithm }) => algorithm.endsWith("-hash"));
const bitHashes = hashes.filter(({ algorithm }) => algorithm === "bit-hash");

function expectForm(x, form) {
  for (const options of bitHashes) expect(formOf(x, options)).toMatchObject(form);
}

function verifyBothWays(x, y, optionSets = bitHashes) {
  verifySearch(x, y, optionSets);
  verifySearch(x.toReversed(), y, optionSets);
}

describe.each([
  ["the paper's shape", paperShapedTable()],
  ["even steps", shapedTable("linear", 300)],
])("a stream of words, on a table of %s", (_, x) => {
  const middles = generate(700, (at) => {
    const knot = (37 * at) % (x.length - 1);
    return (x[knot] + x[knot + 1]) / 2;
  });

  test("is what both builds make", () => expectForm(x, { streams: true }));

  test.each([
    ["a knot", x[60]],
    ["the float below a knot", nextDown(x[60])],
    ["the float above a knot", nextUp(x[60])],
    ["NaN", NaN],
  ])("hands over at %s, in any lane, strip and block", (_, doubtful) => {
    for (const at of [0, 1, 2, 3, 63, 64, 132, 133, 254, 255, 256, 390, 639, 640, 695, 699]) {
      verifyBothWays(x, middles.with(at, doubtful));
    }
  });

  test("answers on and beyond both ends, where lowbounds are clamped", () => {
    const [least, greatest] = [x[0], x.at(-1)];
    for (const end of probesOf([least, greatest, least - 1, 2 * greatest])) {
      verifyBothWays(x, middles.with(5, end).with(200, end));
    }
  });

  test("takes NaN of either sign", () => {
    const y = middles.slice();
    const words = new Uint32Array(y.buffer);
    for (let at = 0; at < y.length; at += 7) words[2 * at + 1] = at % 2 ? 0x7ff80000 : 0xfff80000;
    verifyBothWays(x, y);
  });

  test("starts again after a crowd of knots", () => {
    const knots = generate(600, (at) => x[(37 * at) % x.length]);
    verifyBothWays(x, concat(middles, knots, middles, middles, middles, middles, knots.subarray(0, 9)));
  });
});

describe.each([
  ["words", shapedTable("uniform", 1000), { leaf: "word" }],
  [
    "words with a few repeats",
    shapedTable("uniform", 5000).map((knot, at, x) => (at % 97 ? knot : x[at + 1])),
    { leaf: "word" },
  ],
  ["values", shapedTable("heavy-tails", 100), { leaf: "value", hasNodes: false }],
  ["values below nodes", shapedTable("clusters", 1000), { leaf: "value", hasNodes: true }],
  // The scalar build reads sketches slowly, so only a long table repays them there.
  ["sketches below the root", shapedTable("all-magnitudes", 530_000), { leaf: "sketch", hasNodes: false }],
  ["sketches below nodes", shapedTable("clusters", 100_000), { leaf: "sketch", hasNodes: true }],
  ["starts", shapedTable("steep-fractal", 1000), { leaf: "start" }],
])("the doubts of %s", (_, x, form) => {
  const probes = probesOf(generate(1000, (at) => x[(at * 7919) % x.length]));

  test("arise in both builds", () => expectForm(x, { ...form, isCrowded: true }));

  test.each([0.005, 0.1, 0.4, 1])("are settled where a share of %d of the targets is at a knot", (share) => {
    const random = seeded(8);
    const y = inRangeTargets(x, 2003).map((target) =>
      random() < share ? probes[Math.floor(probes.length * random())] : target,
    );
    verifyBothWays(x, y);
  });
});

test("a table that is mostly one value takes any share of other targets, in a block and in the tail", () => {
  const x = shapedTable("plateau", 2000).map((knot) => knot - 3);
  const others = probesOf(x.filter((knot) => knot !== -3));
  const random = seeded(5);
  for (const share of [0, 0.02, 0.3, 0.37, 0.5, 0.9]) {
    const y = generate(1097 + Math.floor(7 * random()), (at) =>
      random() < share ? others[at % others.length] : -3,
    );
    verifyBothWays(x, y);
  }
  for (const other of extremes) verifyBothWays(x, [-3, -3, other, -3, NaN, -3, -3]);
});

test.each([
  ["first", 0],
  ["middle", 1000],
  ["last", 1999],
])("a crowded bucket at the %s knot takes a few targets of a block, or most", (_, place) => {
  const spread = shapedTable("uniform", 2000).map((knot) => 2 ** (500 * knot));
  const crowd = generate(60, (at) => spread[place] * (1 + at * 2 ** -40));
  const x = concat(spread, crowd.subarray(1)).sort();
  expectForm(x, { isCrowded: true });
  const [inside, anywhere] = [probesOf(crowd), probesOf(x)];
  for (const period of [1, 2, 9]) {
    const y = generate(1500, (at) => (at % period ? anywhere.at(-at) : inside[at % inside.length]));
    verifyBothWays(x, y, hashes);
  }
});

test("tables pieced together from several shapes and magnitudes, which take every depth of nodes", () => {
  const random = seeded(6);
  const pick = (choices) => choices[Math.floor(choices.length * random())];
  const piece = (seed) => {
    const scale = pick([1, -1]) * pick([1, 1, 1e-9, 1e9, 1e-300, 1e290, TINY, MAX]);
    const centre = pick([0, 0, 1, -1e6, scale * 2 ** 30]);
    return shapedTable(pick(shapes), pick([5, 40, 300]), seed).map((knot) => centre + scale * knot);
  };
  const depths = bitHashes.map(() => new Set());
  for (let table = 0; table < 150; table++) {
    const pieces = Array.from({ length: pick([1, 2, 5]) }, () => piece(table));
    const x = concat(...pieces).filter((knot) => !Number.isNaN(knot));
    verifySearch(table % 2 ? x.sort() : x.sort().reverse(), probesOf(x), bitHashes);
    for (const [at, options] of bitHashes.entries()) depths[at].add(formOf(x, options).depth);
  }
  for (const found of depths) expect([...found].sort()).toEqual([0, 1, 2, 3]);
});
