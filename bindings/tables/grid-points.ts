// The look-ups that a Surface and a Grid share.

import { type Batch, batchOf } from "../batch/batch.js";
import { type Column, checkLength, optionalOutput, resultColumn } from "../input/columns.js";
import { describe } from "../input/errors.js";
import { numberColumn } from "../input/numbers.js";
import type { Numbers, ValueArray } from "../input/types.js";
import { VALUE_ELEMENTS } from "./axis.js";
import { beyondError, flagsColumn } from "./axis-options.js";
import type { GridAxis, GridState } from "./grid-image.js";

/** @internal */
export interface PointOutputs {
  out?: unknown;
  flags?: Int32Array | undefined;
  slopeX?: ValueArray | undefined;
  slopeY?: ValueArray | undefined;
}

/** @internal Arrays of one length, with an element for each point. */
export function pointColumns(names: readonly string[], arrays: ArrayLike<unknown>): Column[] {
  // Beside a single number, a second argument that is neither a number nor an array is the one at fault.
  const other = arrays[1];
  if (
    names.length > 1 &&
    typeof arrays[0] === "number" &&
    typeof other !== "number" &&
    !(Array.isArray(other) || ArrayBuffer.isView(other))
  )
    throw new TypeError(`${names[1]}: expected a number, like ${names[0]}, got ${describe(other)}`);
  const columns = names.map((name, k) => numberColumn(name, arrays[k]));
  for (const column of columns) checkLength(column.name, column, columns[0].length);
  return columns;
}

/** @internal The error for a target that its axis refuses, if it does. A single point has no index. */
export function refusalOf(
  { refuses, least, greatest }: GridAxis,
  name: string,
  target: number,
  index?: number,
): RangeError | undefined {
  if (refuses && (target < least || target > greatest))
    return beyondError(name, index, target, least, greatest);
}

/** @internal */
export function pointsBatch(
  { image, axes, fields, refuses }: GridState,
  names: readonly string[],
  targets: readonly Numbers[],
  { out, flags, slopeX, slopeY }: PointOutputs,
): Batch {
  const inputs = pointColumns(names, targets);
  const count = inputs[0].length;
  const batch = batchOf(
    image,
    "_gridAt",
    [],
    [
      ...inputs,
      resultColumn(out, VALUE_ELEMENTS, count, fields),
      flagsColumn(flags, count),
      optionalOutput("slopeX", slopeX, VALUE_ELEMENTS, count),
      optionalOutput("slopeY", slopeY, VALUE_ELEMENTS, count),
    ],
  );
  if (refuses) {
    batch.precheck = {
      batch: batchOf(image, "_checkPoints", [], inputs),
      error: (at) =>
        inputs
          .map(({ name, array }, k) => refusalOf(axes[k], name, array[at] as number, at))
          .find(Boolean) as Error,
    };
  }
  return batch;
}

/** @internal */
export function checkPoint({ axes }: GridState, names: readonly string[], point: ArrayLike<number>): void {
  for (let k = 0; k < axes.length; k++) {
    const refusal = refusalOf(axes[k], names[k], point[k]);
    if (refusal) throw refusal;
  }
}
