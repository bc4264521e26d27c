// Each way to draw a Curve, on workspace arrays. The knots ascend, and they and the values are positive.

import { createAkimaSplineInterpolator, createCubicSplineInterpolator } from "commons-math-interpolation";
import { Curve, type CurveOptions } from "simd-search";
import {
  cubicJudge,
  curveJudge,
  logLogJudge,
  rationalJudge,
  type StepMethod,
  stepJudge,
} from "../judges/curves.js";
import { inBlocks, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { CurveArrays } from "../loops/curves.js";
import type { Pass } from "../loops/pass.js";
import type { Entry, Judge } from "../measure.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { seeded } from "../workloads/random.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues } from "../workloads/values.js";
import type { Field, Job } from "./job.js";
import { placed } from "./place.js";

export const CUBICS = ["pchip", "steffen", "akima", "makima", "spline"] as const;
export const STEPS: readonly StepMethod[] = ["nearest", "previous", "next"];

type Loops = typeof import("../loops/curves.js");

/** A curve, as the library, a judge and a plain loop each know it. */
interface Drawing {
  options: CurveOptions;
  judge(y: Float64Array): Judge;
  /** The plain loop's passes, given the one that finds the intervals. */
  passes(loops: Loops, arrays: CurveArrays, locate: Pass, intervals: Int32Array): Pass[];
  rivals?: Field;
}

function jobOf(
  name: string,
  x: Float64Array,
  y: Float64Array,
  { options, judge, passes, rivals }: Drawing,
): Job {
  const values = curveValues(x.length);
  const ours: Field[string] = (version) => {
    const [targets, out] = placed(version, "workspace", [y, new Float64Array(y.length)]);
    const curve = new version.library.Curve(x, values, options);
    return { targets: y.length, run: () => curve.at(targets, { out }), judge: judge(y) };
  };
  const bisection = async (): Promise<Entry> => {
    const some = y.slice(0, PREFIX_TARGETS);
    const out = new Float64Array(some.length);
    const { locate, intervals } = await locatorOf(x, some);
    const all = passes(await copyOf("curves"), { x, values, y: some, out }, locate, intervals);
    return { targets: some.length, run: inBlocks(some.length, all, out), judge: judge(some) };
  };
  return { ours: { [name]: ours }, loops: { bisection }, rivals };
}

function lines(x: Float64Array): Drawing {
  return {
    options: {},
    judge: (y) => curveJudge(x, curveValues(x.length), y),
    passes: (loops, arrays, locate, intervals) => [locate, loops.linear(arrays, intervals)],
  };
}

export function linearJob(name: string, x: Float64Array, y: Float64Array, shareOfNaN: number = 0): Job {
  const random = seeded(3);
  return jobOf(
    name,
    x,
    y.map((target) => (random() < shareOfNaN ? Number.NaN : target)),
    lines(x),
  );
}

export function wrapJob(name: string, x: Float64Array, y: Float64Array): Job {
  return jobOf(name, x, y, {
    ...lines(x),
    options: { outside: "wrap" },
    passes: (loops, arrays, locate, intervals) => [
      loops.wrapping(arrays),
      locate,
      loops.linear(arrays, intervals),
    ],
  });
}

export function flagsJob(name: string, x: Float64Array, y: Float64Array): Job {
  const unwritten = (length: number): Int32Array => new Int32Array(length).fill(-1);
  const judgeWith = (flags: Int32Array, targets: Float64Array): Judge => {
    const { length, accepts } = lines(x).judge(targets);
    return { length, accepts: (answer, at) => flags[at] === 0 && accepts(answer, at) };
  };
  const loopFlags = unwritten(PREFIX_TARGETS);
  const { loops } = jobOf(name, x, y, {
    options: {},
    judge: (targets) => judgeWith(loopFlags, targets),
    passes: (loops, arrays, locate, intervals) => [
      loops.flagging(arrays, loopFlags),
      locate,
      loops.linear(arrays, intervals),
    ],
  });
  const ours: Field[string] = (version) => {
    const [targets, out, flags] = placed(version, "workspace", [
      y,
      new Float64Array(y.length),
      unwritten(y.length),
    ]);
    const curve = new version.library.Curve(x, curveValues(x.length));
    return { targets: y.length, run: () => curve.at(targets, { out, flags }), judge: judgeWith(flags, y) };
  };
  return { ours: { [name]: ours }, loops };
}

export function stepJob(method: StepMethod, x: Float64Array, y: Float64Array): Job {
  const share = { previous: 1, nearest: 0.5, next: 0 }[method];
  const splits = x.map((knot, low) => knot + share * (x[low + 1] - knot));
  return jobOf(method, x, y, {
    options: { method },
    judge: (targets) => stepJudge(method, x, curveValues(x.length), targets),
    passes: (loops, arrays, locate, intervals) => [locate, loops.steps(arrays, intervals, splits)],
  });
}

const packaged = { akima: createAkimaSplineInterpolator, spline: createCubicSplineInterpolator };

/**
 * Fitting is not timed, so the judge and the plain loop take the knots' slopes from the library.
 * The rival fits its own, and is held to the same judge.
 */
export function cubicJob(method: (typeof CUBICS)[number], x: Float64Array, y: Float64Array): Job {
  const values = curveValues(x.length);
  const options: CurveOptions = method === "spline" ? { method, ends: "natural" } : { method };
  const slopes = new Float64Array(x.length);
  new Curve(x, values, options).at(x, { slope: slopes });
  const judge = (targets: Float64Array): Judge => cubicJudge(x, values, slopes, targets);
  const rivals: Field = {};
  if (method === "akima" || method === "spline") {
    rivals[`commons-math-interpolation ${method}`] = async () => {
      // Its Akima spline has another rule for the two knots at each end.
      const inner = inRangeTargets(x.subarray(2, -2), PREFIX_TARGETS);
      const out = new Float64Array(inner.length);
      const pass = (await copyOf("curves")).calling(
        { x, values, y: inner, out },
        packaged[method](x, values),
      );
      return { targets: inner.length, run: inBlocks(inner.length, [pass], out), judge: judge(inner) };
    };
  }
  return jobOf(method, x, y, {
    options,
    judge,
    passes: (loops, arrays, locate, intervals) => [locate, loops.cubic(arrays, intervals, slopes)],
    rivals,
  });
}

export function rationalJob(name: string, x: Float64Array, y: Float64Array): Job {
  return jobOf(name, x, y, {
    options: { method: "rational" },
    judge: (targets) => rationalJudge(x, curveValues(x.length), targets),
    passes: (loops, arrays, locate, intervals) => [locate, loops.rational(arrays, intervals)],
  });
}

export function logLogJob(name: string, x: Float64Array, y: Float64Array): Job {
  return jobOf(name, x, y, {
    options: { log: ["x", "values"] },
    judge: (targets) => logLogJudge(x, curveValues(x.length), targets),
    passes: (loops, arrays, locate, intervals) => [locate, loops.logLog(arrays, intervals)],
  });
}
