import type { Timing } from "../measure.js";

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

/** Three significant digits. */
export function figure(value: number): string {
  const digits = value < 1000 ? { minimumSignificantDigits: 3, maximumSignificantDigits: 3 } : {};
  return value.toLocaleString("en-US", { maximumFractionDigits: 0, ...digits });
}

export function times(ratio: number): string {
  return `${figure(ratio)}x`;
}

export function withSpread({ ns, spread }: Pick<Timing, "ns" | "spread">): string {
  return spread === undefined ? figure(ns) : `${figure(ns)} (+${Math.round(100 * spread)}%)`;
}

/** Padded, so that it reads well in a terminal too. Columns of figures align to the right. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const numeric = head.map((_, column) => column > 0 && rows.every((row) => /^(\d|-?$)/.test(row[column])));
  const rule = widths.map((width, column) => (numeric[column] ? ":" : "-").padStart(width, "-"));
  const pad = (cell: string, column: number): string =>
    numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

export type Goal = { name: string; measured: number; unit?: string } & (
  | { atLeast: number }
  | { atMost: number }
);

/** 1 or more if the goal is met. */
export function marginOf(goal: Goal): number {
  return "atLeast" in goal ? goal.measured / goal.atLeast : goal.atMost / goal.measured;
}

export function goalTable(goals: readonly Goal[]): string {
  const rows = goals.map((goal) => {
    const { name, measured, unit = "x" } = goal;
    const bound =
      "atLeast" in goal ? `at least ${Number(goal.atLeast.toPrecision(3))}` : `at most ${goal.atMost}`;
    return [name, bound + unit, `${figure(measured)}${unit}, ${marginOf(goal) >= 1 ? "met" : "MISSED"}`];
  });
  return table(["goal", "target", "measured"], rows);
}

export function print(...paragraphs: string[]): void {
  console.log(`${paragraphs.join("\n\n")}\n`);
}
