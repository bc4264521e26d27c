// Two ways to integrate a curve that share nothing with the library's. Each gives the integral, and the `size`
// that its error is measured against: the integral of the magnitude over the intervals that the range touches.

import { Curve } from "../../../../../bindings/index.js";

const FRACTION_BITS = 400n;
const ONE = 1n << FRACTION_BITS;

/** In fixed point, which is exact from 1e-100 up. */
const fixed = (key) => (typeof key === "bigint" ? key * ONE : BigInt(key * Number(ONE)));
const float = (units) => Number(units) / Number(ONE);
const times = (a, b) => (a * b) >> FRACTION_BITS;
const median = (...three) => three.sort((a, b) => (a < b ? -1 : 1))[1];

/** The coefficients of each interval's polynomial in its part. A cubic's follow from the slopes of its stretch. */
function polynomialsOf(x, values, options) {
  return x.slice(1).map((_, i) => {
    const [v0, v1, width] = [fixed(values[i]), fixed(values[i + 1]), fixed(x[i + 1]) - fixed(x[i])];
    const known = { linear: [v0, v1 - v0], previous: [v0], next: [v1] }[options.method ?? "linear"];
    if (known || !width) return known;
    const first = x.findLastIndex((knot, at) => at <= i && (at === 0 || knot === x[at - 1]));
    const end = x.findIndex((knot, at) => at > i && (at === x.length - 1 || knot === x[at + 1])) + 1;
    const slope = new Float64Array(2);
    const knots = typeof x[0] === "bigint" ? (array) => BigInt64Array.from(array) : (array) => array;
    new Curve(knots(x.slice(first, end)), values.slice(first, end), options).at(knots(x.slice(i, i + 2)), {
      slope,
    });
    const [d0, d1] = Array.from(slope, (number) => times(fixed(number), width));
    return [v0, d0, 3n * (v1 - v0) - 2n * d0 - d1, d0 + d1 - 2n * (v1 - v0)];
  });
}

/** In exact arithmetic, for ranges within an ascending axis. */
export function exactIntegrals(x, values, options) {
  const knots = x.map(fixed);
  const polynomials = polynomialsOf(x, values, options);
  return (from, to) => {
    let [sum, size] = [0n, 0];
    for (const [i, coefficients] of polynomials.entries()) {
      const width = knots[i + 1] - knots[i];
      const [a, b] = [from, to].map((end) => median(fixed(end) - knots[i], 0n, width));
      if (a === b) continue;
      const upTo = (distance) =>
        coefficients.reduceRight(
          (all, c, power) => times(all + c / BigInt(power + 1), (distance * ONE) / width),
          0n,
        );
      sum += times(upTo(b) - upTo(a), width);
      const height = (t) => Math.abs(coefficients.reduceRight((all, c) => all * t + float(c), 0));
      size += (float(width) * (height(0.1) + height(0.3) + height(0.5) + height(0.7) + height(0.9))) / 5;
    }
    return { integral: float(sum), size };
  };
}

/** The five-point Gauss-Legendre rule on [-1, 1], as nodes and weights. */
const RULE = [
  [0, 128 / 225],
  ...[-1, 1].flatMap((sign) =>
    [-1, 1].map((side) => [
      (side * Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7))) / 3,
      (322 - 13 * sign * Math.sqrt(70)) / 900,
    ]),
  ),
];

/** Of a function that is smooth from a to b. */
function quadrature(curve, a, b, panels) {
  const half = (b - a) / panels / 2;
  const nodes = Array.from({ length: panels }, (_, panel) =>
    RULE.map(([node]) => a + half * (2 * panel + 1 + node)),
  );
  const terms = curve.at(nodes.flat()).map((value, at) => value * half * RULE[at % 5][1]);
  return [terms.reduce((sum, term) => sum + term), terms.reduce((sum, term) => sum + Math.abs(term), 0)];
}

/** By quadrature of `at`, for any options. `period` is that of the curve, or of its wrapping. */
export function integralsOfAt(x, values, options, { period = 0, panels = 1 } = {}) {
  const curve = new Curve(x, values, options);
  const knots = [...x].sort((a, b) => a - b);
  if (options.period) knots.push(knots[0] + period);
  const steps = knots
    .slice(1)
    .flatMap((knot, i) => [(knot + knots[i]) / 2, Math.sqrt(knot * knots[i]) || knot]);
  const corners = options.method === "nearest" ? [...knots, ...steps] : knots;
  return (from, to) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const turns = period ? Math.ceil(Math.max(high - knots[0], knots.at(-1) - low) / period) + 1 : 0;
    const copies = Array.from({ length: 2 * turns + 1 }, (_, turn) =>
      corners.map((at) => at + (turn - turns) * period),
    );
    const breaks = [-Infinity, ...copies.flat(), Infinity].sort((a, b) => a - b);
    let [integral, size] = [0, 0];
    for (let i = 1; i < breaks.length; i++) {
      const [a, b] = [Math.max(breaks[i - 1], low), Math.min(breaks[i], high)];
      if (!(a < b)) continue;
      const [part, partSize] = quadrature(curve, a, b, panels);
      const whole =
        Number.isFinite(breaks[i] - breaks[i - 1]) && quadrature(curve, breaks[i - 1], breaks[i], 1)[1];
      integral += part;
      size += Math.max(whole || 0, partSize);
    }
    return { integral: Number.isFinite(integral) ? Math.sign(to - from) * integral : NaN, size };
  };
}
