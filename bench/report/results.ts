// The tables of a run: one for each section.

import type { Case } from "../cases/case.js";
import type { Result, Time } from "../race.js";
import { figure, table, times, withSpread } from "./markdown.js";

export type Row = Omit<Case, "job"> &
  Result & {
    /** Where it ran, if an engine was asked for. */
    engine?: string;
  };

const over = (slower: Time | undefined, { ns }: Time): string => (slower ? times(slower.ns / ns) : "-");
const unitOf = ({ section }: Row): string => section.unit ?? "ns a target";

export function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

export function bySection(rows: readonly Row[]): Row[][] {
  return grouped(rows, ({ section }) => section.title).map(([, same]) => same);
}

/** A line for each case and each rival. The other version is shown if `other` names it. */
export function rowTable(rows: readonly Row[], other?: string): string {
  const lines = rows.flatMap((row): Row[] => [
    other ? row : { ...row, other: undefined },
    ...(row.rivals ?? []).map((ours) => ({
      ...row,
      name: `the same by ${ours.name}`,
      ours,
      other: undefined,
    })),
  ]);
  const columns: [head: string, cell: (row: Row) => string][] = [
    ["case", ({ name }) => name],
    [unitOf(rows[0]), ({ ours }) => withSpread(ours)],
    ["bytes an entry", ({ bytes }) => (bytes ? figure(bytes) : "-")],
    ["baseline", ({ baseline }) => baseline?.name ?? "-"],
    ["its ns", ({ baseline }) => (baseline ? figure(baseline.ns) : "-")],
    ["speed-up", ({ baseline, ours }) => over(baseline, ours)],
    [`over ${other}`, (row) => over(row.other, row.ours)],
  ];
  const shown = columns.filter(([, cell]) => lines.some((row) => cell(row) !== "-"));
  return table(
    shown.map(([head]) => head),
    lines.map((row) => shown.map(([, cell]) => cell(row))),
  );
}

/** What the cells of a sweep hold, as its corner says it. */
function cellsLike(first: Row, other?: string): [corner: string, cellOf: (row: Row) => string] {
  const unit = unitOf(first);
  const yardsticks = (row: Row): number[] => Object.values(row.yardsticks ?? {}).map(({ ns }) => ns);
  if (first.baseline)
    return [`${unit}, speed-up`, ({ ours, baseline }) => `${figure(ours.ns)}, ${over(baseline, ours)}`];
  if (yardsticks(first).length > 0)
    return ["time over the best", (row) => times(row.ours.ns / Math.min(...yardsticks(row)))];
  if (other)
    return [`${unit}, over ${other}`, (row) => `${figure(row.ours.ns)}, ${over(row.other, row.ours)}`];
  return [unit, ({ ours }) => withSpread(ours)];
}

/** A cell for each case. */
function sweepTable(rows: readonly Row[], other?: string): string {
  const [corner, cellOf] = cellsLike(rows[0], other);
  const columns = [...new Set(rows.map(({ cell }) => cell?.[1] ?? ""))];
  return table(
    [corner, ...columns],
    grouped(rows, ({ cell }) => cell?.[0] ?? "").map(([name, line]) => [
      name,
      ...columns.map((column) => line.filter(({ cell }) => cell?.[1] === column).map(cellOf)[0] ?? "-"),
    ]),
  );
}

/** Of the rows of one section. */
export function sectionTable(rows: readonly Row[], other?: string): string {
  return (rows[0].cell ? sweepTable : rowTable)(rows, other);
}

export function sectionsText(rows: readonly Row[], other?: string): string[] {
  return bySection(rows).flatMap((same) => {
    const { title, about } = same[0].section;
    return [`## ${title}`, about, sectionTable(same, other)];
  });
}
