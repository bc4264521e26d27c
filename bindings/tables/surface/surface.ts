import { run } from "../../call/run.js";
import { checkOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { Numbers, Result, ValueOutput } from "../../input/types.js";
import { type Coordinate, isCoordinate, SURFACE_AT, surfaceAtPoint } from "../grid/at.js";
import { buildGrid } from "../grid/build.js";
import type { Coordinates } from "../grid/options.js";
import { type ResampleOptions, SURFACE_RESAMPLE } from "../grid/resample.js";
import { checkPair, describeSurface, type SurfaceAtOptions, type SurfaceOptions } from "./options.js";
import { type SolveOptions, type SurfaceState, solve } from "./solve.js";

/** Interpolation on a rectilinear grid of two axes, and its inverse. The axes and the values are copied. */
export class Surface {
  /** @internal */
  declare readonly [STATE]: () => SurfaceState;

  /** The value at (x[i], y[j]) is `values[i * y.length + j]`, or `values[i][j]`. */
  constructor(
    x: Coordinates,
    y: Coordinates,
    values: Numbers | readonly Numbers[],
    options?: SurfaceOptions,
  ) {
    const state = { ...buildGrid(describeSurface([x, y], values, options)), traits: [] };
    this[STATE] = () => state;
  }

  /** The lengths of x and y. */
  get shape(): [x: number, y: number] {
    const [x, y] = this[STATE]().axes;
    return [x.length, y.length];
  }

  /** The surface's value at one point. */
  at(x: Coordinate, y: Coordinate): number;
  /** The surface's value at each point (xs[i], ys[i]). */
  at<Out extends ValueOutput | undefined = undefined>(
    xs: Coordinates,
    ys: Coordinates,
    options?: SurfaceAtOptions<Out, ValueOutput>,
  ): Result<Out, Float64Array>;
  at(xs: unknown, ys: unknown, options?: SurfaceAtOptions<unknown, unknown>): number | ValueOutput {
    if (options !== undefined) checkOptions(options, "surface.at", SURFACE_AT.options);
    if (isCoordinate(xs) && isCoordinate(ys)) return surfaceAtPoint(this[STATE](), xs, ys, options);
    checkPair(SURFACE_AT.inputs, xs, ys);
    return run(SURFACE_AT, this[STATE](), options, xs, ys);
  }

  /** The value at every (xs[i], ys[j]), which stands at `i * ys.length + j`. */
  resample<Out extends ValueOutput | undefined = undefined>(
    xs: Coordinates,
    ys: Coordinates,
    options?: ResampleOptions<Out>,
  ): Result<Out, Float64Array> {
    checkOptions(options, "surface.resample", SURFACE_RESAMPLE.options);
    return run(SURFACE_RESAMPLE, this[STATE](), options, xs, ys);
  }

  /** The x at which `at(x, y)` is the value. The table must never fall, or never rise, along x. */
  solveX(value: number, y: Coordinate, options?: Omit<SolveOptions, "out" | "flags">): number;
  /** For each value and its y, the x at which `at(x, y)` is that value. */
  solveX<Out extends ValueOutput | undefined = undefined>(
    values: Numbers,
    ys: Coordinates,
    options?: SolveOptions<Out>,
  ): Result<Out, Float64Array>;
  solveX(values: unknown, ys: unknown, options?: SolveOptions<unknown>): number | ValueOutput {
    return solve(this[STATE](), 0, values, ys, options);
  }

  /** The y at which `at(x, y)` is the value. The table must never fall, or never rise, along y. */
  solveY(x: Coordinate, value: number, options?: Omit<SolveOptions, "out" | "flags">): number;
  /** For each x and its value, the y at which `at(x, y)` is that value. */
  solveY<Out extends ValueOutput | undefined = undefined>(
    xs: Coordinates,
    values: Numbers,
    options?: SolveOptions<Out>,
  ): Result<Out, Float64Array>;
  solveY(xs: unknown, values: unknown, options?: SolveOptions<unknown>): number | ValueOutput {
    return solve(this[STATE](), 1, xs, values, options);
  }
}
