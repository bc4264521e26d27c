// The Markdown of a run: a table for each section, the cases that lose, and each goal's verdict.

import type { Case, Goals, Section } from "../cases/case.js";
import { leastBy } from "../measure.js";
import { RELEASE } from "../options.js";
import type { Result, Time } from "../race.js";
import { figure, type Goal, goalTable, marginOf, table, times, withSpread } from "./markdown.js";

export type Row = Omit<Case, "job"> & Result;

/** Beside another version, the goal of every case is to take at most a tenth longer. */
const LEAST_SPEED_UP = 0.91;

const over = (slower: Time | undefined, { ns }: Time): string => (slower ? times(slower.ns / ns) : "-");

export function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

/** `other` names the other version. */
export function rowTable(rows: readonly Row[], other?: string): string {
  const withRivals = rows.flatMap((row): Row[] => [
    row,
    ...(row.rivals ?? []).map((ours) => ({ ...row, name: ours.name, ours, other: undefined })),
  ]);
  const columns: [head: string, cell: (row: Row) => string][] = [
    ["case", ({ name }) => name],
    [rows[0].section.unit ?? "ns a target", ({ ours }) => withSpread(ours)],
    ["baseline", ({ baseline }) => baseline?.name ?? "-"],
    ["its ns", ({ baseline }) => (baseline ? figure(baseline.ns) : "-")],
    ["speed-up", ({ baseline, ours }) => over(baseline, ours)],
    [`at ${other}`, (row) => (row.other && !row.baseline ? figure(row.other.ns) : "-")],
    [`over ${other}`, (row) => over(row.other, row.ours)],
  ];
  const shown = columns.filter(([, cell]) => withRivals.some((row) => cell(row) !== "-"));
  return table(
    shown.map(([head]) => head),
    withRivals.map((row) => shown.map(([, cell]) => cell(row))),
  );
}

/** A cell for each case. */
function sweepTable(rows: readonly Row[], other?: string): string {
  const bestOf = ({ yardsticks = {} }: Row): Time | undefined =>
    Object.values(yardsticks).sort((a, b) => a.ns - b.ns)[0];
  const [first] = rows;
  const [corner, cellOf]: [string, (row: Row) => string] = first.baseline
    ? ["ns a target, and speed-up", ({ ours, baseline }) => `${figure(ours.ns)}, ${over(baseline, ours)}`]
    : bestOf(first)
      ? ["table", (row) => over(row.ours, bestOf(row) ?? row.ours)]
      : [`ns a target, and over ${other}`, (row) => `${figure(row.ours.ns)}, ${over(row.other, row.ours)}`];
  const columns = [...new Set(rows.map(({ cell }) => cell?.[1] ?? ""))];
  return table(
    [corner, ...columns],
    grouped(rows, ({ cell }) => cell?.[0] ?? "").map(([name, line]) => [
      name,
      ...columns.map((column) => line.filter(({ cell }) => cell?.[1] === column).map(cellOf)[0] ?? "-"),
    ]),
  );
}

export function sectionText({ title, about }: Section, rows: readonly Row[], other?: string): string[] {
  return [`## ${title}`, about, (rows[0].cell ? sweepTable : rowTable)(rows, other)];
}

/** A goal, and what it has in common with the same goal of other cases. */
type Verdict = Goal & { kind: string };

function verdictsOn(row: Row, goals: Goals, other: string | undefined): Verdict[] {
  const { ours, baseline, other: before, yardsticks = {}, bytes } = row;
  const { overLoop, overRelease, within = {}, mostNs, mostBytes } = goals;
  const all = [
    overLoop && baseline && { kind: "over the baseline", measured: baseline.ns / ours.ns, atLeast: overLoop },
    overRelease &&
      before &&
      other === RELEASE && { kind: `over ${other}`, measured: before.ns / ours.ns, atLeast: overRelease },
    ...Object.entries(within).map(
      ([name, atMost]) =>
        name in yardsticks && {
          kind: `time over "${name}"`,
          measured: ours.ns / yardsticks[name].ns,
          atMost,
        },
    ),
    mostNs && { kind: "time", measured: ours.ns, atMost: mostNs, unit: " ns" },
    mostBytes && bytes && { kind: "size, an entry", measured: bytes, atMost: mostBytes, unit: " bytes" },
  ];
  return all.flatMap((verdict) => (verdict ? [{ ...verdict, name: `${row.name}: ${verdict.kind}` }] : []));
}

/** Of a goal that many cases share: each miss, or else the case that comes nearest to one. */
function worstOf(verdicts: readonly Verdict[]): Goal[] {
  return grouped(verdicts, ({ kind }) => kind).flatMap(([, same]) => {
    const missed = same.filter((goal) => marginOf(goal) < 1);
    const worst = leastBy(same, marginOf);
    return missed.length > 0 ? missed : [{ ...worst, name: `${worst.name} (the worst of ${same.length})` }];
  });
}

function goalsOf(rows: readonly Row[], other: string | undefined): Goal[] {
  const own = rows.flatMap((row) => [
    ...verdictsOn(row, row.goals ?? {}, other),
    ...verdictsOn(row, row.aims ?? {}, other).map((aim) => ({
      ...aim,
      name: `${aim.name}, as a further aim`,
    })),
  ]);
  const kind = `over ${other}`;
  const noSlower = rows.flatMap(({ name, ours, other: before }) =>
    before
      ? [{ kind, name: `${name}: ${kind}`, measured: before.ns / ours.ns, atLeast: LEAST_SPEED_UP }]
      : [],
  );
  return [...(rows[0].section.suite === "shapes" || rows[0].cell ? worstOf(own) : own), ...worstOf(noSlower)];
}

export function summaryText(rows: readonly Row[], other?: string): string[] {
  const losing = rows.flatMap(({ name, ours, baseline }) =>
    baseline && baseline.ns < ours.ns ? [[name, baseline.name, over(baseline, ours)]] : [],
  );
  const goals = grouped(rows, ({ section }) => section).flatMap(([, same]) => goalsOf(same, other));
  const losses = losing.length > 0 ? table(["case", "baseline", "speed-up"], losing) : "None.";
  return [
    ...(rows.some(({ baseline }) => baseline) ? ["## Losing cases", losses] : []),
    ...(goals.length > 0 ? ["## Goals", goalTable(goals)] : []),
  ];
}
