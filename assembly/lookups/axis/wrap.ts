// Moves a target that is beyond an axis by whole periods, to land from the least knot up to but not on
// the greatest.

import {
  constant,
  floatBelow,
  greater,
  ifEqual,
  lesser,
  magnitude,
  read,
  roundDown,
  roundingOf,
  total,
  write,
} from "../../core/arithmetic";
import { Outside } from "../../core/protocol";
import { Axis, lowerLimit, upperLimit } from "./axis";
import { firstWithRule } from "./beyond";

/** A whole number up to this, 2^26, times either part of a period is exact. */
const MOST_PERIODS: f64 = 67108864;

/** The first 26 bits. @inline */
function leadingPart(period: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(period) & -(1 << 27));
}

/**
 * Wraps any target, by long division on pairs of a float and its remainder. Stores the remainder of the
 * result at `remainderAt`, unless that is 0.
 */
export function wrapExactly(axis: Axis, target: f64, remainder: f64, remainderAt: usize): f64 {
  if (!isFinite(target)) return NaN;
  // The seam is the least knot again, even where it is a rounded sum.
  if (axis.periodic && target === axis.greatest && remainder === 0) return axis.least;
  // Scaling drops a subnormal's last bits, and they may decide between the two ends. Where a difference
  // overflows, only the greatest knot can be so small, and its sign is all that counts.
  const scale: f64 = isFinite(axis.greatest - axis.least) && isFinite(target - axis.least) ? 1 : 0.25;
  const least = axis.least * scale;
  const greatest = abs(axis.greatest) < f64.MIN_NORMAL_VALUE ? axis.greatest : axis.greatest * scale;
  const span = greatest - least;
  const spanRest = roundingOf(greatest, -least) + (axis.greatestRemainder - axis.leastRemainder);
  const period = span + spanRest;
  const periodRest = roundingOf(span, spanRest);
  let offset = target * scale - least;
  let rest = roundingOf(target * scale, -least) + (remainder - axis.leastRemainder);
  let step = period;
  let stepRest = periodRest;
  while (true) {
    const sum = offset + rest;
    rest = roundingOf(offset, rest);
    offset = sum;
    if (offset >= 0 && (offset < period || (offset === period && rest < periodRest))) break;
    for (; step * MOST_PERIODS < abs(offset); stepRest *= MOST_PERIODS) step *= MOST_PERIODS;
    for (; step > max(period, abs(offset)); stepRest /= MOST_PERIODS) step /= MOST_PERIODS;
    const steps = copysign(max(trunc(abs(offset) / step), 1), -offset);
    const leading = steps * leadingPart(step);
    const trailing = steps * (step - leadingPart(step));
    rest += roundingOf(offset, leading) + roundingOf(offset + leading, trailing) + steps * stepRest;
    offset = offset + leading + trailing;
  }
  rest += roundingOf(least, offset) + axis.leastRemainder;
  const wrapped = (least + offset + rest) / scale;
  if (!remainderAt) return min(wrapped, floatBelow(axis.greatest));
  store<f64>(remainderAt, roundingOf(least + offset, rest));
  return wrapped;
}

/** The wrapped target, or NaN where it is too far out or lands too near an end. @inline */
function wrapNearby<T>(target: T, least: T, greatest: T, leading: T, trailing: T): T {
  const periods = roundDown<T>((target - least) / (greatest - least));
  const wrapped = target - periods * leading - periods * trailing;
  // Within a few roundings of an end, the exact result may lie at the other.
  const slack = (magnitude<T>(least) + magnitude<T>(greatest)) * constant<T>(4 * f64.EPSILON);
  const low = least + slack;
  const high = greatest - slack;
  if (isVector<T>()) {
    const missed = v128.or(f64x2.le(wrapped, low), f64x2.ge(wrapped, high));
    return v128.or(wrapped, v128.or(missed, f64x2.gt(f64x2.abs(periods), f64x2.splat(MOST_PERIODS))));
  } else return wrapped <= low || wrapped >= high || abs<f64>(periods) > MOST_PERIODS ? NaN : wrapped;
}

/** What the period has beyond its leading part. */
function trailingPart(axis: Axis): f64 {
  const period = axis.greatest - axis.least;
  return period - leadingPart(period) + (roundingOf(axis.greatest, -axis.least) + axis.greatestRemainder);
}

export function wrapOne(axis: Axis, target: f64): f64 {
  if (!(target < lowerLimit(axis, Outside.Wrap) || target > upperLimit(axis, Outside.Wrap))) return target;
  const leading = leadingPart(axis.greatest - axis.least);
  const wrapped = wrapNearby<f64>(target, axis.least, axis.greatest, leading, trailingPart(axis));
  return isNaN(wrapped) ? wrapExactly(axis, target, 0, 0) : wrapped;
}

/** Returns where the wrapped targets are: in `room`, unless none had to move. */
export function wrapTargets<T>(axis: Axis, targets: usize, room: usize, count: i32): usize {
  if (firstWithRule(axis, Outside.Wrap, targets, count) < 0) return targets;
  const bytes = (<usize>count) << 3;
  const lower = constant<T>(lowerLimit(axis, Outside.Wrap));
  const upper = constant<T>(upperLimit(axis, Outside.Wrap));
  const least = constant<T>(axis.least);
  const greatest = constant<T>(axis.greatest);
  const leading = constant<T>(leadingPart(axis.greatest - axis.least));
  const trailing = constant<T>(trailingPart(axis));
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    const target = read<T>(targets + at);
    const moved = wrapNearby<T>(target, least, greatest, leading, trailing);
    const wrapped = ifEqual<T>(lesser<T>(greater<T>(target, lower), upper), target, target, moved);
    write<T>(room + at, wrapped);
    sum = sum + wrapped;
    at += sizeof<T>();
  } while (at < bytes);
  if (!isNaN(total<T>(sum))) return room;
  for (let at: usize = 0; at < bytes; at += 8) {
    if (isNaN(load<f64>(room + at))) store<f64>(room + at, wrapOne(axis, load<f64>(targets + at)));
  }
  return room;
}
