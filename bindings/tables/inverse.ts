// The inverse look-ups of a Surface.

import { Method } from "../../assembly/core/protocol.js";
import { type Batch, batchOf } from "../batch/batch.js";
import { kernelsOf } from "../batch/run.js";
import { resultColumn } from "../input/columns.js";
import type { Numbers } from "../input/types.js";
import { VALUE_ELEMENTS } from "./axis.js";
import { flagsColumn } from "./axis-options.js";
import type { GridState } from "./grid-image.js";
import { type PointOutputs, pointColumns, refusalOf } from "./grid-points.js";

/** @internal */
export interface SurfaceState extends GridState {
  readonly method: Method;
  /** What `_traitsAlong` gave for each axis that has been solved. */
  readonly traits: number[];
}

/** What the kernel needs to know of the values along an axis, if it can be solved. */
function traitsAlong({ image, axes, method, traits }: SurfaceState, along: number): number {
  const call = `solve${"XY"[along]}`;
  if (method === Method.Nearest) {
    throw new RangeError(`${call}: expected a surface whose method is linear or rational, got "nearest"`);
  }
  traits[along] ??= kernelsOf(image)._traitsAlong(image.address, along);
  if (traits[along] >= 0) return traits[along];
  const position = -1 - traits[along];
  const knots = [Math.floor(position / axes[1].length), position % axes[1].length];
  const [from, to] = [0, 1].map((step) =>
    axes
      .map(({ descends, length }, k) => {
        const knot = knots[k] + (k === along ? step : 0);
        return `[${descends ? length - 1 - knot : knot}]`;
      })
      .join(""),
  );
  throw new RangeError(
    `${call}: expected values that never fall or never rise along ${"xy"[along]}, ` +
      `got a turn or a NaN in the cell from values${from} to values${to}`,
  );
}

/** @internal `inputs` are in the order of the axes, with the values in the place of the solved one. */
export function solveBatch(
  state: SurfaceState,
  along: number,
  inputs: readonly Numbers[],
  { out, flags }: PointOutputs,
  isSingle: boolean,
): Batch {
  const { image, axes } = state;
  const columns = pointColumns(along ? ["xs", "values"] : ["values", "ys"], inputs);
  const count = columns[0].length;
  const parameters = [along, traitsAlong(state, along)];
  const outputs = [resultColumn(out, VALUE_ELEMENTS, count), flagsColumn(flags, count)];
  const batch = batchOf(image, "_solve", parameters, [...columns, ...outputs]);
  const error = (at: number): Error => {
    const { name, array } = columns[1 - along];
    const where = isSingle ? "" : ` at index ${at}`;
    return (
      refusalOf(axes[1 - along], name, array[at] as number, isSingle ? undefined : at) ??
      new RangeError(`values: expected one that the surface reaches${where}, got ${inputs[along][at]}`)
    );
  };
  if (state.refuses) {
    batch.precheck = { batch: batchOf(image, "_checkSolve", [along], columns), error };
  }
  return batch;
}
