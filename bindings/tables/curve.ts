import { MANY_TARGETS, type Outside } from "../../assembly/core/protocol.js";
import { type Batch, batchOf, type Source } from "../batch/batch.js";
import { type Builder, buildImage, writeColumn } from "../batch/building.js";
import { kernelsOf, run } from "../batch/run.js";
import { checkLength, checkNoOutput, optionalOutput, resultColumn } from "../input/columns.js";
import { unknownChoice } from "../input/errors.js";
import { checkArray, checkTableLength, numberColumn } from "../input/numbers.js";
import { algorithmFrom, buildFrom, checkOptions, type TableOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Numbers } from "../input/types.js";
import { INTERPOLATION } from "../loading/binaries.js";
import { programFor } from "../loading/programs.js";
import type { Image } from "../memory/image.js";
import { type OutsideRule, outsideFrom, VALUE_ELEMENTS, writeAxis } from "./axis.js";
import { countOf } from "./knots.js";

export interface CurveOptions extends TableOptions {
  /** One rule for both ends, or one each below the least knot and above the greatest. The default is "clamp". */
  outside?: OutsideRule | { below?: OutsideRule | undefined; above?: OutsideRule | undefined } | undefined;
}

export interface CurveAtOptions {
  /** Filled and returned. It has exactly one element per target. */
  out?: Float64Array | undefined;
  /** Filled with the slope at each target. */
  slope?: Float64Array | undefined;
}

function endsFrom(outside: CurveOptions["outside"]): [Outside, number, Outside, number] {
  if (typeof outside !== "object" || outside === null || Array.isArray(outside)) {
    const rule = outsideFrom("outside", outside);
    return [...rule, ...rule];
  }
  for (const key of Object.keys(outside)) {
    if (key !== "below" && key !== "above") throw unknownChoice("outside", ["below", "above"], key);
  }
  return [...outsideFrom("outside.below", outside.below), ...outsideFrom("outside.above", outside.above)];
}

/** @internal */
export const CURVE_AT_KEYS = ["out", "slope"];
const CURVE_KEYS = ["outside", "algorithm", "build"];

/** A curve, for about `targets` look-ups. */
function curveBuilder(
  x: Numbers,
  values: Numbers,
  options: CurveOptions | undefined,
  targets: number,
): Builder {
  checkTableLength("x", x, 1);
  const knots = numberColumn("x", x);
  const { length } = knots;
  checkArray("values", values);
  checkLength("values", values, length);
  const heights = numberColumn("values", values);
  const ends = endsFrom(options?.outside);
  const algorithm = algorithmFrom(options);
  return {
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [knots, heights],
    room: (kernels) => kernels._curveIndexAt(length) + kernels._indexRoom(length),
    write(site) {
      const { arena, kernels, address } = site;
      const indexAt = kernels._curveIndexAt(length);
      writeAxis(site, indexAt, knots);
      writeColumn(arena, address + kernels._curveValuesAt(length), heights);
      kernels._buildCurve(address, length, ...ends);
      return indexAt + kernels._build(address + indexAt, algorithm, targets);
    },
  };
}

function curveBatch(source: Source, y: Numbers, options: CurveAtOptions | undefined): Batch {
  const targets = numberColumn("y", y);
  const out = resultColumn(options?.out, VALUE_ELEMENTS, targets.length);
  const slope = optionalOutput("slope", options?.slope, VALUE_ELEMENTS, targets.length);
  return batchOf(source, "_curveAt", [], [targets, out, slope]);
}

function checkNoOutputs(options: CurveAtOptions | undefined): void {
  checkNoOutput("out", options?.out);
  checkNoOutput("slope", options?.slope);
}

/** Linear interpolation between the points (x[i], values[i]). Both arrays are copied. */
export class Curve {
  /** @internal */
  declare readonly [STATE]: () => Image;

  constructor(x: Numbers, values: Numbers, options?: CurveOptions) {
    checkOptions(options, "new Curve", CURVE_KEYS);
    const image = buildImage(curveBuilder(x, values, options, MANY_TARGETS));
    this[STATE] = () => image;
  }

  at(y: number): number;
  at(y: Numbers, options?: CurveAtOptions): Float64Array;
  at(y: number | Numbers, options?: CurveAtOptions): number | Float64Array {
    checkOptions(options, "curve.at", CURVE_AT_KEYS);
    if (typeof y !== "number") return run(this._batch(y, options));
    checkNoOutputs(options);
    const image = this[STATE]();
    return kernelsOf(image)._curveAtOne(image.address, y);
  }

  /** @internal Checks a look-up, for this class or the pool to run. */
  _batch(y: Numbers, options: CurveAtOptions | undefined): Batch {
    return curveBatch(this[STATE](), y, options);
  }
}

/** `new Curve(x, values).at(y)`, in the argument order of numpy.interp. */
export function interp(y: number, x: Numbers, values: Numbers, options?: CurveOptions): number;
export function interp(
  y: Numbers,
  x: Numbers,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions,
): Float64Array;
export function interp(
  y: number | Numbers,
  x: Numbers,
  values: Numbers,
  options?: CurveOptions & CurveAtOptions,
): number | Float64Array {
  checkOptions(options, "interp", [...CURVE_AT_KEYS, ...CURVE_KEYS]);
  const builder = curveBuilder(x, values, options, countOf(y));
  if (typeof y !== "number") return run(curveBatch(builder, y, options));
  checkNoOutputs(options);
  return run<Float64Array>(curveBatch(builder, [y], undefined))[0];
}
