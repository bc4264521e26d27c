// Wherever a batch's arrays live and however it is cut up, it gives the same answers and writes nowhere else.

import fc from "fast-check";
import { generate } from "../../../bench/workloads/random.js";
import { paperShapedTable, shapedTable } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import {
  Curve,
  interp,
  SortedTable,
  Surface,
  search,
  searchSorted,
  Workspace,
} from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import * as oracle from "../../support/oracle.js";
import { builds, variants } from "../../support/variants.js";
import { answersTo, expectAll, searches } from "../../support/verify.js";

const UNTOUCHED = -77;
const MARGIN = 20;

/** Lets `fill` write a slice of `whole`, and checks both the slice and its margins. */
function expectFilled(whole, offset, wanted, label, fill) {
  const end = offset + wanted.length;
  const out = whole.fill(UNTOUCHED, 0, end + MARGIN).subarray(offset, end);
  fill(out);
  expectAll(out, wanted, `${label}, length ${wanted.length}, offset ${offset}`);
  const margins = [...whole.subarray(0, offset), ...whole.subarray(end, end + MARGIN)];
  expectAll(margins, new Array(offset + MARGIN).fill(UNTOUCHED), `around ${label}, length ${wanted.length}`);
}

const ordinary = {
  float64: (length) => new Float64Array(length),
  float32: (length) => new Float32Array(length),
  int32: (length) => new Int32Array(length),
};

const LONGEST = 2 ** 17 + 1;
const ROOM = LONGEST + 2 * MARGIN;

/** A set of arrays in one place. Targets are exact in float32, so that every kind holds the same. */
function arraysIn(place) {
  const [xs, ys, out, slopeX, slopeY] = Array.from({ length: 5 }, () => place.float64(ROOM));
  const arrays = { xs, ys, out, slopeX, slopeY, narrow: place.float32(ROOM), answers: place.int32(ROOM) };
  for (const array of [xs, arrays.narrow]) array.set(targets.xs);
  ys.set(targets.ys);
  return arrays;
}

const x = paperShapedTable();
const y = shapedTable("gaussian", 13);
const targets = {
  xs: inRangeTargets(x, ROOM, 1).map(Math.fround),
  ys: inRangeTargets(y, ROOM, 2),
};
const answers = answersTo(x, targets.xs);
const values = x.map(Math.cos);
const grid = generate(x.length * y.length, Math.sin);

const places = {
  ordinary: arraysIn(ordinary),
  workspace: arraysIn(new Workspace({ bytes: 48 * ROOM })),
  "another workspace": arraysIn(new Workspace({ bytes: 48 * ROOM })),
  "shared workspace": arraysIn(new Workspace({ bytes: 48 * ROOM, shared: true })),
};

const shortLengths = [...Array(41).keys()];
const around = (length) => [length - 1, length, length + 1];
const boundaries = [48, 64, 128, 256, 264, 512, 1024, 1032, 2048, 4096, 8192].flatMap(around);
const longLengths = [2 ** 14, 2 ** 15, 2 ** 16].flatMap(around).concat(LONGEST);

const partOf = (array, start, length) =>
  array[Array.isArray(array) ? "slice" : "subarray"](start, start + length);

function checkSearches(table, from, to, start, length, offset) {
  const given = partOf(from, start, length);
  for (const [name, run] of Object.entries(searches)) {
    expectFilled(to, offset, partOf(answers[name], start, length), name, (out) => {
      if (run(table, given, out) !== out) throw new Error(`${name} did not return out`);
    });
  }
}

describe.each(variants)("$algorithm, $build", (options) => {
  test.each(["ordinary", "workspace"])(
    "every short length at every offset, and block boundaries: %s",
    (place) => {
      const table = new SortedTable(x, options);
      const { xs, answers } = places[place];
      for (const length of shortLengths) {
        for (let shift = 0; shift < 8; shift++)
          checkSearches(table, xs, answers, shift >> 2, length, shift & 3);
      }
      for (const length of boundaries) checkSearches(table, xs, answers, length % 2, length, length % 4);
    },
  );
});

