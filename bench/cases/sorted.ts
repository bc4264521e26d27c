// Time series: ascending targets, and tables that are used once.

import { interp, linear } from "../jobs/curves.js";
import { batch, fieldOf, type Job } from "../jobs/job.js";
import { asOf, counting, searchingSorted, searchingSortedOnce } from "../jobs/search.js";
import { curveJudge } from "../judges/curves.js";
import type { Entry } from "../measure.js";
import { count } from "../report/markdown.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import type { Material } from "../workloads/material.js";
import { nanoseconds, resampled, SPACINGS, type Spacing, series } from "../workloads/series.js";
import { shapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues } from "../workloads/values.js";
import { type Case, type Goals, inSection, kept } from "./case.js";
import { besideNamed } from "./sweeps.js";

const jobs = {
  searchSorted: (x, y) => batch(searchingSortedOnce(x, y)),
  "nearest below": (x, y) => batch(asOf(x, y)),
  "nearest below, in nanoseconds": (x, y) => batch(asOf(nanoseconds(x), nanoseconds(y))),
  interp: (x, y) => batch(interp(x, y), { rivals: x.length === 1000 ? ["d3"] : [] }),
  histogram: (x, y) => batch(counting(x, y)),
  "kept table": (x, y) => batch(searchingSorted(x, y), { place: "workspace" }),
} satisfies Record<string, (x: Float64Array, y: Float64Array) => Job>;

export function sortedCases({ quick }: Material): Case[] {
  const scaled = (length: number): number => (quick && length > 1e4 ? length / 8 : length);
  const caseOf = (call: keyof typeof jobs, spacing: Spacing, [n, m]: number[], goals: Goals) => ({
    name: `ascending ${call}, ${spacing}, n = ${count(scaled(n))}, m = ${count(scaled(m))}`,
    job: () =>
      jobs[call](
        series(spacing, scaled(n)),
        kept(`${m} ${spacing}`, () => resampled(spacing, scaled(m))),
      ),
    goals,
    chart: call === "interp" && n === 1000 ? "interp, numbers in order" : undefined,
    isInEveryEngine: n === 1000 && (call === "interp" || call === "searchSorted"),
  });
  const dense = (["searchSorted", "nearest below", "interp", "histogram"] as const).flatMap((call) => [
    caseOf(call, "irregular", [1000, 1e6], { overLoop: 1.2 }),
    caseOf(call, "irregular", [10_000, 1e6], { overLoop: 1 }),
  ]);
  const long = SPACINGS.flatMap((spacing) => {
    const overLoop = spacing === "irregular" ? 2 : 1.2;
    return [
      ...(["searchSorted", "interp"] as const).flatMap((call) => [
        caseOf(call, spacing, [1e5, 1e6], { overLoop }),
        caseOf(call, spacing, [1e6, 1e6], {
          overLoop,
          overRelease: call === "interp" && spacing === "almost even" ? 1.3 : undefined,
        }),
        caseOf(call, spacing, [1e6, 131_072], { overLoop: 1 }),
      ]),
      caseOf("kept table", spacing, [1e6, 2e6], { overLoop: 3 }),
    ];
  });
  const sizes = "m ascending targets in a table of n. Calls are one-shots on ordinary arrays, but";
  return [
    ...inSection(
      { suite: "sorted", title: "Many targets to an entry", about: `${sizes} a histogram's table is kept.` },
      [...dense, caseOf("nearest below, in nanoseconds", "irregular", [10_000, 1e6], { overRelease: 1.8 })],
    ),
    ...inSection(
      {
        suite: "sorted",
        title: "Two long series",
        about: `${sizes} a "kept table" is \`searchSorted\` in a workspace.`,
      },
      long,
    ),
  ];
}

const COPYING = "copying its two arrays";

function copying(x: Float64Array, values: Float64Array): Entry {
  const copy = new Float64Array(2 * x.length);
  const run = (): Float64Array => {
    copy.set(x);
    copy.set(values, x.length);
    return copy;
  };
  const accepts = (copied: number, at: number): boolean => copied === (x[at] ?? values[at - x.length]);
  return { targets: 1, run, judge: { length: copy.length, accepts } };
}

function oneValueJob(x: Float64Array): Job {
  const [values, y, answer] = [
    curveValues(x.length),
    inRangeTargets(x, PREFIX_TARGETS / 4),
    new Float64Array(1),
  ];
  const work = linear(x, y);
  const { "d3 bisectRight, then a line": d3 } = work.rivals ?? {};
  return {
    ours: ({ interp }) => ({
      targets: 1,
      run: () => answer.fill(interp(y[0], x, values)),
      judge: curveJudge(x, values, y.subarray(0, 1)),
    }),
    loops: fieldOf(work, { "bisection, one by one": work.single ?? d3, "d3 bisectRight": d3 }, y.length),
    yardsticks: { [COPYING]: () => copying(x, values) },
  };
}

export function usedOnceCases({ quick }: Material): Case[] {
  const n = quick ? 1e5 : 1e6;
  const long = (): Float64Array => kept(`${n} times`, () => series("irregular", n));
  const about =
    `Shuffled targets, in an irregular table of ${count(n)} unless the row says otherwise. A one-shot call copies ` +
    "its table and checks its order, and a plain loop does neither.";
  return inSection({ suite: "sorted", title: "A table that is used once", about }, [
    ...[100, 10_000].map((m) => ({
      name: `one-shot searchSorted, ${count(m)} targets in a long table`,
      job(): Job {
        // The loops run other targets too, or their few cache lines would always be warm.
        const y = inRangeTargets(long(), PREFIX_TARGETS, 2);
        const { loops } = batch(searchingSortedOnce(long(), y));
        return { ours: batch(searchingSortedOnce(long(), y.subarray(0, m))).ours, loops };
      },
    })),
    {
      name: "one-shot interp, one target in a long table",
      job: () => oneValueJob(long()),
      goals: { within: { [COPYING]: 2 } },
    },
    {
      name: "one-shot search, 10,000 targets in 1,000 times in bursts within bursts",
      job: () => besideNamed(shapedTable("nested-bursts", 1000), 10_000),
      goals: { within: { binary: 1.3 } },
    },
  ]);
}
