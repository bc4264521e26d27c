// Default options on every kind of table, in search of the slowest.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type Algorithm, SortedTable } from "simd-search";
import { algorithmsFor, LONGEST_LINEAR } from "../contestants/algorithms.js";
import { d3Loops, overD3 } from "../contestants/d3.js";
import { indexBytes, library } from "../contestants/library.js";
import { effortFor } from "../effort.js";
import { race, stopwatch, summarise, type Timings } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, figure, type Goal, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { goalsOverD3, OVER_D3 } from "../report/over-d3.js";
import { type Course, PREFIX_TARGETS, prefixOf, workspaceCourse } from "../workloads/course.js";
import { type NamedTable, readTable, readTables } from "../workloads/files.js";
import { shapedTable, shapes } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

const SIZES = [100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];
const QUICK_SIZES = [1000];
const TARGETS = 1_000_000;

/** Longer tables get fewer rounds and fewer contestants, as each takes so long. */
const LONG_TABLE = 100_000;

interface Result {
  name: string;
  length: number;
  chosen: Algorithm;
  best: Algorithm;
  /** The time of "auto" over that of the best named algorithm. */
  autoOverBest: number;
  /** Races on targets in random order, and in ascending order. */
  shuffled: Timings;
  sorted: Timings;
  buildNs: number;
  bytes: number;
}

/**
 * The fastest named algorithm that is not auto's own index again, by a short heat. Its quoted time
 * comes from a later race, so luck here does not count.
 */
function challengerOf(
  label: string,
  auto: SortedTable,
  course: Course,
): { challenger: SortedTable; hasTwin: boolean } {
  const isLong = auto.length > LONG_TABLE;
  const named = algorithmsFor(auto.length)
    .filter((algorithm) => !(isLong && algorithm.startsWith("hunt")))
    .map((algorithm) => new SortedTable(course.x, { algorithm }));
  const others = named.filter(
    (one) => one.algorithm !== auto.algorithm || indexBytes(one) !== indexBytes(auto),
  );
  const contestants = others.map((one) => library(one.algorithm, course, one));
  const timings = race(contestants, effortFor(`${label}: heat`, isLong ? "once" : "quick"));
  return {
    challenger: leastBy(others, (one) => timings[one.algorithm].ns),
    hasTwin: others.length < named.length,
  };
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
  return summarise([sample(), sample(), sample()]).ns;
}

function leastBy<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  return items.reduce((least, item) => (key(item) < key(least) ? item : least));
}

function measure({ name, x }: NamedTable, quick: boolean): Result {
  const label = `${name}, n = ${count(x.length)}`;
  const y = inRangeTargets(x, quick ? PREFIX_TARGETS : TARGETS);
  const auto = new SortedTable(x);
  const { challenger, hasTwin } = challengerOf(
    label,
    auto,
    workspaceCourse(x, y.subarray(0, PREFIX_TARGETS)),
  );
  // A workspace each, or two long tables would compete for its room for tables.
  const [course, otherCourse] = [workspaceCourse(x, y), workspaceCourse(x, y)];
  const field = [library("auto", course, auto), ...d3Loops(prefixOf(course))];
  const slow = quick || x.length > LONG_TABLE;
  const shuffled = race(
    [library("challenger", otherCourse, challenger), ...field],
    effortFor(label, slow ? "quick" : "brisk"),
  );

  const ratio = shuffled.auto.ns / shuffled.challenger.ns;
  // Racing an index against itself would measure only noise.
  const isBest = hasTwin && ratio <= 1;

  course.y.sort();
  const sorted = race(field, effortFor(`${label}: sorted`, "quick"));
  return {
    name,
    length: x.length,
    chosen: auto.algorithm,
    best: (isBest ? auto : challenger).algorithm,
    autoOverBest: isBest ? 1 : ratio,
    shuffled,
    sorted,
    buildNs: buildNsPerEntry(x),
    bytes: indexBytes(auto) / x.length,
  };
}

const leadOverD3 = ({ shuffled }: Result): number => Math.min(...overD3(shuffled, "auto"));
const describe = ({ name, length }: Result): string => `${name}, n = ${count(length)}`;

