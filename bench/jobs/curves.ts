// Each way to draw a Curve. The knots ascend, the values are positive, and targets are in range.

import { createAkimaSplineInterpolator, createCubicSplineInterpolator } from "commons-math-interpolation";
import type { Build, Curve, CurveOptions } from "simd-search";
import {
  cubicJudge,
  curveJudge,
  logLogJudge,
  rationalJudge,
  type StepMethod,
  stepJudge,
} from "../judges/curves.js";
import { cubicTerms, isEven } from "../loops/axes.js";
import { BLOCK, d3LocatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { CurveArrays } from "../loops/curves.js";
import type { Pass } from "../loops/pass.js";
import type { Judge } from "../measure.js";
import { curveValues } from "../workloads/values.js";
import { floats, type Library, type Loop, located, type Work } from "./job.js";
import { ascends } from "./search.js";

export const CUBICS = ["pchip", "steffen", "akima", "makima", "spline", "cubic"] as const;
export const STEPS: readonly StepMethod[] = ["nearest", "previous", "next"];

type Loops = typeof import("../loops/curves.js");

/** What a plain loop does with a block's intervals. */
type Formula = (loops: Loops, arrays: CurveArrays, intervals: Int32Array) => Pass;

const LINE: Formula = (loops, arrays, intervals) => loops.linear(arrays, intervals);

function along(x: Float64Array, formula: Formula, locator?: typeof d3LocatorOf) {
  const passOf = async ([y]: Float64Array[], [intervals]: Int32Array[], out: Float64Array): Promise<Pass> =>
    formula(await copyOf("curves"), { x, values: curveValues(x.length), y, out }, intervals);
  return located([x], passOf, locator);
}

interface Drawing {
  options: CurveOptions;
  judge(x: Float64Array, values: Float64Array, y: Float64Array): Judge;
  formula: Formula;
}

function drawn(x: Float64Array, y: Float64Array, { options, judge, formula }: Drawing): Work<Curve> {
  const values = curveValues(x.length);
  return {
    inputs: [y],
    output: floats,
    table: ({ Curve }) => new Curve(x, values, options),
    call: (curve, [y], out) => curve.at(y, { out }),
    judge: ([y]) => judge(x, values, y),
    loops: { bisection: along(x, formula) },
  };
}

function orderedLines(x: Float64Array, values: Float64Array): Record<string, Loop> {
  const thenLines =
    (name: "merge" | "branchlessMerge"): Loop =>
    async ([y], out) => {
      const [loops, intervals] = [await copyOf("ordered"), new Int32Array(BLOCK)];
      return [
        loops[name](x.subarray(1, -1), y, intervals, BLOCK - 1),
        loops.chords({ x, values, y, out }, intervals),
      ];
    };
  return {
    walk: async ([y], out) => [(await copyOf("ordered")).walkLines({ x, values, y, out })],
    merge: async ([y], out) => [(await copyOf("ordered")).mergedLines({ x, values, y, out })],
    "merge, then lines": thenLines("merge"),
    "branchless merge": thenLines("branchlessMerge"),
  };
}

export function linear(x: Float64Array, y: Float64Array, build?: Build): Work<Curve> {
  const values = curveValues(x.length);
  const streamed = ascends(y) ? orderedLines(x, values) : {};
  if (isEven(x))
    streamed.arithmetic = async ([y], out) => [(await copyOf("even")).linear({ x, values, y, out })];
  return {
    ...drawn(x, y, { options: { build }, judge: curveJudge, formula: LINE }),
    ...(Object.keys(streamed).length > 0 && { loops: streamed, isStreamed: true }),
    rivals: {
      "numpy-ts interp": async ([y]) => (await import("../contestants/numpy.js")).numpyInterp(x, values, y),
      "d3 bisectRight, then a line": along(x, LINE, d3LocatorOf),
    },
    single: async ([y], out) => [(await copyOf("single")).linear({ x, values, y, out })],
  };
}

export function interp(x: Float64Array, y: Float64Array): Work<Library> {
  const values = curveValues(x.length);
  return {
    ...linear(x, y),
    table: (library) => library,
    call: ({ interp }, [y], out) => interp(y, x, values, { out }),
  };
}

/** The knots and the targets are whole milliseconds. */
export function dated(x: Float64Array, y: Float64Array): Work<Curve, Date[][]> {
  const values = curveValues(x.length);
  const [knots, dates] = [x, y].map((times) => Array.from(times, (time) => new Date(time)));
  return {
    inputs: [dates],
    output: floats,
    table: ({ Curve }) => new Curve(knots, values),
    call: (curve, [dates], out) => curve.at(dates, { out }),
    judge: ([dates]) => curveJudge(x, values, Float64Array.from(dates, Number)),
    loops: {},
    single: async ([dates], out) => [(await copyOf("single")).linearOfDates(x, values, dates, out)],
  };
}

export function wrapped(x: Float64Array, y: Float64Array): Work<Curve> {
  const work = drawn(x, y, { options: { outside: "wrap" }, judge: curveJudge, formula: LINE });
  const bisection: Loop = async ([y], out) => [
    (await copyOf("curves")).wrapping(x, y),
    ...(await along(x, LINE)([y], out)),
  ];
  return { ...work, loops: { bisection } };
}

/** The flags go with the inputs, so that each contestant has its own. */
export function flagged(x: Float64Array, y: Float64Array): Work<Curve, [Float64Array, Int32Array]> {
  const { table, judge } = linear(x, y);
  return {
    inputs: [y, new Int32Array(y.length).fill(-1)],
    output: floats,
    table,
    call: (curve, [y, flags], out) => curve.at(y, { out, flags }),
    judge([y, flags]) {
      const { length, accepts } = judge([y]);
      return { length, accepts: (answer, at) => flags[at] === 0 && accepts(answer, at) };
    },
    loops: {
      bisection: async ([y, flags], out) => [
        (await copyOf("curves")).flagging(x, y, flags),
        ...(await along(x, LINE)([y], out)),
      ],
    },
  };
}

export function stepped(method: StepMethod, x: Float64Array, y: Float64Array): Work<Curve> {
  const share = { previous: 1, nearest: 0.5, next: 0 }[method];
  const splits = x.map((knot, low) => knot + share * (x[low + 1] - knot));
  return drawn(x, y, {
    options: { method },
    judge: (...given) => stepJudge(method, ...given),
    formula: (loops, arrays, intervals) => loops.steps(arrays, intervals, splits),
  });
}

const packaged = { akima: createAkimaSplineInterpolator, spline: createCubicSplineInterpolator };

/** Fitting is not timed, so judges and plain loops take the knots' slopes from the library. */
export function slopesOf({ Curve }: Library, x: Float64Array, options: CurveOptions): Float64Array {
  const slope = floats(x.length);
  new Curve(x, curveValues(x.length), options).at(x, { slope });
  return slope;
}

/** The rival fits its own slopes, and is held to the same judge. */
export function cubic(
  library: Library,
  method: (typeof CUBICS)[number],
  x: Float64Array,
  y: Float64Array,
): Work<Curve> {
  const values = curveValues(x.length);
  const options: CurveOptions = method === "spline" ? { method, ends: "natural" } : { method };
  const slopes = slopesOf(library, x, options);
  const terms = cubicTerms(x, values, slopes);
  const rivals: Record<string, Loop> = {};
  if (method === "akima" || method === "spline") {
    rivals[`commons-math-interpolation ${method}`] = async ([y], out) => {
      // Its Akima spline has another rule for the two knots at each end, so its targets keep clear of them.
      y.set(y.map((target) => Math.min(Math.max(target, x[2]), x[x.length - 3])));
      return [(await copyOf("curves")).calling(y, out, packaged[method](x, values))];
    };
  }
  return {
    ...drawn(x, y, {
      options,
      judge: (x, values, y) => cubicJudge(x, values, slopes, y),
      formula: (loops, arrays, intervals) => loops.cubic(arrays, intervals, terms),
    }),
    rivals,
    single: async ([y], out) => [(await copyOf("single")).cubic({ x, values, y, out }, terms)],
  };
}

export function rational(x: Float64Array, y: Float64Array): Work<Curve> {
  return drawn(x, y, {
    options: { method: "rational" },
    judge: rationalJudge,
    formula: (loops, arrays, intervals) => loops.rational(arrays, intervals),
  });
}

export function logLog(x: Float64Array, y: Float64Array): Work<Curve> {
  return drawn(x, y, {
    options: { log: ["x", "values"] },
    judge: logLogJudge,
    formula: (loops, arrays, intervals) => loops.logLog(arrays, intervals),
  });
}
