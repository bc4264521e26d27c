// Each method of a curve, straight from its definition. Nothing here is shared with the library.

import { descends, right } from "../../../support/oracle.js";

export const steps = ["nearest", "previous", "next"];
export const cubics = ["pchip", "steffen", "akima", "makima", "spline", "cubic"];
export const bent = ["rational", ...cubics];
export const methods = ["linear", ...steps, ...bent];
export const bounded = ["linear", "pchip", "steffen"];

const { abs, sign, min, max } = Math;
const gaps = (array) => array.slice(1).map((value, at) => value - array[at]);

function pchip(h, S) {
  const end = (h0, h1, S0, S1) => {
    const d = ((2 * h0 + h1) * S0 - h0 * S1) / (h0 + h1);
    if (sign(d) !== sign(S0)) return 0;
    return sign(S0) !== sign(S1) && abs(d) > 3 * abs(S0) ? 3 * S0 : d;
  };
  const inner = S.slice(1).map((after, i) => {
    const [w1, w2] = [2 * h[i + 1] + h[i], h[i + 1] + 2 * h[i]];
    return sign(S[i]) * sign(after) > 0 ? (w1 + w2) / (w1 / S[i] + w2 / after) : 0;
  });
  return [end(h[0], h[1], S[0], S[1]), ...inner, end(h.at(-1), h.at(-2), S.at(-1), S.at(-2))];
}

function steffen(h, S) {
  const inner = S.slice(1).map((after, i) => {
    const p = (S[i] * h[i + 1] + after * h[i]) / (h[i] + h[i + 1]);
    return (sign(S[i]) + sign(after)) * min(abs(S[i]), abs(after), abs(p) / 2);
  });
  return [(3 * S[0] - inner[0]) / 2, ...inner, (3 * S.at(-1) - inner.at(-1)) / 2];
}

/** The derivative of Lagrange's parabola through the three knots around each. */
function parabolas(x, f) {
  return x.map((at, knot) => {
    const first = min(max(knot - 1, 0), x.length - 3);
    const terms = [0, 1, 2].map((turn) => {
      const [i, j, k] = [0, 1, 2].map((step) => first + ((turn + step) % 3));
      return ((f[i] - f[knot]) * (at - x[j] + (at - x[k]))) / ((x[i] - x[j]) * (x[i] - x[k]));
    });
    return terms[0] + terms[1] + terms[2];
  });
}

function akima(S, modified) {
  const m = [...S];
  for (const _ of [1, 2]) {
    m.unshift(2 * m[0] - m[1]);
    m.push(2 * m.at(-1) - m.at(-2));
  }
  const weight = (a, b) => abs(a - b) + (modified ? abs(a + b) / 2 : 0);
  return m.slice(3).map((_, i) => {
    const four = m.slice(i, i + 4);
    const [w1, w2] = [weight(four[3], four[2]), weight(four[1], four[0])];
    if (w1 + w2 <= 1e-9 * max(...four.map(abs))) return (four[1] + four[2]) / 2;
    return (w1 * four[1] + w2 * four[2]) / (w1 + w2);
  });
}

/** Gauss-Jordan elimination. The last element of a row is its right-hand side. */
function solve(rows) {
  for (let at = 0; at < rows.length; at++) {
    const best = rows.slice(at).reduce((a, b) => (abs(b[at]) > abs(a[at]) ? b : a));
    rows[rows.indexOf(best)] = rows[at];
    rows[at] = best;
    for (const row of rows) {
      const factor = row === best ? 0 : row[at] / best[at];
      for (let column = at; factor && column < row.length; column++) row[column] -= factor * best[column];
    }
  }
  return rows.map((row, at) => row.at(-1) / row[at]);
}

