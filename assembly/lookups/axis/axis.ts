import { Outside } from "../../core/protocol";
import { remainderOf } from "../../search/keys";
import { f64At, Index, knotsOf } from "../../search/layout";

/** The range of an axis, and what holds beyond it. */
@unmanaged
export class Axis {
  least: f64;
  greatest: f64;
  /** What the ends lack as floats, if they are 64-bit keys or a seam. Otherwise 0. */
  leastRemainder: f64;
  greatestRemainder: f64;
  /** The greatest float that the rule above leaves alone. */
  greatestWithin: f64;
  /** The numbers of the ends whose rule is Constant. */
  below: f64;
  above: f64;
  belowRule: Outside;
  aboveRule: Outside;
  logarithmic: bool;
  /** See period.ts. */
  periodic: bool;
}

/** Gives an axis that has its rules the range of its accepted knots. */
export function spanAxis(axis: Axis, index: Index): void {
  const last = index.length - 1;
  axis.least = f64At(knotsOf(index), 0);
  axis.greatest = axis.greatestWithin = f64At(knotsOf(index), last);
  axis.leastRemainder = remainderOf(index, 0);
  axis.greatestRemainder = remainderOf(index, last);
  axis.periodic = false;
  if (axis.least < axis.greatest || axis.leastRemainder < axis.greatestRemainder) return;
  if (axis.belowRule === Outside.Wrap) axis.belowRule = Outside.Clamp;
  if (axis.aboveRule === Outside.Wrap) axis.aboveRule = Outside.Clamp;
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
  return axis.aboveRule === rule ? axis.greatestWithin : Infinity;
}
