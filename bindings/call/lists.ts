// An argument that is a list, with an array or a key for each axis.

import { checkArray } from "../input/numbers.js";
import { From, type Input } from "./operation.js";

export function checkList(name: string, list: unknown, axes: number): void {
  if (!Array.isArray(list)) checkArray(name, list);
  const { length } = list as unknown[];
  if (length !== axes)
    throw new RangeError(`${name}: expected an array, or a number, for each axis (${axes}), got ${length}`);
}

/** Declares such an input. Mark each call as pure. */
export function onEachAxis(input: Omit<Input, "from">): Input {
  return { ...input, from: From.EachAxis, checkList };
}
