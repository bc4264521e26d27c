import { MANY_TARGETS, Operation, type Outside } from "../assembly/core/protocol.js";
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
import { countOf } from "./knots.js";
import { arenaHolding } from "./memory/common.js";
import { Draft, sizer } from "./memory/drafting.js";
import type { Image } from "./memory/image.js";
import { copyNumbers } from "./memory/staging.js";
import { algorithmFrom, buildFrom, checkOptions, type TableOptions, unknownChoice } from "./options.js";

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

/** Builds a curve for about `targets` look-ups, and returns it with its size. */
function draftCurve(
  x: Numbers,
  values: Numbers,
  options: CurveOptions | undefined,
  targets: number,
): [Draft, number] {
  checkOptions(options);
  checkKnots("x", x, 1);
  checkArray("values", values);
  checkLength("values", values, x.length);
  checkElements("values", values);
  const ends = endsFrom(options?.outside);
  const algorithm = algorithmFrom(options);
  const build = buildFrom(options);

  const sizes = sizer(build);
  const indexAt = sizes._curveIndexAt(x.length);
  const draft = new Draft(build, indexAt + sizes._indexRoom(x.length), 0, targets < MANY_TARGETS);
  writeAxis(draft, indexAt, "x", x);
  copyNumbers(draft.floats(sizes._curveValuesAt(x.length), x.length), values);
  draft.kernels._buildCurve(draft.address, x.length, ...ends);
  return [draft, indexAt + draft.kernels._build(draft.address + indexAt, algorithm, targets)];
}

function curveBatch(image: Image, y: Numbers, options: CurveAtOptions | undefined): Batch<Float64Array> {
  checkNumbers("y", y);
  const out = options?.out;
  const slope = options?.slope;
  checkOutputs({ out, slope }, { y }, y.length);
  const results = out ?? new Float64Array(y.length);
  return {
    image,
    operation: Operation.Curve,
    xs: y,
    ys: undefined,
    results,
    slopesX: slope,
    slopesY: undefined,
  };
}

function evaluate(
  image: Image,
  y: number | Numbers,
  options: CurveAtOptions | undefined,
): number | Float64Array {
  if (typeof y !== "number") return run(curveBatch(image, y, options));
  checkNoOutput("out", options?.out);
  checkNoOutput("slope", options?.slope);
  return arenaHolding(image, 0).kernels(image.build)._curveAtOne(image.address, y);
}

/** Linear interpolation between the points (x[i], values[i]). Both arrays are copied. */
export class Curve {
  readonly #image: Image;

  constructor(x: Numbers, values: Numbers, options?: CurveOptions) {
    const [draft, size] = draftCurve(x, values, options, MANY_TARGETS);
    this.#image = draft.finish(size);
  }

  at(y: number): number;
  at(y: Numbers, options?: CurveAtOptions): Float64Array;
  at(y: number | Numbers, options?: CurveAtOptions): number | Float64Array {
    checkOptions(options);
    return evaluate(this.#image, y, options);
  }

  /** @internal Checks a look-up, for the pool to run. */
  _batch(y: Numbers, options: CurveAtOptions | undefined): Batch<Float64Array> {
    return curveBatch(this.#image, y, options);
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
  const outputs = { out: options?.out, slope: options?.slope };
  const [draft, size] = draftCurve(x, values, options, countOf(y));
  if (typeof y !== "number") {
    checkArray("y", y);
    checkOutputs(outputs, { x, values }, y.length);
  }
  return evaluate(draft.borrow(size), y, outputs);
}