/** Solves for the second derivatives M, where the library solves for slopes. */
function spline(h, S, ends) {
  const n = h.length;
  const row = (terms, sum) => Object.assign(Array(n + 2).fill(0), terms, { [n + 1]: sum });
  const parabola = n === 2 && ends.every((end) => end === "not-a-knot");
  const endRow = (given, knot, inward) => {
    const [near, far] = inward > 0 ? [0, 1] : [n - 1, n - 2];
    const end = n === 1 && given === "not-a-knot" ? S[0] : given;
    if (end === "natural") return row({ [knot]: 1 }, 0);
    if (typeof end === "number")
      return row({ [knot]: 2, [knot + inward]: 1 }, (6 * inward * (S[near] - end)) / h[near]);
    if (parabola) return row({ [knot]: 1, [knot + inward]: -1 }, 0);
    return row({ [knot]: h[far], [knot + inward]: -h[near] - h[far], [knot + 2 * inward]: h[near] }, 0);
  };
  const inner = gaps(S).map((turn, i) =>
    row({ [i]: h[i], [i + 1]: 2 * (h[i] + h[i + 1]), [i + 2]: h[i + 1] }, 6 * turn),
  );
  const seamRows = () => {
    const smooth = row({}, 6 * (S[0] - S[n - 1]));
    smooth[n - 1] += h[n - 1];
    smooth[0] += 2 * (h[n - 1] + h[0]);
    smooth[1] += h[0];
    return [smooth, row({ 0: 1, [n]: -1 }, 0)];
  };
  const outer = ends[0] === "periodic" ? seamRows() : [endRow(ends[0], 0, 1), endRow(ends[1], n, -1)];
  const M = solve([outer[0], ...inner, outer[1]]);
  return [
    ...S.map((chord, i) => chord - (h[i] * (2 * M[i] + M[i + 1])) / 6),
    S[n - 1] + (h[n - 1] * (M[n - 1] + 2 * M[n])) / 6,
  ];
}

function hermite(f0, f1, d0, d1, h, t) {
  return {
    value:
      (1 + 2 * t) * (1 - t) ** 2 * f0 +
      t * (1 - t) ** 2 * h * d0 +
      t * t * (3 - 2 * t) * f1 +
      t * t * (t - 1) * h * d1,
    slope: (6 * t * (1 - t) * (f1 - f0)) / h + (1 - t) * (1 - 3 * t) * d0 + t * (3 * t - 2) * d1,
  };
}

/** B and B' of Kerley's method. */
function bend(h, S, i, r) {
  if (r < 0 || r > 1) return [0, 0];
  const L = i === 0 ? 0 : (h[i] ** 2 * (S[i] - S[i - 1])) / (h[i] + h[i - 1]);
  const R = i === h.length - 1 ? 0 : (h[i] ** 2 * (S[i + 1] - S[i])) / (h[i] + h[i + 1]);
  const w = (r * abs(L)) / (r * abs(L) + (1 - r) * abs(R)) || 0;
  const c = L + w * (R - L);
  return [-r * (1 - r) * c, -((1 - 2 * r) * c + w * (1 - w) * (R - L)) / h[i]];
}

/** The function on one stretch. It takes an interval and a target. */
function fitStretch(x, f, method, ends) {
  if (x.length === 1) return () => ({ value: f[0], slope: 0, size: abs(f[0]), width: 1 });
  const h = gaps(x);
  const S = gaps(f).map((rise, i) => rise / h[i]);
  const rules = {
    pchip: () => pchip(h, S),
    steffen: () => steffen(h, S),
    akima: () => akima(S, false),
    makima: () => akima(S, true),
    spline: () => spline(h, S, ends),
    cubic: () => parabolas(x, f),
  };
  const d = x.length === 2 && method !== "spline" ? undefined : rules[method]?.();
  return (interval, y) => {
    const i = min(interval, h.length - 1);
    const r = (y - x[i]) / h[i];
    const steepest = max(...S.slice(max(i - 2, 0), i + 3).map(abs), abs(d?.[i] ?? 0), abs(d?.[i + 1] ?? 0));
    const scales = {
      size: max(abs(f[i]), abs(f[i + 1]), steepest * h[i]) * max(1, abs(r)) ** 3,
      width: h[i],
    };
    if (d) return { ...hermite(f[i], f[i + 1], d[i], d[i + 1], h[i], r), ...scales };
    const [B, dB] = method === "rational" ? bend(h, S, i, r) : [0, 0];
    return { value: f[i] + r * (f[i + 1] - f[i]) + B, slope: S[i] + dB, ...scales };
  };
}

