// Interpolation in exact arithmetic. Every finite float64 is a whole number of units, so a result is
// a ratio of BigInts, and one division at the end leaves it correct to far less than an ulp.
//
// An expectation is a number that must come back as it is, or a function that accepts a result.

import { bitsOf, MAX, show } from "./floats.js";
import { descends, right } from "./oracle.js";

const GUARD_BITS = 16n;
const ONE = 1n << (1074n + GUARD_BITS);

function units(value) {
  const bits = bitsOf(Math.abs(value));
  const exponent = bits >> 52n;
  const size = exponent === 0n ? bits : (BigInt.asUintN(52, bits) | (1n << 52n)) << (exponent - 1n);
  return (value < 0 ? -size : size) << GUARD_BITS;
}

const LARGEST = units(MAX);
const abs = (value) => (value < 0n ? -value : value);
const sum = (terms) => terms.reduce((total, term) => total + term);

/** The ulp of the largest of these. */
function ulp(...values) {
  const digits = values.reduce((all, value) => all | abs(value), 0n).toString(16);
  const length = 4 * digits.length - Math.clz32(Number.parseInt(digits[0], 16)) + 28;
  return 1n << BigInt(Math.max(length - 53, Number(GUARD_BITS)));
}

function roughly(value) {
  const shift = Math.max(4 * abs(value).toString(16).length - 64, 0);
  const exponent = shift - 1074 - Number(GUARD_BITS);
  return Number(value >> BigInt(shift)) * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1));
}

const accepting = (accepts, describe) => Object.assign(accepts, { toString: describe });
const anything = accepting(
  () => true,
  () => "anything",
);
const notFinite = accepting(
  (got) => !Number.isFinite(got),
  () => "no finite number",
);

/** With `mayOverflow`, an infinity passes if the tolerance reaches beyond the largest float. */
function within(value, tolerance, mayOverflow = true) {
  return accepting(
    (got) => {
      if (Number.isFinite(got)) return abs(units(got) - value) <= tolerance;
      return mayOverflow && !Number.isNaN(got) && (got > 0 ? value : -value) + tolerance > LARGEST;
    },
    () => `${show(roughly(value))} within ${roughly(tolerance)}`,
  );
}

/** The interval on a target's greater side, or the end interval. */
const intervalOf = (x, target) => Math.max(Math.min(right(x, target) - 1, x.length - 2), 0);

const beyond = (x, target) => target < x[0] || target > x.at(-1);

/** The knots that have a say at a target, each with its weight times the interval's width. */
function weightsAt(x, target) {
  const i = intervalOf(x, target);
  const weights = [
    [i, units(x[i + 1]) - units(target)],
    [i + 1, units(target) - units(x[i])],
  ];
  return weights.filter(([, weight]) => weight !== 0n);
}

const widthAt = (x, i) => units(x[i + 1]) - units(x[i]);

/** The weighted mean of [value, weight] terms, and by how much its weights magnify an error. */
function blend(terms) {
  const total = sum(terms.map(([, weight]) => weight));
  const spread = sum(terms.map(([, weight]) => abs(weight)));
  return {
    mean: sum(terms.map(([value, weight]) => value * weight)) / total,
    error: (ulp(...terms.map(([value]) => value)) * spread) / total,
  };
}

/** What numpy.interp makes of values that are not finite comes to their sum. Otherwise this is 0. */
const poisonOf = (values) => values.reduce((total, value) => total + (Number.isFinite(value) ? 0 : value), 0);

function curveSlope(x, values, i) {
  if (x.length === 1 || x[i] === x[i + 1]) return 0;
  if (poisonOf([values[i], values[i + 1]]) !== 0) return values[i + 1] - values[i];
  const slope = ((units(values[i + 1]) - units(values[i])) * ONE) / widthAt(x, i);
  return within(slope, 4n * ulp(slope));
}

function curveValue(x, values, i, target) {
  const outside = beyond(x, target);
  const [first, second] = [values[i], values[i + 1]];
  const poison = poisonOf([first, second]);
  if (poison !== 0) return outside ? notFinite : poison;
  if (!Number.isFinite(target))
    return first === second ? within(units(first), 0n) : (second - first) * target;
  const { mean } = blend(weightsAt(x, target).map(([knot, weight]) => [units(values[knot]), weight]));
  return within(mean, 8n * ulp(units(first), units(second), mean), outside);
}

