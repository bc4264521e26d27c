// The checks of a grid's values, flat or nested.

import { type Column, checkLength } from "../../input/columns.js";
import { checkArray, numberColumn } from "../../input/numbers.js";
import type { Numbers } from "../../input/types.js";

/** Numbers, or arrays of them to any depth. */
export type NestedNumbers = Numbers | readonly NestedNumbers[];

/** @internal */
export const MAX_VALUES = 2 ** 27;

/** @internal */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** @internal */
export function checkShape(shape: readonly number[]): void {
  if (sizeOf(shape) > MAX_VALUES) {
    throw new RangeError(`values: expected at most ${MAX_VALUES}, got a grid of ${shape.join(" by ")}`);
  }
}

/**
 * @internal Returns the values as runs to be laid end to end. The first value tells how deep they are all
 * nested, and the innermost arrays hold the rest of the shape flat.
 */
export function valueRuns(values: NestedNumbers, shape: readonly number[]): Column[] {
  checkArray("values", values);
  let depth = 0;
  for (let array = values as unknown[]; depth < shape.length - 1; array = array[0] as unknown[], depth++) {
    const isArray = Array.isArray(array[0]) || ArrayBuffer.isView(array[0]);
    // Any other container is refused below, with its remedy.
    if (!isArray && !(array[0] instanceof Object && array.length === shape[depth])) break;
  }
  const runLength = sizeOf(shape.slice(depth));
  const runs: Column[] = [];
  const collect = (name: string, array: unknown[], level: number): void => {
    checkArray(name, array);
    checkLength(name, array, level < depth ? shape[level] : runLength);
    if (level === depth) runs.push(numberColumn(name, array));
    else
      for (let at = 0; at < shape[level]; at++) collect(`${name}[${at}]`, array[at] as unknown[], level + 1);
  };
  collect("values", values as unknown[], 0);
  return runs;
}
