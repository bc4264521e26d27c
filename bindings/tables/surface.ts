import type { Batch } from "../batch/batch.js";
import { arenaOf, run } from "../batch/run.js";
import { checkNoOutputs } from "../input/columns.js";
import { checkOptions, type TableOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Numbers, Result, ValueArray } from "../input/types.js";
import { logFrom, methodFrom, type OutsideRule } from "./axis-options.js";
import { buildGrid } from "./grid-image.js";
import { checkPoint, type PointOutputs, pointsBatch } from "./grid-points.js";
import { type SurfaceState, solveBatch } from "./inverse.js";

export interface SurfaceOptions extends TableOptions {
  /** The default is "linear". */
  method?: "linear" | "nearest" | "rational" | undefined;
  /** What to interpolate in the logarithm of. It must be positive and finite. */
  log?: readonly ("x" | "y" | "values")[] | undefined;
  /** The rule beyond both axes, or one for each. The default is "clamp". */
  outside?: OutsideRule | readonly OutsideRule[] | undefined;
}

export interface SolveOptions<Out = Float64Array> {
  /** Filled and returned. It has exactly one element per point. */
  out?: Out | undefined;
  /** Filled with the sum of 1 below x, 2 above x, 4 below y and 8 above y, for each point. */
  flags?: Int32Array | undefined;
}

export interface SurfaceAtOptions<Out = Float64Array, Slope = Float64Array> extends SolveOptions<Out> {
  /** Filled with the partial slope along x at each point. */
  slopeX?: Slope | undefined;
  /** Filled with the partial slope along y at each point. */
  slopeY?: Slope | undefined;
}

/** @internal */
export const SURFACE_AT_KEYS = ["out", "slopeX", "slopeY", "flags"];
/** @internal */
export const SOLVE_KEYS = ["out", "flags"];

const TARGET_NAMES = ["xs", "ys"];

function solve(
  state: SurfaceState,
  along: number,
  first: number | Numbers,
  second: number | Numbers,
  options: PointOutputs | undefined,
): number | ValueArray {
  checkOptions(options, along ? "surface.solveY" : "surface.solveX", SOLVE_KEYS);
  if (typeof first !== "number" || typeof second !== "number") {
    return run(solveBatch(state, along, [first, second] as Numbers[], options ?? {}, false));
  }
  checkNoOutputs(options, SOLVE_KEYS);
  return run<Float64Array>(solveBatch(state, along, [[first], [second]], {}, true))[0];
}

/** Interpolation on a rectilinear grid of two axes, and its inverse. The axes and the values are copied. */
export class Surface {
  /** @internal */
  declare readonly [STATE]: () => SurfaceState;

  /** The value at (x[i], y[j]) is `values[i * y.length + j]`, or `values[i][j]`. */
  constructor(x: Numbers, y: Numbers, values: Numbers | readonly Numbers[], options?: SurfaceOptions) {
    checkOptions(options, "new Surface", ["method", "log", "outside", "algorithm", "build"]);
    const method = methodFrom(options?.method, ["linear", "nearest", "rational"]);
    const log = logFrom(options?.log, ["x", "y", "values"]);
    const plan = { names: ["x", "y"], axes: [x, y], fields: undefined, values, method, log, options };
    const state = { ...buildGrid(plan), method, traits: [] };
    this[STATE] = () => state;
  }

  at(x: number, y: number): number;
  at<Out extends ValueArray | undefined = undefined>(
    xs: Numbers,
    ys: Numbers,
    options?: SurfaceAtOptions<Out, ValueArray>,
  ): Result<Out, Float64Array>;
  at(xs: number | Numbers, ys: number | Numbers, options?: SurfaceAtOptions<unknown>): number | ValueArray {
    checkOptions(options, "surface.at", SURFACE_AT_KEYS);
    if (typeof xs !== "number" || typeof ys !== "number") {
      return run(this._batch(xs as Numbers, ys as Numbers, options));
    }
    if (options) checkNoOutputs(options, SURFACE_AT_KEYS);
    const state = this[STATE]();
    if (state.refuses) checkPoint(state, TARGET_NAMES, [xs, ys]);
    const arena = arenaOf(state.image);
    return arena.kernels(state.image.program)._surfaceAtOne(state.image.address, arena.scratch, xs, ys);
  }

  /** The x at which `at(x, y)` is the value. The table must never fall, or never rise, along x. */
  solveX(value: number, y: number): number;
  solveX<Out extends ValueArray | undefined = undefined>(
    values: Numbers,
    ys: Numbers,
    options?: SolveOptions<Out>,
  ): Result<Out, Float64Array>;
  solveX(
    values: number | Numbers,
    ys: number | Numbers,
    options?: SurfaceAtOptions<unknown>,
  ): number | ValueArray {
    return solve(this[STATE](), 0, values, ys, options);
  }

  /** The y at which `at(x, y)` is the value. The table must never fall, or never rise, along y. */
  solveY(x: number, value: number): number;
  solveY<Out extends ValueArray | undefined = undefined>(
    xs: Numbers,
    values: Numbers,
    options?: SolveOptions<Out>,
  ): Result<Out, Float64Array>;
  solveY(
    xs: number | Numbers,
    values: number | Numbers,
    options?: SurfaceAtOptions<unknown>,
  ): number | ValueArray {
    return solve(this[STATE](), 1, xs, values, options);
  }

  /** @internal Checks a look-up, for this class or the pool to run. */
  _batch(xs: Numbers, ys: Numbers, options: SurfaceAtOptions<unknown> | undefined): Batch {
    return pointsBatch(this[STATE](), TARGET_NAMES, [xs, ys], options ?? {});
  }

  /** @internal Checks an inverse look-up, for the pool to run. */
  _solveBatch(along: number, inputs: Numbers[], options: SolveOptions<unknown> | undefined): Batch {
    return solveBatch(this[STATE](), along, inputs, options ?? {}, false);
  }
}
