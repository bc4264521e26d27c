// The values of a Surface or a Grid at every combination of its axes' targets.

import { Element, GROUP_TARGETS, LINE_BYTES, Method } from "../../../assembly/core/protocol.js";
import {
  CACHE_BYTES,
  PAGE_ENTRIES,
  Page,
  RESAMPLING_BYTES,
} from "../../../assembly/lookups/grid/resample/protocol.js";
import type { Batch, Totals } from "../../call/batch.js";
import { writeColumn } from "../../call/building.js";
import { onEachAxis } from "../../call/lists.js";
import { declare, type Input, type Operation } from "../../call/operation.js";
import { Accepts } from "../../input/keys.js";
import { VALUES } from "../axis/outputs.js";
import { isRefused, refusalOf, XS, YS } from "./at.js";
import type { GridState } from "./build.js";

export interface ResampleOptions<Out = Float64Array> {
  /** Filled and returned. It has exactly one element for each field of each combination of targets. */
  out?: Out | undefined;
}

const MOST_VALUES = 2 ** 31 - 1;
const MOST_ROOM_BYTES = 3 * 2 ** 30;

function tooMany({ inputs }: Batch, expected: string, got: number): RangeError {
  const names = inputs.map(({ name }) => name).join(", ");
  return new RangeError(`${names}: expected targets ${expected}, got ${got}; resample a part at a time`);
}

function countPoints(batch: Batch, { fields }: GridState): number {
  const count = batch.inputs.reduce((product, { length }) => product * length, 1);
  if (count * fields <= MOST_VALUES) return count;
  throw tooMany(batch, `for at most ${MOST_VALUES} values`, count * fields);
}

/** Otherwise it goes point by point. The two ways round differently, so the targets have no say in this. */
function hasPages({ method, axes }: GridState): boolean {
  return method !== Method.Rational && axes.length > 1;
}

/** The room for the targets of axis k, and for any pages. Both are padded to a group. */
function axisBytes(grid: GridState, batch: Batch, k: number): number {
  const isLast = k === batch.inputs.length - 1;
  const groups = Math.ceil(batch.inputs[k].length / GROUP_TARGETS);
  const entries = hasPages(grid) ? groups * GROUP_TARGETS * (isLast ? grid.fields : 1) : 0;
  return (
    groups * LINE_BYTES + Math.ceil(entries / PAGE_ENTRIES) * (Page.End + (isLast ? CACHE_BYTES * k : 0))
  );
}

const RESAMPLING: Totals<GridState> = {
  bytes(grid, batch) {
    const room = batch.inputs.reduce((bytes, _, k) => bytes + axisBytes(grid, batch, k), RESAMPLING_BYTES);
    if (room <= MOST_ROOM_BYTES) return room;
    throw tooMany(batch, `whose weights take at most ${MOST_ROOM_BYTES} bytes`, room);
  },
  start({ arena, kernels, address }, resampling, grid, batch) {
    let at = resampling + RESAMPLING_BYTES;
    for (const [k, input] of batch.inputs.entries()) {
      const axis = grid.axes[k];
      writeColumn(arena, at, input);
      if (axis.refuses) {
        const targets = arena.view(Element.Float64).subarray(at / 8, at / 8 + input.length);
        const refused = targets.findIndex((target) => isRefused(axis, target));
        if (refused >= 0) throw refusalOf(axis, input, refused, ` at index ${refused}`);
      }
      kernels._startSweep(address, arena.scratch, resampling, k, at, input.length, +hasPages(grid));
      at += axisBytes(grid, batch, k);
    }
  },
};

function declareResample(...inputs: Input[]): Operation<GridState, unknown> {
  return declare<GridState>({
    inputs: inputs.map((input) => ({ ...input, isWhole: true })),
    count: countPoints,
    outputs: [VALUES],
    totals: RESAMPLING,
    kernel: "_resample",
  });
}

/** @internal */
export const SURFACE_RESAMPLE = /* @__PURE__ */ declareResample(XS, YS);

/** @internal */
export const GRID_RESAMPLE = /* @__PURE__ */ declareResample(
  /* @__PURE__ */ onEachAxis({ name: "targets", accepts: Accepts.Dates }),
);
