// What curves, surfaces and grids share: their axes.

import type { Site } from "../../call/building.js";
import type { Column } from "../../input/columns.js";
import { writeKnots } from "../sorted-table/knots.js";
import { Breaks, checkPositive } from "./options.js";

/** @internal `writeKnots` for an axis, which must be finite, and have logarithms if it is logarithmic. */
export function writeAxis(
  site: Site,
  offset: number,
  axis: Column,
  logarithmic: boolean = false,
  breaks = Breaks.Refused,
): void {
  writeKnots(site, offset, axis);
  // In a sorted axis, the ends tell for all.
  for (const at of [0, axis.length - 1]) {
    if (logarithmic && !(Number(axis.array[at]) > 0)) checkPositive(axis.name, axis.array, breaks);
    if (!Number.isFinite(Number(axis.array[at]))) {
      throw new RangeError(`${axis.name}: expected a finite number at index ${at}, got ${axis.array[at]}`);
    }
  }
}
