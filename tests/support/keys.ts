// Search, nearest and histogram for keys of any kind, in exact BigInt arithmetic and by plain scans.

import { bitsOf } from "./floats.js";

const UNIT = 1n << 1074n;
const INFINITE = UNIT << 2000n;
/** NaN is greater than everything. */
const NOT_A_NUMBER = 2n * INFINITE;

/** A key as a whole number of the least float64. */
export function exactly(key) {
  if (typeof key === "bigint") return key * UNIT;
  const value = Number(key);
  if (Number.isNaN(value)) return NOT_A_NUMBER;
  const bits = bitsOf(Math.abs(value));
  const exponent = bits >> 52n;
  const finite = exponent === 0n ? bits : (BigInt.asUintN(52, bits) | (1n << 52n)) << (exponent - 1n);
  return (value < 0 ? -1n : 1n) * (Number.isFinite(value) ? finite : INFINITE);
}

const isInfinite = (value) => value === INFINITE || value === -INFINITE;

function distance(a, b) {
  if (a === b) return 0n;
  if (isInfinite(a) || isInfinite(b)) return INFINITE;
  return a < b ? b - a : a - b;
}

/** The answers of a table with these entries. */
export function exactTable(x) {
  const given = Array.from(x, exactly);
  const descending = given[0] > given.at(-1);
  const entries = descending ? given.toReversed() : given;
  const count = (holds) => given.filter(holds).length;

  function searchSorted(key, side) {
    const y = exactly(key);
    return count((entry) => (entry === y ? side === "right" : entry < y !== descending));
  }

  function nearest(key, { direction = "either", tolerance = Infinity } = {}) {
    const y = exactly(key);
    if (y === NOT_A_NUMBER) return -1;
    const below = direction === "above" ? -1 : entries.findLastIndex((entry) => entry <= y);
    const above = direction === "below" ? -1 : entries.findIndex((entry) => entry >= y);
    const up = below < 0 || (above >= 0 && distance(entries[above], y) < distance(entries[below], y));
    const at = up ? above : below;
    if (at < 0 || distance(entries[at], y) > exactly(tolerance)) return -1;
    return descending ? entries.length - 1 - at : at;
  }

  function histogram(keys, weights) {
    const bins = new Float64Array(entries.length - 1);
    for (const [at, y] of Array.from(keys, exactly).entries()) {
      const bin = entries.findLastIndex((entry) => entry <= y);
      if (bin >= 0 && y <= entries.at(-1)) bins[Math.min(bin, bins.length - 1)] += weights ? weights[at] : 1;
    }
    return descending ? bins.reverse() : bins;
  }

  return { searchSorted, search: (key) => Math.max(searchSorted(key, "right") - 1, 0), nearest, histogram };
}
