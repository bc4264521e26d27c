// Grids by their definitions, one point at a time, for ordinary numbers. A table is `{ axes, values }`.

import { generate, seeded } from "../../../../bench/workloads/random.js";

/** Kerley's bend in cell i of a line, and its derivative by the axis, from the formulas as they are published. */
function bendOf(x, f, i, r) {
  if (x.length < 2 || r < 0 || r > 1) return [0, 0];
  const h = x[i + 1] - x[i];
  const chord = (k) => (f(k + 1) - f(k)) / (x[k + 1] - x[k]);
  const left = i > 0 ? (h * h * (chord(i) - chord(i - 1))) / (x[i + 1] - x[i - 1]) : 0;
  const right = i + 2 < x.length ? (h * h * (chord(i + 1) - chord(i))) / (x[i + 2] - x[i]) : 0;
  const w = (r * Math.abs(left)) / (r * Math.abs(left) + (1 - r) * Math.abs(right)) || 0;
  const c = left + w * (right - left);
  return [-r * (1 - r) * c, -((1 - 2 * r) * c + w * (1 - w) * (right - left)) / h];
}

/** The slope at knot i of the parabola through it and its neighbours, or through the three knots at its end. */
function parabolaSlope(x, f, i) {
  const chord = (k) => (f(k + 1) - f(k)) / (x[k + 1] - x[k]);
  if (x.length === 2) return chord(0);
  const a = Math.min(Math.max(i - 1, 0), x.length - 3);
  return chord(a) + ((chord(a + 1) - chord(a)) / (x[a + 2] - x[a])) * (2 * x[i] - x[a] - x[a + 1]);
}

/** The cubic Hermite in a cell of a line, or its slope. The value on a knot, and a held end, use no other knot. */
function hermite({ x, cell, part: t, width, chain }, f, isSlope) {
  if (x.length === 1 || (isSlope ? !chain : t === 0 || t === 1)) return isSlope ? 0 : f(cell + t);
  const [m0, m1] = [cell, cell + 1].map((knot) => width * parabolaSlope(x, f, knot));
  const rise = f(cell + 1) - f(cell);
  const [second, third] = [3 * rise - 2 * m0 - m1, m0 + m1 - 2 * rise];
  return isSlope
    ? (m0 + t * (2 * second + 3 * t * third)) / width
    : f(cell) + t * (m0 + t * (second + t * third));
}

/** Where a target falls on an axis, in the ascending order of its knots. */
function placeOn(axis, target, rule, isLog, method) {
  const knots = Array.from(axis).sort((a, b) => a - b);
  const [least, greatest] = [knots[0], knots.at(-1)];
  const side = target < least ? 1 : target > greatest ? 2 : 0;
  const isSingle = knots.length === 1;
  const holds = isSingle || (side > 0 && rule !== "extrapolate" && rule !== "wrap");
  let at = holds ? Math.min(Math.max(target, least), greatest) : target;
  if (side && rule === "wrap" && !isSingle)
    at -= (greatest - least) * Math.floor((at - least) / (greatest - least));
  const cell = Math.max(
    Math.min(
      knots.findLastIndex((knot) => knot <= at),
      knots.length - 2,
    ),
    0,
  );
  const map = (number) => (!isLog ? number : number > 0 ? Math.log(number) : Number.NaN);
  const x = knots.map(map);
  const width = isSingle ? 1 : x[cell + 1] - x[cell];
  const part = (map(at) - x[cell]) / width;
  return {
    x,
    cell,
    width,
    side,
    part: method === "nearest" && !Number.isNaN(part) ? +(part > 0.5) : part,
    /** From the slope by the mapped axis to that by the caller's. */
    chain: holds || method === "nearest" ? 0 : isLog ? 1 / at : 1,
    positionOf: (knot) => (isSingle ? 0 : axis[0] > axis[1] ? axis.length - 1 - knot : knot),
  };
}

