// What curves and surfaces share: their axes, their outputs and the `outside` rules.

import { Element, Outside } from "../../assembly/core/protocol.js";
import type { Site } from "../batch/building.js";
import type { Column } from "../input/columns.js";
import { unknownChoice } from "../input/errors.js";
import { writeKnots } from "./knots.js";

/** Beyond an axis: hold the end value, continue the end interval, or give this number. */
export type OutsideRule = "clamp" | "extrapolate" | number;

/** @internal What values and slopes may be written to. */
export const VALUE_ELEMENTS: readonly Element[] = [Element.Float64];

/** @internal The rule's code in the kernels, and its constant. */
export function outsideFrom(name: string, rule: unknown): [Outside, number] {
  if (rule === undefined || rule === "clamp") return [Outside.Clamp, 0];
  if (rule === "extrapolate") return [Outside.Extrapolate, 0];
  if (typeof rule === "number") return [Outside.Constant, rule];
  throw unknownChoice(name, ["clamp", "extrapolate", "a number"], rule);
}

/** @internal `writeKnots` for an axis, which must be finite. */
export function writeAxis(site: Site, offset: number, axis: Column): void {
  writeKnots(site, offset, axis);
  // In a sorted axis, only the ends can be infinite.
  for (const at of [0, axis.length - 1]) {
    if (!Number.isFinite(Number(axis.array[at]))) {
      throw new RangeError(`${axis.name}: expected a finite number at index ${at}, got ${axis.array[at]}`);
    }
  }
}
