import { run } from "../../call/run.js";
import { isDate } from "../../input/keys.js";
import { checkOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { Numbers, Result, ValueOutput } from "../../input/types.js";
import { type Coordinate, GRID_AT, type GridAtOptions, gridAtPoint } from "./at.js";
import { buildGrid, type GridState } from "./build.js";
import { type Coordinates, describeGrid, type GridOptions } from "./options.js";
import { GRID_RESAMPLE, type ResampleOptions } from "./resample.js";
import type { NestedNumbers } from "./values.js";

/** Interpolation on a rectilinear grid of one to six axes. The axes and the values are copied. */
export class Grid {
  /** @internal */
  declare readonly [STATE]: () => GridState;

  /** `values` is flat and row-major with the fields last, or nested to match. */
  constructor(axes: readonly Coordinates[], values: NestedNumbers, options?: GridOptions) {
    const state = buildGrid(describeGrid(axes, values, options));
    this[STATE] = () => state;
  }

  /** The length of each axis. */
  get shape(): number[] {
    return this[STATE]().axes.map(({ length }) => length);
  }

  /** The number of values at each knot. */
  get fields(): number {
    return this[STATE]().fields;
  }

  /** `points` has an array of targets for each axis, or else it is one point: a number for each. */
  at<Out extends ValueOutput | undefined = undefined>(
    points: readonly Coordinates[] | Numbers | readonly Coordinate[],
    options?: GridAtOptions<Out>,
  ): Result<Out, Float64Array>;
  at(points: ArrayLike<unknown>, options?: GridAtOptions<unknown>): ValueOutput {
    checkOptions(options, "grid.at", GRID_AT.options);
    const first = points?.[0];
    if (typeof first === "object" && !isDate(first)) return run(GRID_AT, this[STATE](), options, points);
    return gridAtPoint(this[STATE](), points as Numbers, options);
  }

  /** `at` for every combination of the axes' targets: row-major, with each point's fields together. */
  resample<Out extends ValueOutput | undefined = undefined>(
    targets: readonly Coordinates[],
    options?: ResampleOptions<Out>,
  ): Result<Out, Float64Array> {
    checkOptions(options, "grid.resample", GRID_RESAMPLE.options);
    return run(GRID_RESAMPLE, this[STATE](), options, targets);
  }
}