/** `{ value, slopes, flags }` of one field, with the scale of each one's rounding. `log` holds axes' numbers. */
export function gridAt({ axes, values }, { fields = 1, method, outside, log = [] }, point, field = 0) {
  const rules = axes.map((_, k) => (Array.isArray(outside) ? outside[k] : outside));
  const places = axes.map((axis, k) => placeOn(axis, point[k], rules[k], log.includes(k), method));
  const flags = places.reduce((all, { side }, k) => all | (side << (2 * k)), 0);
  const fixed = (value) => ({
    value,
    scale: 0,
    slopes: [Number.NaN, Number.NaN],
    slopeScales: [0, 0],
    flags,
  });
  if (
    point.some((target, k) => Number.isNaN(target) || (rules[k] === "wrap" && Number.isNaN(places[k].part)))
  ) {
    return fixed(Number.NaN);
  }
  const constant = rules.find((rule, k) => typeof rule === "number" && places[k].side);
  if (constant !== undefined) return fixed(constant);
  if (places.some(({ part }) => Number.isNaN(part))) return fixed(Number.NaN);

  const logValues = log.includes("values");
  let scale = 0;
  const heightAt = (knots) => {
    const row = knots.reduce((all, knot, k) => all * axes[k].length + places[k].positionOf(knot), 0);
    const height = logValues ? Math.log(values[row * fields + field]) : values[row * fields + field];
    scale = Math.max(scale, Math.abs(height));
    return height;
  };
  const blend = (knots, slopeAxis) => {
    if (knots.length === axes.length) return heightAt(knots);
    const { cell, part, width } = places[knots.length];
    if (method === "cubic") {
      const line = [];
      const f = (knot) => (line[knot] ??= blend([...knots, knot], slopeAxis));
      return hermite(places[knots.length], f, knots.length === slopeAxis);
    }
    const [low, high] = [cell, cell + 1].map((knot) => blend([...knots, knot], slopeAxis));
    return knots.length === slopeAxis ? (high - low) / width : (1 - part) * low + part * high;
  };
  let value = blend([]);
  const slopes = axes.length === 2 ? [blend([], 0), blend([], 1)] : [];
  for (const k of method === "rational" ? [0, 1] : []) {
    const [along, across] = [places[k], places[1 - k]];
    const [low, high] = [across.cell, across.cell + 1].map((line) =>
      bendOf(along.x, (knot) => heightAt(k ? [line, knot] : [knot, line]), along.cell, along.part),
    );
    value += (1 - across.part) * low[0] + across.part * high[0];
    slopes[k] += (1 - across.part) * low[1] + across.part * high[1];
    slopes[1 - k] += (high[0] - low[0]) / across.width;
  }
  const power = method === "cubic" ? 2 : 1;
  scale = places.reduce((all, { part }) => all * Math.max(1, 2 * Math.abs(part)) ** power, scale + logValues);
  const factor = logValues ? Math.exp(value) : 1;
  return {
    value: logValues ? factor : value,
    scale: factor * scale,
    slopes: slopes.map((slope, k) => factor * slope * places[k].chain + 0),
    slopeScales: places.map(({ chain, width }) => Math.abs((factor * scale * chain) / width)),
    flags,
  };
}

/** An expectation for `expectAll`. */
export function near(wanted, tolerance) {
  if (!Number.isFinite(wanted) || !tolerance) return wanted;
  const accepts = (got) => Math.abs(got - wanted) <= tolerance;
  return Object.assign(accepts, { toString: () => `${wanted} within ${tolerance}` });
}

/** Irregular positive axes, about half of which descend, with positive values. */
export function randomTable(lengths, fields, seed) {
  const random = seeded(seed);
  const axes = lengths.map((length) => {
    let knot = random();
    const axis = generate(length, () => (knot += 0.2 + 2 * random() ** 2));
    return random() < 0.5 ? axis.reverse() : axis;
  });
  const size = lengths.reduce((all, length) => all * length, fields);
  return { axes, values: generate(size, () => 0.5 + 9 * random()) };
}

/** For each axis: mostly targets within it, and some on its knots, beyond its ends and at `hazards`. */
export function randomPoints({ axes }, count, seed, hazards = [Number.NaN, 0, -1.3]) {
  const random = seeded(seed);
  const pick = (array) => array[Math.floor(random() * array.length)];
  return axes.map((axis) =>
    generate(count, () => {
      const [kind, middle, span] = [
        axes.length * random(),
        (axis[0] + axis.at(-1)) / 2,
        axis.at(-1) - axis[0],
      ];
      if (kind < 0.04 && hazards.length > 0) return pick(hazards);
      if (kind < 0.3) return middle + (span || 1) * 3 * (random() - 0.5);
      return random() < 0.15 ? pick(axis) : middle + span * (random() - 0.5);
    }),
  );
}

export const pointAt = (points, at) => points.map((targets) => targets[at]);

/** A Surface's `log`, from a Grid's. */
export const namedLog = (log = []) => log.map((name) => ({ 0: "x", 1: "y" })[name] ?? name);

/** The largest finite magnitude among the corners of a surface's cell. On a knot, that is the cell on its greater side. */
export function largestCorner({ axes, values }, point) {
  const [rows, columns] = axes.map((axis, k) => {
    const { cell, positionOf } = placeOn(axis, point[k]);
    return [cell, cell + 1].map(positionOf);
  });
  const corners = rows.flatMap((row) => columns.map((column) => values[row * axes[1].length + column]));
  return Math.max(0, ...corners.filter(Number.isFinite).map(Math.abs));
}
