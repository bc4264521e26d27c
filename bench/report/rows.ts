// Tables and goals from the rows of a race.

import { type Row, rowOf, speedUp } from "../jobs/job.js";
import { figure, type Goal, table, times, withSpread } from "./markdown.js";

/** `head` names the first column. */
export function rowTable(rows: readonly Row[], head: string = "case"): string {
  return table(
    [head, "ns a target", "baseline", "its ns", "speed-up"],
    rows.map((row) => [
      row.timing.name,
      withSpread(row.timing),
      row.baseline.name,
      figure(row.baseline.ns),
      times(speedUp(row)),
    ]),
  );
}

/** The goal that one case takes at most so many times as long as another. */
export function timeGoal(rows: readonly Row[], name: string, other: string, atMost: number): Goal {
  const measured = rowOf(rows, name).timing.ns / rowOf(rows, other).timing.ns;
  return { name: `time of "${name}" over "${other}"`, measured, atMost };
}
