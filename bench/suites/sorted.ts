// Resampling a time series, where a plain merge is hard to beat, and tables that are used only once.

import { type Job, type Row, raceJobs, speedUp } from "../jobs/job.js";
import {
  COPYING,
  fewTargetsJob,
  interpJob,
  keptTableJob,
  oneValueJob,
  searchSortedJob,
} from "../jobs/sorted.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, type Goal, goalTable, print } from "../report/markdown.js";
import { rowTable, timeGoal } from "../report/rows.js";
import { resampled, SPACINGS, type Spacing, series } from "../workloads/series.js";

const oneShots = { searchSorted: searchSortedJob, interp: interpJob };

/** Entries, targets, and the least speed-up for each spacing. */
const cases: {
  jobs: typeof oneShots | { "kept table": typeof keptTableJob };
  n: number;
  m: number;
  goals: Record<Spacing, number>;
}[] = [
  { jobs: oneShots, n: 1e6, m: 1e6, goals: { irregular: 2, "almost even": 1.2 } },
  { jobs: oneShots, n: 1e5, m: 1e6, goals: { irregular: 2, "almost even": 1.2 } },
  { jobs: oneShots, n: 1e6, m: 131_072, goals: { irregular: 1, "almost even": 1 } },
  { jobs: { "kept table": keptTableJob }, n: 1e6, m: 2e6, goals: { irregular: 3, "almost even": 3 } },
];

export async function run({ quick }: Options): Promise<void> {
  const pace = quick ? "quick" : "steady";
  const rows: Row[] = [];
  const goals: Goal[] = [];
  for (const spacing of SPACINGS) {
    for (const { jobs, n, m, goals: least } of cases) {
      const [x, y] = [series(spacing, n), resampled(spacing, m)];
      const label = `${spacing}, n = ${count(n)}, m = ${count(m)}`;
      const field = Object.entries(jobs).map(([call, job]): Job => job(`${call}, ${label}`, x, y));
      for (const row of await raceJobs(label, field, pace)) {
        rows.push(row);
        goals.push({ name: row.timing.name, measured: speedUp(row), atLeast: least[spacing] });
      }
    }
  }

  const x = series("irregular", 1e6);
  const oneValue = "interp, one target";
  const few = [100, 10_000].map((m) => fewTargetsJob(`searchSorted, ${count(m)} shuffled targets`, x, m));
  const once = await raceJobs("a long table, used once", [...few, oneValueJob(oneValue, x)], pace);
  print(
    "## Sorted targets",
    "m ascending targets in a table of n. One-shot calls are on ordinary arrays with `out`, and the kept table's " +
      `are in a workspace. ${method(quick)}`,
    environment(),
    rowTable(rows),
    "### A long table, used once",
    `A few targets in an irregular table of ${count(x.length)}.`,
    rowTable(once.filter(({ timing }) => timing.name !== COPYING)),
    goalTable([...goals, timeGoal(once, oneValue, COPYING, 2)]),
  );
}
