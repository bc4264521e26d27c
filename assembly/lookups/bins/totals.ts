// How the totals of a summary take in a bin's values: one by one, or a streak at a time. Both ways skip NaN, and
// give the bits that the values' order does.

import { greater, lesser, unlessNaN } from "../../core/arithmetic";
import { firstHalves, secondHalves } from "../../core/lanes";
import { f64At } from "../../search/layout";
import { Spread, Total } from "./protocol";

/** The update of Youngs and Cramer (1971). It is as accurate as Welford's, and no sum waits for its division. */
function addToSpread(spread: usize, value: f64): void {
  const before = f64At(spread, Spread.Count);
  if (before === 0) store<f64>(spread, value, 8 * Spread.Origin);
  const count = before + 1;
  const shifted = value - f64At(spread, Spread.Origin);
  const sum = f64At(spread, Spread.Sum) + shifted;
  const excess = count * shifted - sum;
  store<f64>(spread, count, 8 * Spread.Count);
  store<f64>(spread, sum, 8 * Spread.Sum);
  if (before === 0) return;
  const squares = f64At(spread, Spread.Squares) + excess * (excess / (count * before));
  store<f64>(spread, squares, 8 * Spread.Squares);
}

/** Takes one value into the total at an address. @inline */
function addOne(total: Total, at: usize, value: f64): void {
  if (total === Total.Extremes) {
    if (value < load<f64>(at)) store<f64>(at, value);
    if (-value < load<f64>(at, 8)) store<f64>(at, -value, 8);
  } else if (isNaN(value)) return;
  else if (total === Total.Sums) {
    store<f64>(at, load<f64>(at) + 1);
    store<f64>(at, load<f64>(at, 8) + value, 8);
  } else if (total === Total.Ends) {
    if (isNaN(load<f64>(at))) store<f64>(at, value);
    store<f64>(at, value, 8);
  } else addToSpread(at, value);
}

/** Takes two values in turn, each into its own total. Those may be the same. @inline */
export function addTwo(total: Total, near: usize, far: usize, values: usize): void {
  if (ASC_FEATURE_SIMD && total === Total.Sums) {
    const both = v128.load(values);
    const counts = unlessNaN<v128>(both, f64x2.splat(1));
    const kept = unlessNaN<v128>(both, both);
    v128.store(near, v128.load(near) + firstHalves(counts, kept));
    v128.store(far, v128.load(far) + secondHalves(counts, kept));
  } else if (ASC_FEATURE_SIMD && total === Total.Extremes) {
    const both = v128.load(values);
    const negated = both * f64x2.splat(-1);
    v128.store(near, lesser<v128>(v128.load(near), firstHalves(both, negated)));
    v128.store(far, lesser<v128>(v128.load(far), secondHalves(both, negated)));
  } else {
    addOne(total, near, load<f64>(values));
    addOne(total, far, load<f64>(values, 8));
  }
}

function addStreakToSums(at: usize, values: usize, end: usize): void {
  let count = (end - values) >> 3;
  let sum = load<f64>(at, 8);
  for (; values !== end; values += 8) {
    if (isNaN(load<f64>(values))) count--;
    else sum += load<f64>(values);
  }
  store<f64>(at, load<f64>(at) + <f64>count);
  store<f64>(at, sum, 8);
}

function addStreakToExtremes(at: usize, values: usize, end: usize): void {
  if (ASC_FEATURE_SIMD) {
    let least = f64x2.splat(Infinity);
    let greatest = f64x2.splat(-Infinity);
    let otherLeast = least;
    let otherGreatest = greatest;
    let next = values;
    for (; end - next >= 32; next += 32) {
      least = lesser<v128>(least, v128.load(next));
      greatest = greater<v128>(greatest, v128.load(next));
      otherLeast = lesser<v128>(otherLeast, v128.load(next, 16));
      otherGreatest = greater<v128>(otherGreatest, v128.load(next, 16));
    }
    least = lesser<v128>(least, otherLeast);
    const negated = f64x2.neg(greater<v128>(greatest, otherGreatest));
    let found = lesser<v128>(firstHalves(least, negated), secondHalves(least, negated));
    const zeros = f64x2.eq(found, f64x2.splat(0));
    if (v128.any_true(zeros)) {
      // Of 0 and -0 the first counts, and lanes have lost their order.
      while (load<f64>(values) !== 0) values += 8;
      found = v128.bitselect(withNegation(values), found, zeros);
    }
    for (; next !== end; next += 8) found = lesser<v128>(found, withNegation(next));
    v128.store(at, lesser<v128>(v128.load(at), found));
  } else for (; values !== end; values += 8) addOne(Total.Extremes, at, load<f64>(values));
}

/** [ value | -value ] @inline */
function withNegation(value: usize): v128 {
  return v128.load64_splat(value) * f64x2(1, -1);
}

function addStreakToEnds(at: usize, values: usize, end: usize): void {
  for (let next = values; next !== end && isNaN(load<f64>(at)); next += 8) store<f64>(at, load<f64>(next));
  while (end !== values && isNaN(load<f64>(end - 8))) end -= 8;
  if (end !== values) store<f64>(at, load<f64>(end - 8), 8);
}

/** Takes the values up to `end` into the total at an address. */
export function addStreak(total: Total, at: usize, values: usize, end: usize): void {
  if (total === Total.Sums) addStreakToSums(at, values, end);
  else if (total === Total.Extremes) addStreakToExtremes(at, values, end);
  else if (total === Total.Ends) addStreakToEnds(at, values, end);
  else for (; values !== end; values += 8) addOne(Total.Spread, at, load<f64>(values));
}
