import { HEADER_BYTES, Operation } from "../assembly/core/protocol.js";
import { type Batch, run } from "./batch.js";
import {
  checkArray,
  checkElements,
  checkKnots,
  checkLength,
  checkNoOutput,
  checkNumbers,
  type Numbers,
} from "./checks.js";
import { checkOutputs, type OutsideRule, outsideFrom, writeAxis } from "./interpolation.js";
import { arenaHolding } from "./memory/common.js";
import { Draft, sizer } from "./memory/drafting.js";
import type { Image } from "./memory/image.js";
import { copyNumbers } from "./memory/staging.js";
import { algorithmFrom, buildFrom, checkOptions, type TableOptions } from "./options.js";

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

function checkAxis(name: string, axis: Numbers): void {
  checkKnots(name, axis, 2);
  for (let at = 1; at < axis.length; at++) {
    if (axis[at] === axis[at - 1]) {
      throw new RangeError(`${name}: expected no repeats, got ${axis[at]} again at index ${at}`);
    }
  }
}

/** Checks flat or nested values, and returns them as runs to be laid end to end. */
function checkValues(
  values: Numbers | readonly Numbers[],
  rows: number,
  columns: number,
): readonly Numbers[] {
  if (rows * columns > MAX_VALUES) {
    throw new RangeError(`values: expected at most ${MAX_VALUES}, got a grid of ${rows} by ${columns}`);
  }
  checkArray("values", values as unknown);
  const nested = Array.isArray(values[0]) || ArrayBuffer.isView(values[0]);
  checkLength("values", values, nested ? rows : rows * columns);
  if (!nested) {
    checkElements("values", values as Numbers);
    return [values as Numbers];
  }
  for (let row = 0; row < rows; row++) {
    const run: unknown = values[row];
    checkNumbers(`values[${row}]`, run);
    checkLength(`values[${row}]`, run, columns);
  }
  return values as readonly Numbers[];
}

/** Bilinear interpolation on a rectilinear grid. The axes and the values are copied. */
export class Surface {
  readonly #image: Image;

  /** The value at (x[i], y[j]) is `values[i * y.length + j]`, or `values[i][j]`. */
  constructor(x: Numbers, y: Numbers, values: Numbers | readonly Numbers[], options?: SurfaceOptions) {
    checkOptions(options);
    checkAxis("x", x);
    checkAxis("y", y);
    const runs = checkValues(values, x.length, y.length);
    const [rule, constant] = outsideFrom("outside", options?.outside);
    const algorithm = algorithmFrom(options);
    const build = buildFrom(options);

    const sizes = sizer(build);
    // The longest axes take more than 2 GiB, which comes back from the kernels as a negative number.
    const indexAt = (axis: Numbers): number => sizes._axisIndexAt(axis.length) >>> 0;
    const roomFor = (axis: Numbers): number => indexAt(axis) + sizes._indexRoom(2 * axis.length);
    const xAt = sizes._surfaceAxesAt(x.length * y.length);
    const draft = new Draft(build, xAt + roomFor(x) + roomFor(y));
    const { kernels, address } = draft;
    const appendAxis = (at: number, name: string, axis: Numbers, stride: number): number => {
      writeAxis(draft, at + indexAt(axis), name, axis);
      return at + (kernels._buildAxis(address + at, axis.length, stride, rule, algorithm) >>> 0);
    };
    const yAt = appendAxis(xAt, "x", x, 8 * y.length);
    const size = appendAxis(yAt, "y", y, 8);
    for (let row = 0; row < runs.length; row++) {
      copyNumbers(draft.floats(HEADER_BYTES + 8 * row * y.length, runs[row].length), runs[row]);
    }
    kernels._buildSurface(address, xAt, x.length, yAt, y.length, rule, constant);
    this.#image = draft.finish(size);
  }

  at(x: number, y: number): number;
  at(xs: Numbers, ys: Numbers, options?: SurfaceAtOptions): Float64Array;
  at(xs: number | Numbers, ys: number | Numbers, options?: SurfaceAtOptions): number | Float64Array {
    checkOptions(options);
    if (typeof xs !== "number" || typeof ys !== "number")
      return run(this._batch(xs as Numbers, ys as Numbers, options));
    checkNoOutput("out", options?.out);
    checkNoOutput("slopeX", options?.slopeX);
    checkNoOutput("slopeY", options?.slopeY);
    const image = this.#image;
    return arenaHolding(image, 0).kernels(image.build)._surfaceAtOne(image.address, xs, ys);
  }

  /** @internal Checks a look-up, for this class or the pool to run. */
  _batch(xs: Numbers, ys: Numbers, options: SurfaceAtOptions | undefined): Batch<Float64Array> {
    checkNumbers("xs", xs);
    checkNumbers("ys", ys);
    checkLength("ys", ys, xs.length);
    const { out, slopeX, slopeY } = options ?? {};
    checkOutputs({ out, slopeX, slopeY }, { xs, ys }, xs.length);
    const results = out ?? new Float64Array(xs.length);
    return {
      image: this.#image,
      operation: Operation.Surface,
      xs,
      ys,
      results,
      slopesX: slopeX,
      slopesY: slopeY,
    };
  }
}
