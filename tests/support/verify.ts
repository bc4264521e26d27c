// Runs the library beside the oracles. Jest's own matchers are too slow for long arrays, and would
// not say which target went wrong.

import { Curve, SortedTable, Surface } from "../../bindings/index.js";
import { curveAt, surfaceAt } from "./exact.js";
import { show } from "./floats.js";
import * as oracle from "./oracle.js";
import { defaults, nameOf, variants } from "./variants.js";

/** Each expectation is a number, or a function that accepts a result. */
export function expectAll(results, expectations, label = "results", ...inputs) {
  if (results.length !== expectations.length) {
    throw new Error(`${label}: expected ${expectations.length} results, got ${results.length}`);
  }
  for (let at = 0; at < results.length; at++) {
    const wanted = expectations[at];
    if (typeof wanted === "function" ? wanted(results[at]) : Object.is(results[at], wanted)) continue;
    const point = inputs.map((input) => show(input[at])).join(", ");
    throw new Error(`${label} at index ${at} (${point}): expected ${show(wanted)}, got ${show(results[at])}`);
  }
}

export function answersTo(x, y) {
  const all = (answer) => Int32Array.from(y, (target) => answer(x, target));
  return { lowbound: all(oracle.lowbound), left: all(oracle.left), right: all(oracle.right) };
}

export const searches = {
  lowbound: (table, y, out) => table.search(y, { out }),
  left: (table, y, out) => table.searchSorted(y, { out }),
  right: (table, y, out) => table.searchSorted(y, { side: "right", out }),
};

/** How many of a batch's targets are also asked for as single numbers. */
const SINGLES = 300;

function expectSingles(batch, single, label, ...inputs) {
  const stride = Math.ceil(batch.length / SINGLES);
  const sample = (array) => Array.from({ length: batch.length / stride }, (_, at) => array[at * stride]);
  const [xs, ys] = inputs.map(sample);
  const singles = xs.map((x, at) => single(x, ys?.[at]));
  expectAll(singles, sample(batch), `${label}, single number`, xs, ys ?? xs);
}

export function verifySearch(x, y, optionSets = variants) {
  const answers = answersTo(x, y);
  const counts = x.length > 1 && oracle.histogram(x, y);
  for (const options of optionSets) {
    const table = new SortedTable(x, options);
    for (const [name, search] of Object.entries(searches)) {
      const label = `${name} (${nameOf(options)}, n = ${x.length})`;
      if (x.length === 0 && name === "lowbound") continue;
      expectAll(search(table, y), answers[name], label, y);
      expectSingles(answers[name], (target) => search(table, target), label, y);
    }
    if (counts) expectAll(table.histogram(y), counts, `histogram (${nameOf(options)}, n = ${x.length})`, x);
  }
}

const column = (rows, name) => rows.map((row) => row[name]);

export function verifyCurve(x, values, outside, y, optionSets = defaults) {
  const wanted = Array.from(y, (target) => curveAt(x, values, outside, target));
  for (const options of optionSets) {
    const curve = new Curve(x, values, { ...options, outside });
    const label = `curve (${nameOf(options)}, outside ${JSON.stringify(outside)})`;
    const slope = new Float64Array(y.length);
    const results = curve.at(y, { slope });
    expectAll(results, column(wanted, "value"), `value of ${label}`, y);
    expectAll(slope, column(wanted, "slope"), `slope of ${label}`, y);
    expectAll(curve.at(y), results, `${label} without slopes`, y);
    expectSingles(results, (target) => curve.at(target), label, y);
  }
}

export function verifySurface({ x, y, values }, outside, xs, ys, optionSets = defaults) {
  const valueAt = (i, j) => values[i * y.length + j];
  const wanted = Array.from(xs, (_, at) => surfaceAt(x, y, valueAt, outside, xs[at], ys[at]));
  for (const options of optionSets) {
    const surface = new Surface(x, y, values, { ...options, outside });
    const label = `surface (${nameOf(options)}, outside ${outside})`;
    const slopes = { slopeX: new Float64Array(xs.length), slopeY: new Float64Array(xs.length) };
    const results = surface.at(xs, ys, slopes);
    expectAll(results, column(wanted, "value"), `value of ${label}`, xs, ys);
    for (const [name, slope] of Object.entries(slopes)) {
      expectAll(slope, column(wanted, name), `${name} of ${label}`, xs, ys);
      const alone = new Float64Array(xs.length);
      expectAll(surface.at(xs, ys, { [name]: alone }), results, `${label} with only ${name}`, xs, ys);
      expectAll(alone, slope, `${name} alone of ${label}`, xs, ys);
    }
    expectAll(surface.at(xs, ys), results, `${label} without slopes`, xs, ys);
    expectSingles(results, (atX, atY) => surface.at(atX, atY), label, xs, ys);
  }
}

/** Every pairing of the two, as the arrays of a surface's look-up. */
export function everyPair(xs, ys) {
  const length = xs.length * ys.length;
  return [
    Float64Array.from({ length }, (_, at) => xs[at % xs.length]),
    Float64Array.from({ length }, (_, at) => ys[(Math.floor(at / xs.length) + (at % xs.length)) % ys.length]),
  ];
}