/** The curve on ascending points, continued beyond them. */
function defineOpen(x, values, { method = "linear", ends = "not-a-knot", log = [] }) {
  const [logX, logValues] = [log.includes("x"), log.includes("values")];
  const u = logX ? Math.log : Number;
  const f = values.map(logValues ? Math.log : Number);
  const isGap = (i) => Number.isNaN(values[i] + values[i + 1]);
  const hasZero = (i) => (logX && x[i] === 0) || (logValues && (values[i] === 0 || values[i + 1] === 0));
  const pair = Array.isArray(ends) ? ends : [ends, ends];
  const atJump = pair.every((end) => end === "natural") ? "natural" : "not-a-knot";
  const endAt = (side, knot) => {
    if (knot !== side * (x.length - 1)) return atJump;
    return typeof pair[side] === "number"
      ? (pair[side] * (logX ? x[knot] : 1)) / (logValues ? values[knot] : 1)
      : pair[side];
  };
  const stretches = [];
  for (let first = 0, last = 0; last < x.length; last++) {
    if (last + 1 < x.length && x[last + 1] > x[last] && !isGap(last) && !hasZero(last)) continue;
    const fit = fitStretch(x.slice(first, last + 1).map(u), f.slice(first, last + 1), method, [
      endAt(0, first),
      endAt(1, last),
    ]);
    for (let knot = first; knot <= last; knot++) stretches.push({ first, fit });
    first = last + 1;
  }
  const exactly = (value) => ({ value, slope: 0, size: 0, width: 1 });
  return (y) => {
    const passed = right(x, y);
    const [lower, upper] = [max(passed - 1, 0), min(passed, x.length - 1)];
    const i = min(lower, x.length - 2);
    if (logX && y <= 0 && x.length > 1 && !hasZero(0)) return { ...exactly(NaN), slope: NaN };
    if (steps.includes(method)) {
      const nearer = logX && !hasZero(i) ? y * y > x[lower] * x[upper] : y - x[lower] > x[upper] - y;
      const moves = { previous: false, next: y > x[lower], nearest: nearer }[method];
      return exactly(values[moves ? upper : lower]);
    }
    if (!(x[i + 1] > x[i])) return exactly(values[lower]);
    if (isGap(i)) return { ...exactly(y === x[lower] ? values[lower] : NaN), slope: NaN };
    if (hasZero(i)) return fitStretch(x.slice(i, i + 2), values.slice(i, i + 2), "linear")(0, y);
    const { value, slope, size, width } = stretches[i].fit(i - stretches[i].first, u(y));
    const scale = logValues ? Math.exp(value) : 1;
    return {
      value: logValues ? scale : value,
      slope: (slope * scale) / (logX ? y : 1),
      size: scale * (logValues ? (1 + size) ** 2 : size),
      width: width * (logX ? y : 1),
    };
  };
}

/** The middle of seven periods in a row. Only a spline that nothing parts would feel their ends. */
function definePeriodic(givenX, givenValues, { period, ...options }) {
  const distinct = givenX.length - (givenX.at(-1) - givenX[0] === period ? 1 : 0);
  const [x, values] = [givenX, givenValues].map((array) => array.slice(0, distinct));
  const isParted =
    gaps([...x, x[0] + period]).includes(0) ||
    values.some((value) => Number.isNaN(value) || (value === 0 && options.log?.includes("values")));
  const turns = [-3, -2, -1, 0, 1, 2, 3];
  const curve =
    options.method === "spline" && !isParted
      ? defineOpen([...x, x[0] + period], [...values, values[0]], { ...options, ends: "periodic" })
      : defineOpen(
          turns.flatMap((turn) => x.map((knot) => knot + turn * period)),
          turns.flatMap(() => values),
          options,
        );
  return (y) => curve(y - period * Math.floor((y - x[0]) / period));
}

/**
 * The curve that extrapolates, or has a `period`, as a function that gives a target's `value` and `slope`. Their
 * rounding errors are in proportion to `size`, and to `size / width`.
 */
export function define(givenX, givenValues, options) {
  const [x, values] = [givenX, givenValues].map((array) =>
    descends(givenX) ? [...array].reverse() : [...array],
  );
  return (options.period ? definePeriodic : defineOpen)(x, values, options);
}
