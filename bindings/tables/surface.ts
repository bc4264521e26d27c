import { HEADER_BYTES } from "../../assembly/core/protocol.js";
import { type Batch, batchOf } from "../batch/batch.js";
import { buildImage, writeColumn } from "../batch/building.js";
import { kernelsOf, run } from "../batch/run.js";
import type { Kernels } from "../generated/kernels.js";
import { type Column, checkLength, checkNoOutput, optionalOutput, resultColumn } from "../input/columns.js";
import { checkArray, checkTableLength, numberColumn } from "../input/numbers.js";
import { algorithmFrom, buildFrom, checkOptions, type TableOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Numbers } from "../input/types.js";
import { INTERPOLATION } from "../loading/binaries.js";
import { programFor } from "../loading/programs.js";
import type { Image } from "../memory/image.js";
import { type OutsideRule, outsideFrom, VALUE_ELEMENTS, writeAxis } from "./axis.js";

export interface SurfaceOptions extends TableOptions {
  /** The rule beyond either axis. The default is "clamp". */
  outside?: OutsideRule | undefined;
}

export interface SurfaceAtOptions {
  /** Filled and returned. It has exactly one element per point. */
  out?: Float64Array | undefined;
  /** Filled with the partial slope along x at each point. */
  slopeX?: Float64Array | undefined;
  /** Filled with the partial slope along y at each point. */
  slopeY?: Float64Array | undefined;
}

const MAX_VALUES = 2 ** 27;

/** @internal */
export const SURFACE_AT_KEYS = ["out", "slopeX", "slopeY"];

function axisColumn(name: string, axis: Numbers): Column {
  checkTableLength(name, axis, 2);
  const column = numberColumn(name, axis);
  for (let at = 1; at < axis.length; at++) {
    if (axis[at] === axis[at - 1]) {
      throw new RangeError(`${name}: expected no repeats, got ${axis[at]} again at index ${at}`);
    }
  }
  return column;
}

/** Checks flat or nested values, and returns them as runs to be laid end to end. */
function valueColumns(values: Numbers | readonly Numbers[], rows: number, columns: number): Column[] {
  if (rows * columns > MAX_VALUES) {
    throw new RangeError(`values: expected at most ${MAX_VALUES}, got a grid of ${rows} by ${columns}`);
  }
  checkArray("values", values);
  const nested = Array.isArray(values[0]) || ArrayBuffer.isView(values[0]);
  checkLength("values", values, nested ? rows : rows * columns);
  if (!nested) return [numberColumn("values", values)];
  return Array.from({ length: rows }, (_, row) => {
    const run = numberColumn(`values[${row}]`, values[row]);
    checkLength(run.name, run, columns);
    return run;
  });
}

function buildSurface(x: Column, y: Column, runs: Column[], options: SurfaceOptions | undefined): Image {
  const [rule, constant] = outsideFrom("outside", options?.outside);
  const algorithm = algorithmFrom(options);
  // The longest axes take more than 2 GiB, which comes back from the kernels as a negative number.
  const indexAt = (kernels: Kernels, axis: Column): number => kernels._axisIndexAt(axis.length) >>> 0;
  const roomFor = (kernels: Kernels, axis: Column): number =>
    indexAt(kernels, axis) + kernels._indexRoom(2 * axis.length);
  return buildImage({
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [],
    room: (kernels) =>
      kernels._surfaceAxesAt(x.length * y.length) + roomFor(kernels, x) + roomFor(kernels, y),
    write(site) {
      const { arena, kernels, address } = site;
      const appendAxis = (at: number, axis: Column, stride: number): number => {
        writeAxis(site, at + indexAt(kernels, axis), axis);
        return at + (kernels._buildAxis(address + at, axis.length, stride, rule, algorithm) >>> 0);
      };
      const xAt = kernels._surfaceAxesAt(x.length * y.length);
      const yAt = appendAxis(xAt, x, 8 * y.length);
      const size = appendAxis(yAt, y, 8);
      for (const [row, run] of runs.entries())
        writeColumn(arena, address + HEADER_BYTES + 8 * row * y.length, run);
      kernels._buildSurface(address, xAt, x.length, yAt, y.length, rule, constant);
      return size;
    },
  });
}

/** Bilinear interpolation on a rectilinear grid. The axes and the values are copied. */
export class Surface {
  /** @internal */
  declare readonly [STATE]: () => Image;

  /** The value at (x[i], y[j]) is `values[i * y.length + j]`, or `values[i][j]`. */
  constructor(x: Numbers, y: Numbers, values: Numbers | readonly Numbers[], options?: SurfaceOptions) {
    checkOptions(options, "new Surface", ["outside", "algorithm", "build"]);
    const image = buildSurface(
      axisColumn("x", x),
      axisColumn("y", y),
      valueColumns(values, x.length, y.length),
      options,
    );
    this[STATE] = () => image;
  }

  at(x: number, y: number): number;
  at(xs: Numbers, ys: Numbers, options?: SurfaceAtOptions): Float64Array;
  at(xs: number | Numbers, ys: number | Numbers, options?: SurfaceAtOptions): number | Float64Array {
    checkOptions(options, "surface.at", SURFACE_AT_KEYS);
    if (typeof xs !== "number" || typeof ys !== "number")
      return run(this._batch(xs as Numbers, ys as Numbers, options));
    checkNoOutput("out", options?.out);
    checkNoOutput("slopeX", options?.slopeX);
    checkNoOutput("slopeY", options?.slopeY);
    const image = this[STATE]();
    return kernelsOf(image)._surfaceAtOne(image.address, xs, ys);
  }

  /** @internal Checks a look-up, for this class or the pool to run. */
  _batch(xs: Numbers, ys: Numbers, options: SurfaceAtOptions | undefined): Batch {
    const inputs = [numberColumn("xs", xs), numberColumn("ys", ys)];
    const count = inputs[0].length;
    checkLength("ys", inputs[1], count);
    return batchOf(
      this[STATE](),
      "_surfaceAt",
      [],
      [
        ...inputs,
        resultColumn(options?.out, VALUE_ELEMENTS, count),
        optionalOutput("slopeX", options?.slopeX, VALUE_ELEMENTS, count),
        optionalOutput("slopeY", options?.slopeY, VALUE_ELEMENTS, count),
      ],
    );
  }
}
