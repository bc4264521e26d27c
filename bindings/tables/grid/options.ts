// The options of a Grid, and their checks.

import { MAX_AXES } from "../../../assembly/core/protocol.js";
import { checkCount, describe } from "../../input/errors.js";
import { checkOptions, type TableOptions } from "../../input/options.js";
import type { Numbers } from "../../input/types.js";
import { logFrom, methodFrom, type OutsideRule } from "../axis/options.js";
import type { GridDescription } from "./build.js";
import { MAX_VALUES, type NestedNumbers } from "./values.js";

/** An axis of a Surface or a Grid, or the targets on one. A date counts as its epoch milliseconds. */
export type Coordinates = Numbers | readonly Date[];

export interface GridOptions extends TableOptions {
  /** The number of values at each knot. The default is 1. */
  fields?: number | undefined;
  /** The default is "linear". */
  method?: "linear" | "nearest" | "cubic" | undefined;
  /** The numbers of the axes, and "values", to interpolate in the logarithm of. */
  log?: readonly (number | "values")[] | undefined;
  /** The rule beyond every axis, or one for each. The default is "clamp". */
  outside?: OutsideRule | readonly OutsideRule[] | undefined;
  /** For each axis, the length after which it repeats, or undefined. No target is beyond an axis that does. */
  period?: readonly (number | undefined)[] | undefined;
}

/** @internal */
export function describeGrid(
  axes: readonly Coordinates[],
  values: NestedNumbers,
  options: GridOptions | undefined,
): GridDescription {
  checkOptions(options, "new Grid", ["fields", "method", "log", "outside", "period", "algorithm", "build"]);
  if (!Array.isArray(axes)) throw new TypeError(`axes: expected an array of axes, got ${describe(axes)}`);
  if (axes.length < 1 || axes.length > MAX_AXES) {
    throw new RangeError(`axes: expected from 1 to ${MAX_AXES} axes, got ${axes.length}`);
  }
  const { fields = 1 } = options ?? {};
  checkCount("fields", fields, 1, MAX_VALUES);
  const numbers = [...axes.keys()];
  const method = methodFrom(options?.method, ["linear", "nearest", "cubic"]);
  const log = logFrom(options?.log, [...numbers, "values"]);
  const names = numbers.map((k) => `axes[${k}]`);
  return { names, axes, fields, values, method, log, options };
}