describe.each(builds)("%s", (build) => {
  const table = new SortedTable(x, { build });
  const curve = new Curve(x, values, { build });
  const surface = new Surface(x, y, grid, { build });

  // The tests of the kernels hold whole batches to the oracle. Here, each slice must match the whole.
  const whole = {};
  beforeAll(() => {
    for (const name of ["slope", "slopeX", "slopeY"]) whole[name] = new Float64Array(ROOM);
    whole.curve = curve.at(targets.xs, { slope: whole.slope });
    whole.surface = surface.at(targets.xs, targets.ys, { slopeX: whole.slopeX, slopeY: whole.slopeY });
    expectAll(
      whole.curve,
      targets.xs.map((target) => curve.at(target)),
    );
    expectAll(
      whole.surface,
      targets.xs.map((target, at) => surface.at(target, targets.ys[at])),
    );
  });

  function checkEveryOperation(arrays, start, length, offset) {
    const slice = (array) => partOf(array, start, length);
    const filling = (array, name, fill) => expectFilled(array, offset, slice(whole[name]), name, fill);
    const [xs, ys] = [slice(arrays.xs), slice(arrays.ys)];
    checkSearches(table, arrays.xs, arrays.answers, start, length, offset);
    expectAll(table.histogram(xs), oracle.histogram(x, xs), `histogram, length ${length}`);
    filling(arrays.out, "curve", (out) => curve.at(xs, { out }));
    filling(arrays.out, "curve", (out) =>
      filling(arrays.slopeX, "slope", (slope) => curve.at(xs, { out, slope })),
    );
    filling(arrays.out, "surface", (out) => surface.at(xs, ys, { out }));
    filling(arrays.out, "surface", (out) =>
      filling(arrays.slopeX, "slopeX", (slopeX) =>
        filling(arrays.slopeY, "slopeY", (slopeY) => surface.at(xs, ys, { out, slopeX, slopeY })),
      ),
    );
    expectAll(xs, slice(targets.xs), "xs afterwards");
    expectAll(ys, slice(targets.ys), "ys afterwards");
  }

  const sources = {
    "ordinary arrays": places.ordinary,
    "ordinary float32": { ...places.ordinary, xs: places.ordinary.narrow },
    "plain arrays": { ...places.ordinary, xs: [...targets.xs], ys: [...targets.ys] },
    "workspace arrays": places.workspace,
    "workspace float32": { ...places.workspace, xs: places.workspace.narrow },
  };

  test.each(Object.keys(sources))(
    "every operation at short lengths and at staging boundaries: %s",
    (source) => {
      for (const length of [...shortLengths, ...boundaries]) {
        for (const start of [0, 1]) checkEveryOperation(sources[source], start, length, (length + start) % 4);
      }
    },
  );

  test.each(["ordinary arrays", "workspace arrays"])("every operation across several calls: %s", (source) => {
    for (const length of longLengths) checkEveryOperation(sources[source], 1, length, 3);
  });

  test("any mix of ordinary arrays and those of several workspaces", () => {
    const place = fc.constantFrom(...Object.keys(places));
    const mix = { xs: place, ys: place, out: place, slopeX: place, slopeY: place, answers: place };
    const cut = { start: fc.nat(7), length: fc.constantFrom(1, 13, 300, 2100), offset: fc.nat(7) };
    forAll(
      200,
      { mix: fc.record(mix), narrow: fc.boolean(), ...cut },
      ({ mix, narrow, start, length, offset }) => {
        const arrays = Object.fromEntries(
          Object.entries(mix).map(([name, from]) => [name, places[from][name]]),
        );
        if (narrow) arrays.xs = places[mix.xs].narrow;
        checkEveryOperation(arrays, start, length, offset);
      },
    );
  });

  test.each(Object.keys(places))("one-shot calls answer alike at every batch size: %s", (place) => {
    const { xs, answers: to, out: floats } = places[place];
    for (const length of [0, 1, 7, 100, 1000, 10_000, 100_000]) {
      const [given, first] = [xs.subarray(0, length), (array) => array.subarray(0, length)];
      expectFilled(to, 1, first(answers.lowbound), "search", (out) => search(x, given, { build, out }));
      expectFilled(to, 2, first(answers.left), "left", (out) => searchSorted(x, given, { build, out }));
      expectAll(searchSorted(x, given, { build, side: "right" }), first(answers.right));
      expectFilled(floats, 1, first(whole.curve), "interp", (out) =>
        interp(given, x, values, { build, out }),
      );
    }
  });
});
