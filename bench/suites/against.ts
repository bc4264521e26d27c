// This checkout against another commit, side by side, on the cases of the other suites.

import type { Pace } from "../effort.js";
import { curveJob, histogramJob, surfaceJob } from "../jobs/interpolation.js";
import { type Field, type Job, leastBy, raceFields } from "../jobs/job.js";
import { POOL_PLACES, poolJobs, samplersOf, WORKERS } from "../jobs/pool.js";
import { building, everyArray, searching, smallJobs } from "../jobs/search.js";
import { interpJob, keptTableJob, searchSortedJob } from "../jobs/sorted.js";
import { startOnce, starts } from "../jobs/startup.js";
import { inTurn, type Timing } from "../measure.js";
import { COMPARABLE, type Comparable, type Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, figure, type Goal, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { checkout, type Version, versionAt } from "../versions/version.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainAxis, mainGrid, mainTable } from "../workloads/files.js";
import { resampled, series } from "../workloads/series.js";
import { shapedTable } from "../workloads/shapes.js";
import { LONG_TABLE, sweepOf } from "../workloads/sweep.js";
import { inRangeTargets, logUniformTargets, PAPER_TARGETS, sortedTargets } from "../workloads/targets.js";

interface Comparison {
  name: string;
  now: Pick<Timing, "ns" | "spread">;
  before: Pick<Timing, "ns" | "spread">;
}

/** The goal of every case is to take at most a tenth longer. */
const LEAST_SPEED_UP = 0.91;

/** Cases that aim higher, by name. */
const GOALS: Record<string, number> = {
  "SIMD, workspace arrays": 1.15,
  "Surface, workspace arrays": 1.3,
  "new SortedTable, n = 111": 2,
  "new SortedTable, n = 20,000": 2,
  "uniform, n = 100": 1.4,
  "uniform, n = 1,000": 1.4,
  "quake-times.json": 1.4,
  "solar-spectrum.json": 1.2,
  "uranium-cross-section.json": 1.2,
};

const speedUp = ({ now, before }: Comparison): number => before.ns / now.ns;

/** The options, with the two versions. */
interface Contest extends Options {
  versions: readonly [now: Version, before: Version];
}

const targetsFor = ({ quick }: Contest): number => (quick ? PAPER_TARGETS / 5 : PAPER_TARGETS);
const oursOf = (jobs: Job[]): Field => Object.assign({}, ...jobs.map(({ ours }) => ours));

async function compare(
  { versions, quick }: Contest,
  label: string,
  field: Field,
  pace: Pace,
): Promise<Comparison[]> {
  // The two sides of a case take their turns one after the other.
  const sides = Object.entries(field).flatMap(([name, make]) =>
    versions.map((version): [Field, Version] => [{ [name]: make }, version]),
  );
  const timings = (await raceFields(label, sides, quick ? "quick" : pace)).flat();
  return Object.keys(field).map((name, at) => ({ name, now: timings[2 * at], before: timings[2 * at + 1] }));
}

const comparers: Record<Comparable, (contest: Contest) => AsyncGenerator<Comparison>> = {
  async *small(contest) {
    const jobs = smallJobs(mainTable(contest).x, logUniformTargets(targetsFor(contest)));
    yield* await compare(contest, "small batches", oursOf(jobs), "careful");
  },

  async *search(contest) {
    const field = everyArray(mainTable(contest).x, logUniformTargets(targetsFor(contest)));
    yield* await compare(contest, "search", field, "steady");
  },

  async *interpolation(contest) {
    const [{ x }, targets] = [mainAxis(contest), targetsFor(contest)];
    const jobs = [curveJob(x, targets), surfaceJob(mainGrid(contest), targets), histogramJob(x, targets)];
    yield* await compare(contest, "interpolation", oursOf(jobs), "steady");
  },

  async *sorted(contest) {
    const [x, y] = [series("irregular", 100_000), resampled("irregular", 1_000_000)];
    // The short table on which sorted targets gain least.
    const short = shapedTable("steep-fractal", 100);
    const jobs = [
      searchSortedJob("searchSorted, n = 100,000", x, y),
      interpJob("interp, n = 100,000", x, y),
      keptTableJob("kept table, n = 100,000", x, y),
      keptTableJob("kept table, n = 100", short, sortedTargets(short, y.length)),
    ];
    yield* await compare(contest, "sorted targets", oursOf(jobs), "steady");
  },

  async *building(contest) {
    const longest = contest.quick ? 1_000_000 : 10_000_000;
    const tables = [
      ["", mainTable(contest).x],
      ["", shapedTable("uniform", 20_000)],
      ["", shapedTable("uniform", longest)],
      [", with an outlier", shapedTable("outlier", longest)],
    ] as const;
    for (const [remark, x] of tables) {
      const name = `new SortedTable, n = ${count(x.length)}${remark}`;
      yield* await compare(
        contest,
        name,
        { [name]: building(x) },
        x.length > LONG_TABLE ? "quick" : "careful",
      );
    }
  },

  async *shapes(contest) {
    const { real, shapes, sizes } = sweepOf(contest);
    const onTable = (name: string, x: Float64Array, pace: Pace): Promise<Comparison[]> => {
      const y = inRangeTargets(x, contest.quick ? PREFIX_TARGETS : 1_000_000);
      return compare(
        contest,
        name,
        { [name]: (version) => searching(version, { x, y, place: "workspace" }) },
        pace,
      );
    };
    for (const { name, x } of real) yield* await onTable(name, x, "careful");
    for (const size of sizes) {
      const pace = size > LONG_TABLE ? "brisk" : "steady";
      for (const shape of shapes)
        yield* await onTable(`${shape}, n = ${count(size)}`, shapedTable(shape, size), pace);
    }
  },

  async *pool({ quick, versions }) {
    const lengths = quick ? [1e4, 1e6] : [1e3, 1e5, 1e7];
    const pools = versions.map(({ pool }) => new pool.SearchPool({ workers: WORKERS }));
    for (const place of POOL_PLACES) {
      for (const [name, job] of Object.entries(poolJobs)) {
        const pairs = versions.map((version) => job(version, place, Math.max(...lengths)));
        for (const length of lengths) {
          const sides = await Promise.all(pairs.map((pairOf, at) => samplersOf(pairOf(length), pools[at])));
          const [now, before] = await inTurn(
            [sides[0].pooled, sides[1].pooled],
            quick ? 2 : length < 1e7 ? 11 : 5,
          );
          yield { name: `${name}, ${place}, ${count(length)} targets`, now, before };
        }
      }
    }
    await Promise.all(pools.map((pool) => pool.close()));
  },

  async *startup({ quick, versions }) {
    for (const [name, start] of Object.entries(starts)) {
      const samplers = versions.map((version) => () => startOnce(version, start)[2]);
      const [now, before] = await inTurn(samplers, quick ? 3 : 15);
      yield { name, now, before };
    }
  },
};

const UNITS: Partial<Record<Comparable, string>> = { building: "ns an entry", startup: "ms" };

function goalsOf(suite: string, results: readonly Comparison[]): Goal[] {
  const worst = leastBy(results, speedUp);
  return [
    { name: `the least in ${suite}: ${worst.name}`, measured: speedUp(worst), atLeast: LEAST_SPEED_UP },
    ...results
      .filter(({ name }) => name in GOALS)
      .map((result) => ({ name: result.name, measured: speedUp(result), atLeast: GOALS[result.name] })),
  ];
}

export async function run(options: Options): Promise<void> {
  const other = await versionAt(options.commit);
  const contest: Contest = { ...options, versions: [checkout, other] };
  print(`## Against ${other.name}`, method(options.quick), environment());
  const goals = [];
  for (const suite of COMPARABLE.filter((name) => options.only?.includes(name) ?? true)) {
    const results = [];
    for await (const result of comparers[suite](contest)) results.push(result);
    const rows = results.map((result) => [
      result.name,
      withSpread(result.now),
      figure(result.before.ns),
      times(speedUp(result)),
    ]);
    print(table([suite, UNITS[suite] ?? "ns a target", `at ${other.name}`, "speed-up"], rows));
    goals.push(...goalsOf(suite, results));
  }
  print(goalTable(goals));
}
