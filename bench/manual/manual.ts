// `--write`. Results are kept from run to run, so that one suite or one case can be measured again by itself.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Section } from "../cases/case.js";
import { casesOf } from "../cases/index.js";
import { leastBy } from "../measure.js";
import { type Options, OWN_SUITES, RELEASE } from "../options.js";
import { environmentOf, method } from "../report/environment.js";
import { speedUpOf, summaryText } from "../report/goals.js";
import { headline } from "../report/headline.js";
import { table, times } from "../report/markdown.js";
import { overview } from "../report/overview.js";
import { bySection, type Row, sectionTable } from "../report/results.js";
import { sizeReport } from "../report/sizes.js";
import { materialOf } from "../workloads/files.js";
import { FIGURES, fillPage } from "./page.js";

const KEPT = new URL("../../build/results.json", import.meta.url);

const kept = (): Row[] => (existsSync(KEPT) ? JSON.parse(readFileSync(KEPT, "utf8")) : []);
const commandOf = (suite: string): string => `\`npm run bench -- ${suite}\``;

/** A case replaces its own result. A suite that takes its own samples replaces all that it gave before. */
export function keep(rows: readonly Row[]): void {
  const keyOf = ({ name, section: { suite } }: Row): string => (suite in OWN_SUITES ? suite : name);
  const replaced = new Set(rows.map(keyOf));
  writeFileSync(KEPT, JSON.stringify([...kept().filter((row) => !replaced.has(keyOf(row))), ...rows]));
}

function sectionText(rows: readonly Row[], heading: string): string[] {
  const { suite, title, about } = rows[0].section;
  return [`${heading} ${title}`, commandOf(suite), about, sectionTable(rows)];
}

function linkTo({ title, isSweep }: Section): string {
  const anchor = title.toLowerCase().replace(/[^\w -]/g, "");
  return `[${title}](${isSweep ? "figures/sweeps.md" : ""}#${anchor.replaceAll(" ", "-")})`;
}

/** A line for each table in which a case loses. */
function lossTable(sections: readonly Row[][]): string {
  const lines = sections.flatMap((rows) => {
    const { length } = rows.filter((row) => speedUpOf(row) < 1);
    const worst = leastBy(rows, speedUpOf);
    const line = [linkTo(worst.section), `${length} of ${rows.length}`, worst.name, times(speedUpOf(worst))];
    return length > 0 ? [line] : [];
  });
  return table(["table", "cases that lose", "the worst", "its speed-up"], lines);
}

function rangeTable(sweeps: readonly Row[][]): string {
  const lines = sweeps
    .filter(([{ baseline }]) => baseline)
    .map((rows) => {
      const sorted = rows.toSorted((a, b) => speedUpOf(a) - speedUpOf(b));
      const picks = [0, rows.length >> 1, rows.length - 1].map((at) => times(speedUpOf(sorted[at])));
      return [linkTo(rows[0].section), ...picks, sorted[0].name];
    });
  return table(["sweep", "least speed-up", "median", "greatest", "the least is on"], lines);
}

/** Writes nothing until every case has a result. */
export function write(options: Options): void {
  const material = materialOf({ ...options, shapes: undefined, sizes: undefined });
  const [cases, results] = [casesOf(material), kept()];
  const byName = new Map(results.map((row) => [row.name, row]));
  const own = (suite: string): Row[] => results.filter(({ section }) => section.suite === suite);
  const missing = new Set([
    ...cases.filter(({ name }) => !byName.has(name)).map(({ section }) => section.suite),
    ...Object.keys(OWN_SUITES).filter((suite) => own(suite).length === 0),
  ]);
  if (missing.size > 0) {
    const rest = commandOf(`${[...missing].join(" ")} --write`);
    console.error(`Kept the results. The manual is written once it has them all, so run ${rest}.`);
    return;
  }

  const rows = [
    ...cases.map((one) => ({ ...(byName.get(one.name) as Row), ...one })),
    ...Object.keys(OWN_SUITES).flatMap(own),
  ];
  const sections = bySection(rows);
  const [sweeps, shown] = [true, false].map((is) =>
    sections.filter(([{ section }]) => is === !!section.isSweep),
  );
  const [machine, sizes] = [environmentOf(rows), sizeReport()];
  fillPage("README.md", { figures: [headline(rows, sizes)] });
  fillPage("docs/performance.md", {
    machine: [machine],
    losses: [lossTable(sections)],
    sweeps: [rangeTable(sweeps)],
    sizes: [sizes.table],
    ...Object.fromEntries(shown.map((same) => [same[0].section.title, sectionText(same, "###")])),
  });
  const pageOf = (title: string, paragraphs: string[]): string =>
    `${[`# ${title}`, `Written by ${commandOf("all engines --write")}. ${method(false)}`, machine, ...paragraphs].join("\n\n")}\n`;
  const files = {
    "sweeps.md": pageOf(
      "Sweeps",
      sweeps.flatMap((same) => sectionText(same, "##")),
    ),
    "goals.md": pageOf("Losses and goals", summaryText(rows, RELEASE, sizes.goals)),
    "overview.svg": overview(rows, material),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(FIGURES, name), text);
  console.error(`Wrote README.md, docs/performance.md, and ${Object.keys(files).join(", ")} in docs/figures`);
}
