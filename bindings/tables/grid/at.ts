// The values of a Surface and of a Grid.

import { Element, POINT_AT, POINT_BYTES } from "../../../assembly/core/protocol.js";
import { onEachAxis } from "../../call/lists.js";
import { declare, From, type Input, type Operation, type Precheck } from "../../call/operation.js";
import {
  arenaOf,
  checkNoOutputs,
  kernelsAtPair,
  kernelsAtPoint,
  readPoint,
  SCRATCH,
} from "../../call/point.js";
import { precheckBy, precheckPoint } from "../../call/precheck.js";
import { Column, ELEMENT_SHIFTS } from "../../input/columns.js";
import { Accepts, isDate } from "../../input/keys.js";
import { numberColumn } from "../../input/numbers.js";
import { checkApart, checkOutput, holdOutput } from "../../input/outputs.js";
import type { Numbers, ValueOutput } from "../../input/types.js";
import { STAGING_BYTES } from "../../memory/arena.js";
import { beyondError } from "../axis/options.js";
import { FLAGS, VALUE_ELEMENTS, VALUES } from "../axis/outputs.js";
import type { GridAxis, GridState } from "./build.js";

export interface GridAtOptions<Out = Float64Array> {
  /** Filled and returned. It has exactly `fields` elements per point, each point's together. */
  out?: Out | undefined;
  /** Filled for each point: bit 2k is set below axis k, and bit 2k + 1 above it. */
  flags?: Int32Array | undefined;
}

/** One target on an axis of a Surface or a Grid. */
export type Coordinate = number | Date;

/** @internal */
export function isCoordinate(value: unknown): value is Coordinate {
  return typeof value === "number" || isDate(value);
}

/** @internal */
export const XS: Input = { name: "xs", from: From.First, accepts: Accepts.Dates };
/** @internal */
export const YS: Input = { name: "ys", from: From.Second, accepts: Accepts.Dates };

/** @internal */
export function isRefused({ refuses, least, greatest }: GridAxis, target: Coordinate): boolean {
  return refuses && ((target as number) < least || (target as number) > greatest);
}

/** @internal The error for a target that its axis refuses, if it does. */
export function refusalOf(
  axis: GridAxis,
  { name, array }: Column,
  at: number,
  where: string,
): Error | undefined {
  return isRefused(axis, array[at] as Coordinate) ? beyondError(name, where, array[at], axis) : undefined;
}

const CHECK_POINTS: Precheck<GridState> = /* @__PURE__ */ precheckBy({
  kernel: "_checkPoints",
  error: ({ axes }, { inputs }, at, where) =>
    inputs.map((input, k) => refusalOf(axes[k], input, at, where)).find(Boolean) as Error,
});

/** @internal */
export const SURFACE_AT = /* @__PURE__ */ declare<GridState>({
  inputs: [XS, YS],
  outputs: [
    VALUES,
    FLAGS,
    { name: "slopeX", elements: VALUE_ELEMENTS },
    { name: "slopeY", elements: VALUE_ELEMENTS },
  ],
  precheck: CHECK_POINTS,
  kernel: "_gridAt",
});

/** @internal */
export const GRID_AT = /* @__PURE__ */ declare<GridState>({
  inputs: [/* @__PURE__ */ onEachAxis({ name: "points", accepts: Accepts.Dates })],
  outputs: [VALUES, FLAGS],
  precheck: CHECK_POINTS,
  kernel: "_gridAt",
});

function checkPoint(
  operation: Operation<GridState, unknown>,
  grid: GridState,
  point: readonly Coordinate[],
): void {
  if (grid.axes.some((axis, k) => isRefused(axis, point[k])))
    precheckPoint(operation, grid, undefined, point.slice(0, grid.axes.length));
}

/** @internal */
export function surfaceAtPoint(
  surface: GridState,
  x: Coordinate,
  y: Coordinate,
  options: object | undefined,
): number {
  if (options) checkNoOutputs(SURFACE_AT, options);
  if (surface.refuses) checkPoint(SURFACE_AT, surface, [x, y]);
  return kernelsAtPair(surface.source, x, y)._surfaceAtOne(surface.source.address, SCRATCH);
}

const NO_OPTIONS = {};

/** Where one point's fields go, if they fit. */
const RESULTS = SCRATCH + POINT_AT + POINT_BYTES;

/** This throws, but for a BigInt array of safe integers. */
function otherTargetOf(point: Numbers, k: number): number {
  const numbers = Array.isArray(point) ? point.map((target) => (isDate(target) ? 0 : target)) : point;
  return Number(numberColumn("points", numbers).array[k]);
}

function targetOf(point: Numbers, k: number): Coordinate {
  const target = point[k];
  return isCoordinate(target) ? target : otherTargetOf(point, k);
}

function checkFlags(flags: unknown, out: unknown, fields: number): void {
  const values = holdOutput(new Column(VALUES.name), out, VALUES.elements, fields);
  checkApart(holdOutput(new Column(FLAGS.name), flags, FLAGS.elements, 1), [values], 1);
}

/** @internal */
export function gridAtPoint(
  grid: GridState,
  point: Numbers,
  options: GridAtOptions<unknown> | undefined,
): ValueOutput {
  const { source: image, fields } = grid;
  const axes = grid.axes.length;
  const targets = readPoint(point, axes, targetOf) as Coordinate[];
  const { out = new Float64Array(fields), flags } = (options ?? NO_OPTIONS) as GridAtOptions;
  const element = checkOutput(VALUES.name, out, VALUES.elements, fields);
  if (flags !== undefined) checkFlags(flags, out, fields);
  if (grid.refuses) checkPoint(GRID_AT, grid, targets);
  // The kernel needs room for the fields twice.
  const spare = RESULTS + 16 * fields > SCRATCH + STAGING_BYTES ? 16 * fields : 0;
  const arena = arenaOf(image, spare);
  const kernels = kernelsAtPoint(arena.link(image.program), targets, axes);
  const results = spare ? arena.free : RESULTS;
  const sides = kernels._gridAtOne(image.address, SCRATCH, results);
  if (element !== Element.Float64) kernels._narrowValues(element, results, results, fields);
  // A point's few fields are copied sooner one by one.
  const values = arena.view(element);
  for (let field = 0, at = results >>> ELEMENT_SHIFTS[element]; field < fields; field++)
    out[field] = values[at++];
  if (flags !== undefined) flags[0] = sides;
  return out;
}
