// Time series: ascending targets, and long tables that are used once.

import { curveJudge } from "../judges/curves.js";
import { rankJudge } from "../judges/search.js";
import { BLOCK, inBlocks } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { CurveArrays } from "../loops/curves.js";
import type { Pass } from "../loops/pass.js";
import type { Entry } from "../measure.js";
import { ascending, PREFIX_TARGETS } from "../workloads/course.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues } from "../workloads/values.js";
import type { Field, Job } from "./job.js";
import { placed } from "./place.js";
import { bisections } from "./search.js";

type Merge = "merge" | "branchlessMerge";

export function searchMerges(table: Float64Array, y: Float64Array): Field {
  const x = ascending(table);
  const loop = (name: Merge) => async (): Promise<Entry> => {
    const out = new Int32Array(y.length);
    const pass = (await copyOf("merges"))[name](x, y, out, -1);
    return { targets: y.length, run: inBlocks(y.length, [pass], out), judge: rankJudge(x, y) };
  };
  return { merge: loop("merge"), "branchless merge": loop("branchlessMerge") };
}

function curveMerges(arrays: CurveArrays): Field {
  const { x, values, y, out } = arrays;
  const entry = (...passes: Pass[]): Entry => ({
    targets: y.length,
    run: inBlocks(y.length, passes, out),
    judge: curveJudge(x, values, y),
  });
  const thenLines = (name: Merge) => async (): Promise<Entry> => {
    const [loops, intervals] = [await copyOf("merges"), new Int32Array(BLOCK)];
    return entry(loops[name](x.subarray(1, -1), y, intervals, BLOCK - 1), loops.chords(arrays, intervals));
  };
  return {
    merge: async () => entry((await copyOf("merges")).mergedLines(arrays)),
    "merge, then lines": thenLines("merge"),
    "branchless merge": thenLines("branchlessMerge"),
  };
}

export function searchSortedJob(name: string, x: Float64Array, y: Float64Array): Job {
  const out = new Int32Array(y.length);
  const ours: Field[string] = ({ library }) => ({
    targets: y.length,
    run: () => library.searchSorted(x, y, { side: "right", out }),
    judge: rankJudge(x, y),
  });
  return { ours: { [name]: ours }, loops: searchMerges(x, y) };
}

export function interpJob(name: string, x: Float64Array, y: Float64Array): Job {
  const [values, out] = [curveValues(x.length), new Float64Array(y.length)];
  const ours: Field[string] = ({ library }) => ({
    targets: y.length,
    run: () => library.interp(y, x, values, { out }),
    judge: curveJudge(x, values, y),
  });
  return { ours: { [name]: ours }, loops: curveMerges({ x, values, y, out }) };
}

/** A table that is built beforehand, on workspace arrays. */
export function keptTableJob(name: string, x: Float64Array, y: Float64Array): Job {
  const ours: Field[string] = (version) => {
    const [targets, out] = placed(version, "workspace", [y, new Int32Array(y.length)]);
    const table = new version.library.SortedTable(x);
    const run = (): Int32Array => table.searchSorted(targets, { side: "right", out });
    return { targets: y.length, run, judge: rankJudge(x, y) };
  };
  return { ours: { [name]: ours }, loops: searchMerges(x, y) };
}

/** A one-shot call on a few shuffled targets. It reads the whole table to check it, and a bisection does not. */
export function fewTargetsJob(name: string, x: Float64Array, count: number): Job {
  // The loops run other targets too, or their few cache lines would always be warm.
  const y = inRangeTargets(x, PREFIX_TARGETS);
  return { ours: searchSortedJob(name, x, y.subarray(0, count)).ours, loops: bisections(x, y) };
}

export const COPYING = "copying its two arrays";

export function oneValueJob(name: string, x: Float64Array): Job {
  const [values, y] = [curveValues(x.length), inRangeTargets(x, PREFIX_TARGETS / 4)];
  const [answer, out] = [new Float64Array(1), new Float64Array(y.length)];
  const thenLine = (search: "singleBisection" | "d3Loop") => async (): Promise<Entry> => {
    const intervals = new Int32Array(y.length);
    const locate = (await copyOf("search"))[search](x.subarray(1, -1), y, intervals);
    const lines = (await copyOf("merges")).chords({ x, values, y, out }, intervals);
    const run = (): Float64Array => {
      locate(0, y.length);
      lines(0, y.length);
      return out;
    };
    return { targets: y.length, run, judge: curveJudge(x, values, y) };
  };
  return {
    ours: {
      [name]: ({ library }) => ({
        targets: 1,
        run: () => answer.fill(library.interp(y[0], x, values)),
        judge: curveJudge(x, values, y.subarray(0, 1)),
      }),
      [COPYING]() {
        const copy = new Float64Array(2 * x.length);
        const run = (): Float64Array => {
          copy.set(x);
          copy.set(values, x.length);
          return copy;
        };
        const accepts = (copied: number, at: number): boolean => copied === (x[at] ?? values[at - x.length]);
        return { targets: 1, run, judge: { length: copy.length, accepts } };
      },
    },
    loops: { "bisection, one by one": thenLine("singleBisection"), "d3 bisectRight": thenLine("d3Loop") },
  };
}
