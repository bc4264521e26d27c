// The README's figures: one time, and the size.

import { HEADLINE_CASE } from "../cases/search.js";
import { processor } from "./environment.js";
import type { Row } from "./results.js";
import type { SizeReport } from "./sizes.js";

/** Two significant digits. A time in ns a target is also that in ms for a million. */
const rough = (value: number): number => Number(value.toPrecision(2));

export function headline(rows: readonly Row[], { gzipped }: SizeReport): string {
  const { ours, baseline, rivals } = rows.find(({ name }) => name === HEADLINE_CASE) ?? {};
  const d3 = rivals?.find(({ name }) => name.startsWith("d3"));
  if (!ours || !baseline || !d3) throw new Error(`expected "${HEADLINE_CASE}" to have raced a loop and d3`);
  const [table, whole] = gzipped.map(Math.round);
  return [
    `Placing a million shuffled numbers among 111 entries takes ${rough(ours.ns)} ms, ` +
      `where a tuned JavaScript loop takes ${rough(baseline.ns)} ms and d3 takes ${rough(d3.ns)} ms`,
    `(Node ${Number.parseInt(process.versions.node, 10)} on ${processor()}, into an array that exists). ` +
      `\`SortedTable\` adds ${table} kB to a gzipped bundle, and the whole library ${whole} kB without its pool.`,
  ].join("\n");
}
