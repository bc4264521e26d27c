import { Outside } from "../../core/protocol";

/** The range of an axis, and what holds beyond it. */
@unmanaged
export class Axis {
  least: f64;
  greatest: f64;
  /** What the ends of an axis of 64-bit keys lack as floats. Otherwise 0. */
  leastRemainder: f64;
  greatestRemainder: f64;
  /** The numbers of the ends whose rule is Constant. */
  below: f64;
  above: f64;
  belowRule: Outside;
  aboveRule: Outside;
  logarithmic: bool;
}

export function describeAxis(
  axis: Axis,
  least: f64,
  greatest: f64,
  belowRule: Outside,
  below: f64,
  aboveRule: Outside,
  above: f64,
  logarithmic: bool,
  leastRemainder: f64 = 0,
  greatestRemainder: f64 = 0,
): void {
  const hasPeriod = least < greatest || leastRemainder < greatestRemainder;
  axis.least = least;
  axis.greatest = greatest;
  axis.leastRemainder = leastRemainder;
  axis.greatestRemainder = greatestRemainder;
  axis.below = below;
  axis.above = above;
  axis.belowRule = belowRule === Outside.Wrap && !hasPeriod ? Outside.Clamp : belowRule;
  axis.aboveRule = aboveRule === Outside.Wrap && !hasPeriod ? Outside.Clamp : aboveRule;
  axis.logarithmic = logarithmic;
}

/** @inline */
export function hasRule(axis: Axis, rule: Outside): bool {
  return axis.belowRule === rule || axis.aboveRule === rule;
}

/** Targets less than this follow the rule. @inline */
export function lowerLimit(axis: Axis, rule: Outside): f64 {
  return axis.belowRule === rule ? axis.least : -Infinity;
}

/** Targets greater than this follow the rule. @inline */
export function upperLimit(axis: Axis, rule: Outside): f64 {
  return axis.aboveRule === rule ? axis.greatest : Infinity;
}
