// What curves and surfaces share: their axes, their outputs and the `outside` rules.

import { Outside } from "../assembly/core/protocol.js";
import { checkApart, checkOutput, type Numbers } from "./checks.js";
import { writeKnots } from "./knots.js";
import type { Draft } from "./memory/drafting.js";
import { unknownChoice } from "./options.js";

/** Beyond an axis: hold the end value, continue the end interval, or give this number. */
export type OutsideRule = "clamp" | "extrapolate" | number;

/** The rule's code in the kernels, and its constant. */
export function outsideFrom(name: string, rule: unknown): [Outside, number] {
  if (rule === undefined || rule === "clamp") return [Outside.Clamp, 0];
  if (rule === "extrapolate") return [Outside.Extrapolate, 0];
  if (typeof rule === "number") return [Outside.Constant, rule];
  throw unknownChoice(name, ["clamp", "extrapolate", "a number"], rule);
}

/** `writeKnots` for an axis, which must be finite. */
export function writeAxis(draft: Draft, offset: number, name: string, axis: Numbers): void {
  writeKnots(draft, offset, name, axis);
  // In a sorted axis, only the ends can be infinite.
  for (const at of [0, axis.length - 1]) {
    if (!Number.isFinite(Number(axis[at]))) {
      throw new RangeError(`${name}: expected a finite number at index ${at}, got ${axis[at]}`);
    }
  }
}

/** Checks the outputs that are given, each against the inputs and the outputs before it. */
export function checkOutputs(
  outputs: Record<string, Float64Array | undefined>,
  inputs: Record<string, Numbers>,
  length: number,
): void {
  for (const name in outputs) {
    const output = outputs[name];
    if (output === undefined) continue;
    checkOutput(name, output, "Float64Array", length);
    for (const input in inputs) checkApart(name, output, input, inputs[input]);
    for (const other in outputs) {
      if (other === name) break;
      checkApart(name, output, other, outputs[other]);
    }
  }
}
