// Passes that tell which targets lie beyond an axis. NaN never does. A count is a multiple of 8.

import { constant, ifLess, read, write } from "../../core/arithmetic";
import { lowWords } from "../../core/lanes";
import { Outside } from "../../core/protocol";
import { Axis, hasRule, lowerLimit, upperLimit } from "./axis";

/** @inline */
function beyondLanes(targets: v128, lower: v128, upper: v128): v128 {
  return v128.or(f64x2.lt(targets, lower), f64x2.gt(targets, upper));
}

/** The position of the first target beyond an end that has this rule, or -1. */
export function firstWithRule(axis: Axis, rule: Outside, targets: usize, count: i32): i32 {
  if (!hasRule(axis, rule)) return -1;
  const lower = lowerLimit(axis, rule);
  const upper = upperLimit(axis, rule);
  const end = targets + ((<usize>count) << 3);
  let at = targets;
  if (ASC_FEATURE_SIMD) {
    const lowers = f64x2.splat(lower);
    const uppers = f64x2.splat(upper);
    for (; at !== end; at += 64) {
      const near = v128.or(
        beyondLanes(v128.load(at), lowers, uppers),
        beyondLanes(v128.load(at, 16), lowers, uppers),
      );
      const far = v128.or(
        beyondLanes(v128.load(at, 32), lowers, uppers),
        beyondLanes(v128.load(at, 48), lowers, uppers),
      );
      if (v128.any_true(v128.or(near, far))) break;
    }
  }
  for (; at !== end; at += 8) {
    if (load<f64>(at) < lower || load<f64>(at) > upper) return <i32>((at - targets) >> 3);
  }
  return -1;
}

/** @inline */
export function firstRefused(axis: Axis, targets: usize, count: i32): i32 {
  return firstWithRule(axis, Outside.Error, targets, count);
}

/** Sets bit 2k below axis k, and bit 2k + 1 above it, unless it is periodic. Axis 0 clears the other bits. */
export function flagTargets(axis: Axis, k: i32, targets: usize, flags: usize, count: i32): void {
  const least = axis.periodic ? -Infinity : axis.least;
  const greatest = axis.periodic ? Infinity : axis.greatest;
  const belowBit = 1 << (2 * k);
  const earlierBits = belowBit - 1;
  const end = flags + ((<usize>count) << 2);
  if (ASC_FEATURE_SIMD) {
    const lowers = f64x2.splat(least);
    const uppers = f64x2.splat(greatest);
    const belowBits = i32x4.splat(belowBit);
    const aboveBits = i32x4.splat(2 * belowBit);
    do {
      const near = v128.load(targets);
      const far = v128.load(targets, 16);
      const below = v128.and(lowWords(f64x2.lt(near, lowers), f64x2.lt(far, lowers)), belowBits);
      const above = v128.and(lowWords(f64x2.gt(near, uppers), f64x2.gt(far, uppers)), aboveBits);
      const sides = v128.or(below, above);
      v128.store(flags, earlierBits ? v128.or(v128.load(flags), sides) : sides);
      flags += 16;
      targets += 32;
    } while (flags !== end);
  } else {
    do {
      const sides = <i32>(load<f64>(targets) < least) + 2 * <i32>(load<f64>(targets) > greatest);
      store<i32>(flags, (load<i32>(flags) & earlierBits) | (sides * belowBit));
      flags += 4;
      targets += 8;
    } while (flags !== end);
  }
}

/** Writes `below` for the targets less than `lower`, and `above` for those greater than `upper`. */
export function fillOutside<T>(
  lower: f64,
  upper: f64,
  targets: usize,
  out: usize,
  count: i32,
  below: f64,
  above: f64,
): void {
  let at: usize = 0;
  do {
    const target = read<T>(targets + at);
    const rest = ifLess<T>(constant<T>(upper), target, constant<T>(above), read<T>(out + at));
    write<T>(out + at, ifLess<T>(target, constant<T>(lower), constant<T>(below), rest));
    at += sizeof<T>();
  } while (at < (<usize>count) << 3);
}

/** Writes `below` and `above` for the targets beyond an end whose rule is Constant. */
export function fillBeyond<T>(
  axis: Axis,
  targets: usize,
  out: usize,
  count: i32,
  below: f64,
  above: f64,
): void {
  if (!hasRule(axis, Outside.Constant)) return;
  fillOutside<T>(
    lowerLimit(axis, Outside.Constant),
    upperLimit(axis, Outside.Constant),
    targets,
    out,
    count,
    below,
    above,
  );
}
