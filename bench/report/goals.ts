// The end of a run: the cases that lose, each goal's verdict, and the cases that have become slower.

import type { Goals } from "../cases/case.js";
import { leastBy } from "../measure.js";
import { RELEASE } from "../options.js";
import { figure, type Goal, goalTable, marginOf, table, times } from "./markdown.js";
import { bySection, grouped, type Row } from "./results.js";

/** Beside another version, a case may take a tenth longer. */
const MOST_SLOWING = 1.1;

/** A goal, and what it has in common with the same goal of other cases. */
type Verdict = Goal & { kind: string };

/** Over the baseline. A case that has none does not lose. */
export const speedUpOf = ({ ours, baseline }: Row): number => (baseline ? baseline.ns / ours.ns : Infinity);

function verdictsOn(row: Row, goals: Goals, other: string | undefined): Verdict[] {
  const { ours, baseline, other: before, yardsticks = {}, bytes } = row;
  const { overLoop, overRelease, within = {}, mostNs, mostBytes } = goals;
  const beside = ([name, most]: [string, number]) => {
    const share = ours.ns / yardsticks[name].ns;
    return most < 1
      ? { kind: `over "${name}"`, measured: 1 / share, atLeast: 1 / most }
      : { kind: `time over that of "${name}"`, measured: share, atMost: most };
  };
  const all = [
    overLoop && baseline && { kind: "over the baseline", measured: speedUpOf(row), atLeast: overLoop },
    overRelease &&
      before &&
      other === RELEASE && { kind: `over ${other}`, measured: before.ns / ours.ns, atLeast: overRelease },
    ...Object.entries(within)
      .filter(([name]) => name in yardsticks)
      .map(beside),
    mostNs && { kind: "time", measured: ours.ns, atMost: mostNs, unit: " ns" },
    mostBytes && bytes && { kind: "size, an entry", measured: bytes, atMost: mostBytes, unit: " bytes" },
  ];
  return all.flatMap((verdict) => (verdict ? [{ ...verdict, name: `${row.name}: ${verdict.kind}` }] : []));
}

/** Of a goal that a whole sweep shares: each miss, or else the case that comes nearest to one. */
function worstOf(verdicts: readonly Verdict[]): Goal[] {
  return grouped(verdicts, ({ kind }) => kind).flatMap(([, same]) => {
    const missed = same.filter((goal) => marginOf(goal) < 1);
    const worst = leastBy(same, marginOf);
    if (missed.length > 0 || same.length === 1) return missed.length > 0 ? missed : same;
    return [{ ...worst, name: `${worst.name} (the worst of ${same.length})` }];
  });
}

function goalsText(title: string, goals: readonly Goal[]): string[] {
  const met = goals.filter((goal) => marginOf(goal) >= 1).length;
  return goals.length > 0 ? [`## ${title}`, `Met: ${met} of ${goals.length}.`, goalTable(goals)] : [];
}

function lossesText(rows: readonly Row[]): string[] {
  if (!rows.some(({ baseline }) => baseline)) return [];
  const lines = rows
    .filter((row) => speedUpOf(row) < 1)
    .map((row) => [row.name, row.baseline?.name ?? "", times(speedUpOf(row))]);
  return ["## Losing cases", lines.length > 0 ? table(["case", "baseline", "speed-up"], lines) : "None."];
}

function slowerText(rows: readonly Row[], other: string | undefined): string[] {
  const raced = rows.flatMap(({ name, ours, other: before, goals }) =>
    before ? [{ name, now: ours.ns, before: before.ns, most: goals?.mostSlowing ?? MOST_SLOWING }] : [],
  );
  if (raced.length === 0) return [];
  const lines = raced
    .filter(({ now, before, most }) => now > most * before)
    .map(({ name, now, before }) => [name, figure(now), figure(before), times(before / now)]);
  return [
    `## Slower than ${other}`,
    `Cases that take over a tenth longer: ${lines.length} of ${raced.length}.`,
    ...(lines.length > 0 ? [table(["case", "time", `at ${other}`, `over ${other}`], lines)] : []),
  ];
}

/** `other` names the other version, and `more` are goals that belong to no row. */
export function summaryText(rows: readonly Row[], other?: string, more: readonly Goal[] = []): string[] {
  const verdicts = (which: "goals" | "aims"): Goal[] =>
    bySection(rows).flatMap((same) => {
      const all = same.flatMap((row) => verdictsOn(row, row[which] ?? {}, other));
      return same[0].cell ? worstOf(all) : all;
    });
  return [
    ...lossesText(rows),
    ...goalsText("Goals", [...verdicts("goals"), ...more]),
    ...goalsText("Further aims", verdicts("aims")),
    ...slowerText(rows, other),
  ];
}