function resultTable(results: readonly Result[]): string {
  const head = ["table", "n", "auto picks", "ns a target", ...OVER_D3, "best named", "auto's time over its"];
  return table(
    [...head, "sorted targets, ns", "sorted, over the faster d3", "build, ns an entry", "bytes an entry"],
    results.map((result) => [
      result.name,
      count(result.length),
      result.chosen,
      withSpread(result.shuffled.auto),
      ...overD3(result.shuffled, "auto").map(times),
      result.best,
      times(result.autoOverBest),
      withSpread(result.sorted.auto),
      times(Math.min(...overD3(result.sorted, "auto"))),
      figure(result.buildNs),
      figure(result.bytes),
    ]),
  );
}

/** Each goal, against the table that comes nearest to missing it. */
function printGoals(real: readonly Result[], generated: readonly Result[]): void {
  const all = [...real, ...generated];
  const groups = [
    { kind: "real table", results: real, atLeast: 60 },
    { kind: "generated table", results: generated, atLeast: 30 },
  ].filter(({ results }) => results.length > 0);
  // The two d3 loops need not have the same worst table.
  const speeds = groups.flatMap(({ kind, results, atLeast }) => {
    const worst = OVER_D3.map((_, loop) =>
      leastBy(results, ({ shuffled }) => overD3(shuffled, "auto")[loop]),
    );
    return [...new Set(worst)].map((result) => ({
      name: `worst ${kind}: ${describe(result)}`,
      ratios: overD3(result.shuffled, "auto"),
      atLeast,
    }));
  });

  const most = (what: string, results: readonly Result[], key: (result: Result) => number) => {
    const worst = leastBy(results, (result) => -key(result));
    return { name: `${what}: ${describe(worst)}`, measured: key(worst) };
  };
  const goals: Goal[] = [
    { ...most("auto's time over the best named", all, (result) => result.autoOverBest), atMost: 1.1 },
  ];
  const huge = all.filter(({ length }) => length >= 10_000_000);
  if (huge.length > 0) {
    goals.push(
      { ...most("build time an entry", huge, ({ buildNs }) => buildNs), atMost: 50, unit: " ns" },
      { ...most("index size an entry", huge, ({ bytes }) => bytes), atMost: 32, unit: " bytes" },
    );
  }

  const closest = leastBy(all, leadOverD3);
  const slowest = leastBy(all, ({ shuffled }) => -shuffled.auto.ns);
  print(
    "### Worst cases",
    goalsOverD3(speeds),
    goalTable(goals),
    `The worst case is ${describe(closest)}: ${times(leadOverD3(closest))} the faster d3 loop. ` +
      `The longest time is that of ${describe(slowest)}: ${figure(slowest.shuffled.auto.ns)} ns a target.`,
  );
}

function realTables({ table, tables }: Options): NamedTable[] {
  const found = [...(table ? [readTable(table)] : []), ...(tables ? readTables(tables) : [])];
  for (const { name, x } of found) {
    if (x.length < 2 || !x.every(Number.isFinite))
      throw new Error(`${name}: expected 2 entries or more, all finite`);
  }
  return found;
}

export function run(options: Options): void {
  const { quick, sizes = quick ? QUICK_SIZES : SIZES } = options;
  const wantsReal = options.shapes?.includes("real") ?? !options.sizes;
  const files = wantsReal ? realTables(options) : [];
  if (options.shapes?.includes("real") && files.length === 0) {
    throw new Error("--shape real: expected --table FILE, or tables in the folder SIMD_SEARCH_TABLES");
  }
  const wanted = shapes.filter((shape) => options.shapes?.includes(shape) ?? true);

  print(
    "## Table shapes",
    `Default options, with ${count(quick ? PREFIX_TARGETS : TARGETS)} in-range targets on workspace arrays. ` +
      `The d3 loop runs ${count(PREFIX_TARGETS)} of them. Where the best named algorithm builds auto's own index, ` +
      `their ratio is 1 by identity. Not tried as the best: linear past ${count(LONGEST_LINEAR)} entries, and the hunts ` +
      `past ${count(LONG_TABLE)}. ${method(quick)}`,
    environment(["d3-array"]),
  );
  const section = (title: string, results: Result[]): Result[] => {
    if (results.length > 0) print(`### ${title}`, resultTable(results));
    return results;
  };
  const real = section(
    "Real tables",
    files.map((file) => measure(file, quick)),
  );
  const generated = sizes.flatMap((size) =>
    section(
      `Generated tables of ${count(size)}`,
      wanted.map((name) => measure({ name, x: shapedTable(name, size) }, quick)),
    ),
  );
  printGoals(real, generated);
}
