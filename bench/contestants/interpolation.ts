// The fields of the Curve, Surface and histogram races. Targets are in range, and axes ascend.

import { bin } from "d3-array";
import { type Build, Curve, SortedTable, Surface, Workspace } from "simd-search";
import type { Answers, Contestant, Judge } from "../measure.js";
import { curveJudge, histogramJudge, surfaceJudge } from "../oracle.js";
import { copyInto, PREFIX_TARGETS } from "../workloads/course.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues, type Grid } from "../workloads/values.js";
import { d3Variants } from "./d3.js";
import { numpyInterp } from "./numpy.js";

export const MAIN_ENTRY = "SIMD, workspace arrays";

export const RIVAL_TARGETS = 4 * PREFIX_TARGETS;

/** The targets' coordinates along each axis, and room for their values. */
interface Arrays {
  targets: Float64Array[];
  out: Float64Array;
}

function arraysFor(axes: Float64Array[], count: number): Record<"shared" | "ordinary" | "prefix", Arrays> {
  const targets = axes.map((axis, at) => inRangeTargets(axis, count, at + 1));
  const workspace = new Workspace({ bytes: 8 * count * (axes.length + 1) });
  const out = new Float64Array(count).fill(-1);
  const start = (array: Float64Array): Float64Array => array.subarray(0, RIVAL_TARGETS);
  return {
    shared: { targets: targets.map((array) => copyInto(workspace, array)), out: copyInto(workspace, out) },
    ordinary: { targets, out },
    prefix: { targets: targets.map(start), out: start(out) },
  };
}

interface Job {
  judge(arrays: Arrays): Judge;
  library(arrays: Arrays, build: Build): () => Answers;
  d3(arrays: Arrays, variant: (typeof d3Variants)[number]): () => Answers;
  /** A further rival. */
  rival?(arrays: Arrays, judge: Judge): Contestant;
}

function field(axes: Float64Array[], count: number, job: Job): Contestant[] {
  const { shared, ordinary, prefix } = arraysFor(axes, count);
  const whole = { targets: count, judge: job.judge(ordinary) };
  const part = { targets: prefix.out.length, judge: job.judge(prefix) };
  return [
    { name: MAIN_ENTRY, run: job.library(shared, "simd"), ...whole },
    { name: "scalar, workspace arrays", run: job.library(shared, "scalar"), ...whole },
    { name: "SIMD, ordinary arrays", run: job.library(ordinary, "simd"), ...whole },
    ...(job.rival ? [job.rival(prefix, part.judge)] : []),
    ...d3Variants.map((variant) => ({ name: variant.name, run: job.d3(prefix, variant), ...part })),
  ];
}

export function curveField(x: Float64Array, count: number): Contestant[] {
  const values = curveValues(x.length);
  return field([x], count, {
    judge: ({ targets: [y] }) => curveJudge(x, values, y),
    library({ targets: [y], out }, build) {
      const curve = new Curve(x, values, { build });
      return () => curve.at(y, { out });
    },
    d3({ targets: [y], out }, { loops, convert }) {
      const knots = convert(x);
      return () => loops.curve(knots, values, y, out);
    },
    rival: ({ targets: [y] }, judge) => numpyInterp(x, values, y, judge),
  });
}

export function surfaceField(grid: Grid, count: number): Contestant[] {
  const { x, y, values } = grid;
  return field([x, y], count, {
    judge: ({ targets: [xs, ys] }) => surfaceJudge(grid, xs, ys),
    library({ targets: [xs, ys], out }, build) {
      const surface = new Surface(x, y, values, { build });
      return () => surface.at(xs, ys, { out });
    },
    d3({ targets: [xs, ys], out }, { loops, convert }) {
      const [rows, columns] = [x, y].map(convert);
      return () => loops.surface(rows, columns, values, xs, ys, out);
    },
  });
}

export function histogramField(x: Float64Array, count: number): Contestant[] {
  const out = new Uint32Array(x.length - 1);
  return field([x], count, {
    judge: ({ targets: [y] }) => histogramJudge(x, y),
    library({ targets: [y] }, build) {
      const table = new SortedTable(x, { build });
      return () => table.histogram(y, { out });
    },
    d3({ targets: [y] }, { loops, convert }) {
      const edges = convert(x);
      return () => loops.histogram(edges, y, out);
    },
    rival({ targets: [y] }, judge) {
      // It would copy any other type of array into a number[] first.
      const list = Array.from(y);
      const binner = bin()
        .domain([x[0], x[x.length - 1]])
        .thresholds(Array.from(x.subarray(1, -1)));
      const run = (): Uint32Array => Uint32Array.from(binner(list), (members) => members.length);
      return { name: "d3 bin", targets: y.length, run, judge };
    },
  });
}
