// Default options on every kind of table, in search of the slowest.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { SortedTable } from "simd-search";
import { algorithmsFor, LONGEST_LINEAR } from "../contestants/algorithms.js";
import { indexBytes, library } from "../contestants/library.js";
import { effortFor } from "../effort.js";
import { type Job, leastBy, type Row, raceJobs, speedUp } from "../jobs/job.js";
import { bisections } from "../jobs/search.js";
import { searchMerges } from "../jobs/sorted.js";
import { race, stopwatch } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, figure, type Goal, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { PREFIX_TARGETS, workspaceCourse } from "../workloads/course.js";
import type { NamedTable } from "../workloads/files.js";
import { shapedTable } from "../workloads/shapes.js";
import { LONG_TABLE, sweepOf } from "../workloads/sweep.js";
import { inRangeTargets } from "../workloads/targets.js";

const TARGETS = 1_000_000;
const LONGEST_CHALLENGE = 1_000_000;

interface Result {
  name: string;
  length: number;
  /** Races on targets in random order, and in ascending order. */
  shuffled: Row;
  sorted: Row;
  /** The time of "auto" over that of the best named algorithm. */
  autoOverBest: number;
  buildNs: number;
  bytes: number;
}

/**
 * The fastest named algorithm other than auto's choice, by a short heat. Its quoted time comes from
 * a later race, so luck here does not count.
 */
function challengerOf(label: string, auto: SortedTable, x: Float64Array, y: Float64Array): SortedTable {
  const course = workspaceCourse(x, y.subarray(0, PREFIX_TARGETS / 4));
  const others = algorithmsFor(x.length)
    .filter(
      (algorithm) => algorithm !== auto.algorithm && !(x.length > LONG_TABLE && algorithm.startsWith("hunt")),
    )
    .map((algorithm) => new SortedTable(x, { algorithm }));
  const contestants = others.map((one) => library(one.algorithm, course, one));
  const timings = race(contestants, effortFor(`${label}: heat`, "once"));
  return leastBy(others, (one) => timings[one.algorithm].ns);
}

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

function buildNsPerEntry(x: Float64Array): number {
  const calls = Math.ceil(20_000 / x.length);
  const sample = (): number => {
    // A long table's memory would otherwise set off the collection of what earlier races left behind.
    if (x.length > LONG_TABLE) collectGarbage();
    return (1e9 * stopwatch(() => new SortedTable(x), calls)) / calls / x.length;
  };
  return Math.min(sample(), sample());
}

async function measure({ name, x }: NamedTable, quick: boolean): Promise<Result> {
  const label = `${name}, n = ${count(x.length)}`;
  const y = inRangeTargets(x, quick ? PREFIX_TARGETS : TARGETS);
  const ascending = y.toSorted();
  const auto = new SortedTable(x);
  // A workspace each, or two long tables would compete for its room for tables.
  const entry = (table: SortedTable, targets: Float64Array) => () =>
    library(label, workspaceCourse(x, targets), table);
  const jobs: Job[] = [
    { ours: { sorted: entry(auto, ascending) }, loops: searchMerges(x, ascending) },
    { ours: { shuffled: entry(auto, y) }, loops: bisections(x, y) },
  ];
  if (x.length <= LONGEST_CHALLENGE) jobs[1].ours.challenger = entry(challengerOf(label, auto, x, y), y);
  const pace = quick || x.length > LONG_TABLE ? "quick" : "brisk";
  const [sorted, shuffled, challenger = shuffled] = await raceJobs(label, jobs, pace);
  return {
    name,
    length: x.length,
    shuffled,
    sorted,
    autoOverBest: Math.max(1, shuffled.timing.ns / challenger.timing.ns),
    buildNs: buildNsPerEntry(x),
    bytes: indexBytes(auto) / x.length,
  };
}

function realTable(results: readonly Result[]): string {
  return table(
    ["table", "n", "ns a target", "baseline", "its ns", "speed-up"],
    results.map(({ name, length, shuffled }) => [
      name,
      count(length),
      withSpread(shuffled.timing),
      shuffled.baseline.name,
      figure(shuffled.baseline.ns),
      times(speedUp(shuffled)),
    ]),
  );
}

/** A row for each shape, and a column for each length. */
function shapeTable(rows: readonly Result[][]): string {
  return table(
    ["ns a target, and speed-up", ...rows[0].map(({ length }) => count(length))],
    rows.map((row) => [
      row[0].name,
      ...row.map(({ shuffled }) => `${figure(shuffled.timing.ns)}, ${times(speedUp(shuffled))}`),
    ]),
  );
}

function printWorstCases(all: readonly Result[]): void {
  const worst = (what: string, among: readonly Result[], key: (result: Result) => number, sign: 1 | -1) => {
    const result = leastBy(among, (one) => sign * key(one));
    return { name: `${what}: ${result.name}, n = ${count(result.length)}`, measured: key(result) };
  };
  const goals: Goal[] = [
    { ...worst("least speed-up", all, ({ shuffled }) => speedUp(shuffled), 1), atLeast: 1 },
    { ...worst("least speed-up with sorted targets", all, ({ sorted }) => speedUp(sorted), 1), atLeast: 1 },
    { ...worst("auto's time over the best named", all, ({ autoOverBest }) => autoOverBest, -1), atMost: 1.1 },
  ];
  const huge = all.filter(({ length }) => length >= 10_000_000);
  if (huge.length > 0) {
    goals.push(
      { ...worst("longest build, an entry", huge, ({ buildNs }) => buildNs, -1), atMost: 50, unit: " ns" },
      { ...worst("largest index, an entry", huge, ({ bytes }) => bytes, -1), atMost: 32, unit: " bytes" },
    );
  }
  print("### Worst cases", goalTable(goals));
}

export async function run(options: Options): Promise<void> {
  const { quick } = options;
  const { real, shapes, sizes } = sweepOf(options);
  print(
    "## Any table",
    `Default options, with ${count(quick ? PREFIX_TARGETS : TARGETS)} in-range targets on workspace arrays. ` +
      `Not tried as the best named algorithm: linear past ${count(LONGEST_LINEAR)} entries, the hunts past ` +
      `${count(LONG_TABLE)}, and any past ${count(LONGEST_CHALLENGE)}. ${method(quick)}`,
    environment(["d3-array"]),
  );
  const fromFiles = [];
  for (const file of real) fromFiles.push(await measure(file, quick));
  if (fromFiles.length > 0) print(realTable(fromFiles));

  const generated = shapes.map((): Result[] => []);
  for (const size of sizes) {
    for (const [at, name] of shapes.entries())
      generated[at].push(await measure({ name, x: shapedTable(name, size) }, quick));
  }
  if (generated.length > 0) print(shapeTable(generated));
  printWorstCases([...fromFiles, ...generated.flat()]);
}
