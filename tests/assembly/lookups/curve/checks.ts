// What the tests of curves share.

import fc from "fast-check";
import { Curve, interp } from "../../../../bindings/index.js";
import { builds } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { define } from "./definitions.js";

/** The values and slopes at some targets, once every way to ask for them has given the same bits. */
export function answers(x, values, options, y) {
  const label = JSON.stringify(options);
  const ask = (call) => {
    const [slope, flags] = [new Float64Array(y.length), new Int32Array(y.length).fill(-1)];
    return { value: call({ slope, flags }), slope, flags };
  };
  const first = ask((outputs) => new Curve(x, values, options).at(y, outputs));
  for (const build of builds) {
    const curve = new Curve(x, values, { ...options, build });
    const once = (targets, outputs) => interp(targets, x, values, { ...options, build, ...outputs });
    for (const got of [ask((outputs) => curve.at(y, outputs)), ask((outputs) => once(y, outputs))]) {
      for (const name in got) expectAll(got[name], first[name], `${name} of ${label}, ${build}`, y);
    }
    expectAll(curve.at(y), first.value, `${label} without slopes, ${build}`, y);
    expectAll(once(y), first.value, `interp of ${label} without slopes, ${build}`, y);
    const singles = Array.from(y, (target) => curve.at(target));
    expectAll(singles, first.value, `single targets of ${label}, ${build}`, y);
    // So few targets never repay fitting every piece.
    for (let at = 0; at < y.length; at += Math.ceil(y.length / 4)) {
      expectAll([once(y[at])], [first.value[at]], `interp of one target, ${label}, ${build}`, [y[at]]);
    }
  }
  return { value: [...first.value], slope: [...first.slope], flags: [...first.flags] };
}

export function near(wanted, tolerance) {
  const accepts = (got) => Object.is(got, wanted) || got === wanted || Math.abs(got - wanted) <= tolerance;
  return Object.assign(accepts, { toString: () => `${wanted} within ${tolerance}` });
}

/** Checks a curve that extrapolates, or has a period, against its definition. */
export function expectDefinition(x, values, options, y, tolerance = 1e-13) {
  const wanted = Array.from(y, define(x, values, options));
  const { value, slope } = answers(x, values, { ...options, outside: "extrapolate" }, y);
  const label = JSON.stringify(options);
  expectAll(
    value,
    wanted.map((at) => near(at.value, tolerance * at.size)),
    `value of ${label}`,
    y,
  );
  expectAll(
    slope,
    wanted.map((at) => near(at.slope, (tolerance * at.size) / at.width)),
    `slope of ${label}`,
    y,
  );
}

/** Every knot, and the given fractions of every interval. */
export function partsOf(x, parts = [0.125, 0.5, 0.8]) {
  return [...x].flatMap((knot, at) => [
    knot,
    ...(at ? parts.map((part) => x[at - 1] + part * (knot - x[at - 1])) : []),
  ]);
}

/** Positive knots and values of ordinary size, in either order, with level stretches and perhaps jumps. */
export function ordinaryTables({ jumps, most = 12 }) {
  const width = fc.integer({ min: 1, max: 40 }).map((eighths) => eighths / 8);
  const value = fc.oneof(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 500, max: 9000 }).map((count) => count / 1000),
  );
  const row = fc.tuple(jumps ? fc.oneof(width, width, width, fc.constant(0)) : width, value);
  return fc
    .tuple(fc.array(row, { minLength: 1, maxLength: most, size: "max" }), fc.boolean())
    .map(([rows, descending]) => {
      let knot = 1;
      const x = rows.map(([step]) => (knot += step));
      const values = rows.map(([, height]) => height);
      return descending && knot > x[0] ? { x: x.reverse(), values: values.reverse() } : { x, values };
    });
}

/** The same with jumps, and with some values replaced by these. */
export function tablesWith(...oddValues) {
  const choices = fc.noBias(fc.constantFrom(...Array(4).fill(undefined), ...oddValues));
  return fc
    .tuple(ordinaryTables({ jumps: true }), fc.array(choices, { maxLength: 12, size: "max" }))
    .map(([{ x, values }, odd]) => ({
      x,
      // The rational method's weights are ratios of bends, which are only rounding where three knots are in line.
      values: values.map((value, at) => odd[at] ?? value + Math.sin(at) ** 2),
    }));
}

const end = fc.constantFrom("not-a-knot", "natural", 0, -1.5);

/** Options for one of these methods. */
export function fits(methods) {
  const ends = fc.oneof(fc.constant(undefined), end, fc.tuple(end, end));
  return fc
    .tuple(fc.noBias(fc.constantFrom(...methods)), ends)
    .map(([method, ends]) => (method === "spline" ? { method, ends } : { method }));
}

export const logs = fc.constantFrom(["x"], ["values"], ["x", "values"]);