/** Expectations for `value` and `slope`. */
export function curveAt(x, values, outside, target) {
  if (descends(x)) return curveAt(x.toReversed(), values.toReversed(), outside, target);
  if (Number.isNaN(target)) return { value: NaN, slope: NaN };
  const i = intervalOf(x, target);
  if (beyond(x, target)) {
    const [end, knot] = target < x[0] ? ["below", 0] : ["above", x.length - 1];
    const rule = (typeof outside === "object" ? outside[end] : outside) ?? "clamp";
    if (typeof rule === "number") return { value: rule, slope: NaN };
    if (rule === "clamp" || x.length === 1 || x[i] === x[i + 1]) return { value: values[knot], slope: 0 };
  }
  const last = right(x, target) - 1;
  return {
    value: x[last] === target ? values[last] : curveValue(x, values, i, target),
    slope: curveSlope(x, values, i),
  };
}

/** Whether a target lies more than 1e150 times the end interval's width beyond an axis. */
function isRemote(x, target) {
  if (!Number.isFinite(target)) return true;
  const reach = widthAt(x, intervalOf(x, target)) * 10n ** 150n;
  return weightsAt(x, target).some(([, weight]) => abs(weight) > reach);
}

/** The expectation for a multilinear value on ascending axes. `ulps` is the bound between the knots. */
export function gridValue(axes, valueAt, point, ulps) {
  const corners = axes
    .reduce(
      (found, axis, k) =>
        found.flatMap(([knots, weight]) =>
          weightsAt(axis, point[k]).map(([knot, share]) => [[...knots, knot], weight * share]),
        ),
      [[[], 1n]],
    )
    .map(([knots, weight]) => [valueAt(...knots), weight]);
  if (corners.length === 1) return corners[0][0];
  const outside = axes.some((axis, k) => beyond(axis, point[k]));
  const poison = poisonOf(corners.map(([value]) => value));
  if (poison !== 0) return outside ? notFinite : poison;
  const { mean, error } = blend(corners.map(([value, weight]) => [units(value), weight]));
  return within(mean, (outside ? 4n : 1n) * ulps * error, outside);
}

/** The partial slope along the first axis. */
function surfaceSlope(x, y, valueAt, atX, atY) {
  const i = intervalOf(x, atX);
  const edges = weightsAt(y, atY);
  if (poisonOf(edges.flatMap(([j]) => [valueAt(i, j), valueAt(i + 1, j)])) !== 0) return notFinite;
  const { mean, error } = blend(
    edges.map(([j, weight]) => [units(valueAt(i + 1, j)) - units(valueAt(i, j)), weight]),
  );
  const slope = (mean * ONE) / widthAt(x, i);
  return within(slope, (8n * error * ONE) / widthAt(x, i) + 4n * ulp(slope));
}

/** Expectations for `value`, `slopeX` and `slopeY`. `valueAt(i, j)` is the value at (x[i], y[j]). */
export function surfaceAt(x, y, valueAt, outside, givenX, givenY) {
  if (descends(x)) {
    return surfaceAt(x.toReversed(), y, (i, j) => valueAt(x.length - 1 - i, j), outside, givenX, givenY);
  }
  if (descends(y)) {
    return surfaceAt(x, y.toReversed(), (i, j) => valueAt(i, y.length - 1 - j), outside, givenX, givenY);
  }
  if (Number.isNaN(givenX) || Number.isNaN(givenY)) return { value: NaN, slopeX: NaN, slopeY: NaN };
  if (typeof outside === "number" && (beyond(x, givenX) || beyond(y, givenY))) {
    return { value: outside, slopeX: NaN, slopeY: NaN };
  }
  const place = (axis, at) => (outside === "extrapolate" ? at : Math.min(Math.max(at, axis[0]), axis.at(-1)));
  const [atX, atY] = [place(x, givenX), place(y, givenY)];
  // docs/interpolation.md promises nothing this far out.
  if (isRemote(x, atX) || isRemote(y, atY)) return { value: anything, slopeX: anything, slopeY: anything };
  return {
    value: gridValue([x, y], valueAt, [atX, atY], 8n),
    slopeX: atX === givenX ? surfaceSlope(x, y, valueAt, atX, atY) : 0,
    slopeY: atY === givenY ? surfaceSlope(y, x, (j, i) => valueAt(i, j), atY, atX) : 0,
  };
}
