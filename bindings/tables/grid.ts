import { Element, MAX_AXES } from "../../assembly/core/protocol.js";
import type { Batch } from "../batch/batch.js";
import { arenaOf, run } from "../batch/run.js";
import { type Column, checkApart, ELEMENT_KINDS, resultColumn, typedArrayKind } from "../input/columns.js";
import { checkCount, describe } from "../input/errors.js";
import { checkArray, numberColumn } from "../input/numbers.js";
import { checkOptions, type TableOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Numbers, Result, TypedArray, ValueArray } from "../input/types.js";
import { VALUE_ELEMENTS } from "./axis.js";
import { flagsColumn, logFrom, methodFrom, type OutsideRule } from "./axis-options.js";
import { buildGrid, type GridState } from "./grid-image.js";
import { checkPoint, pointsBatch } from "./grid-points.js";
import { MAX_VALUES, type NestedNumbers } from "./grid-values.js";

export interface GridOptions extends TableOptions {
  /** The number of values at each knot. The default is 1. */
  fields?: number | undefined;
  /** The default is "linear". */
  method?: "linear" | "nearest" | undefined;
  /** The numbers of the axes, and "values", to interpolate in the logarithm of. */
  log?: readonly (number | "values")[] | undefined;
  /** The rule beyond every axis, or one for each. The default is "clamp". */
  outside?: OutsideRule | readonly OutsideRule[] | undefined;
}

export interface GridAtOptions<Out = Float64Array> {
  /** Filled and returned. It has exactly `fields` elements per point, each point's together. */
  out?: Out | undefined;
  /** Filled for each point: bit 2k is set below axis k, and bit 2k + 1 above it. */
  flags?: Int32Array | undefined;
}

/** @internal */
export const GRID_AT_KEYS = ["out", "flags"];

const NO_OUTPUTS = {};

interface NamedGrid extends GridState {
  /** What errors call the targets on each axis. */
  readonly names: readonly string[];
}

/** As `resultColumn`, for one point. It allocates nothing unless it throws. */
function checkOut(out: unknown, length: number): void {
  const kind = typedArrayKind(out);
  for (let at = 0; at < VALUE_ELEMENTS.length; at++) {
    if (kind === ELEMENT_KINDS[VALUE_ELEMENTS[at]] && (out as TypedArray).length === length) return;
  }
  resultColumn(out, VALUE_ELEMENTS, length);
}

function checkPoints(points: unknown, axes: number): void {
  if (!Array.isArray(points)) checkArray("points", points);
  const { length } = points as Numbers;
  if (length === axes) return;
  throw new RangeError(`points: expected an array, or a number, for each axis (${axes}), got ${length}`);
}

/** All targets are read before any is stored, since a getter may call the library. */
function targetOf(point: Numbers, k: number, axes: number): number {
  const target = k < axes ? point[k] : 0;
  return typeof target === "number" ? target : Number(numberColumn("points", point).array[k]);
}

function atPoint(state: NamedGrid, point: Numbers, options: GridAtOptions<unknown> | undefined): ValueArray {
  const { image, fields } = state;
  const axes = state.axes.length;
  checkPoints(point, axes);
  const a = targetOf(point, 0, axes);
  const b = targetOf(point, 1, axes);
  const c = targetOf(point, 2, axes);
  const d = targetOf(point, 3, axes);
  const e = targetOf(point, 4, axes);
  const f = targetOf(point, 5, axes);
  const { out = new Float64Array(fields), flags } = (options ?? NO_OUTPUTS) as GridAtOptions<ValueArray>;
  if (flags === undefined) checkOut(out, fields);
  else {
    const values = resultColumn(out, VALUE_ELEMENTS, fields);
    checkApart(flagsColumn(flags, 1) as Column, values);
  }
  if (state.refuses) checkPoint(state, state.names, [a, b, c, d, e, f]);
  const arena = arenaOf(image, 8 * (MAX_AXES + 2 * fields));
  const floats = arena.view(Element.Float64);
  const at = arena.free >>> 3;
  // As arguments, engines would allocate a box for each.
  floats[at] = a;
  floats[at + 1] = b;
  floats[at + 2] = c;
  floats[at + 3] = d;
  floats[at + 4] = e;
  floats[at + 5] = f;
  const sides = arena.kernels(image.program)._gridAtOne(image.address, arena.scratch, arena.free);
  for (let field = 0; field < fields; field++) out[field] = floats[at + field];
  if (flags) flags[0] = sides;
  return out;
}

/** Interpolation on a rectilinear grid of one to six axes. The axes and the values are copied. */
export class Grid {
  /** @internal */
  declare readonly [STATE]: () => NamedGrid;

  /** `values` is flat and row-major with the fields last, or nested to match. */
  constructor(axes: readonly Numbers[], values: NestedNumbers, options?: GridOptions) {
    checkOptions(options, "new Grid", ["fields", "method", "log", "outside", "algorithm", "build"]);
    if (!Array.isArray(axes)) throw new TypeError(`axes: expected an array of axes, got ${describe(axes)}`);
    if (axes.length < 1 || axes.length > MAX_AXES) {
      throw new RangeError(`axes: expected from 1 to ${MAX_AXES} axes, got ${axes.length}`);
    }
    const { fields = 1 } = options ?? {};
    checkCount("fields", fields, 1, MAX_VALUES);
    const numbers = [...axes.keys()];
    const method = methodFrom(options?.method, ["linear", "nearest"]);
    const log = logFrom(options?.log, [...numbers, "values"]);
    const names = numbers.map((k) => `axes[${k}]`);
    const state = {
      ...buildGrid({ names, axes, fields, values, method, log, options }),
      names: numbers.map((k) => `points[${k}]`),
    };
    this[STATE] = () => state;
  }

  /** `points` has an array of targets for each axis, or else it is one point: a number for each. */
  at<Out extends ValueArray | undefined = undefined>(
    points: readonly Numbers[] | Numbers,
    options?: GridAtOptions<Out>,
  ): Result<Out, Float64Array>;
  at(points: readonly Numbers[] | Numbers, options?: GridAtOptions<unknown>): ValueArray {
    checkOptions(options, "grid.at", GRID_AT_KEYS);
    if (typeof points?.[0] === "object") return run(this._batch(points as Numbers[], options));
    return atPoint(this[STATE](), points as Numbers, options);
  }

  /** @internal Checks a look-up, for this class or the pool to run. */
  _batch(points: readonly Numbers[], options: GridAtOptions<unknown> | undefined): Batch {
    const state = this[STATE]();
    checkPoints(points, state.axes.length);
    return pointsBatch(state, state.names, points, { out: options?.out, flags: options?.flags });
  }
}
