// Runs the suites that give rows, and reports on them together.

import type { Case } from "../cases/case.js";
import { type Options, OWN_SUITES, RELEASE } from "../options.js";
import { environmentOf, method } from "../report/environment.js";
import { summaryText } from "../report/goals.js";
import { print } from "../report/markdown.js";
import { grouped, type Row, sectionsText } from "../report/results.js";
import { sizeReport } from "../report/sizes.js";
import { raceCases, selected } from "../select.js";
import { type Version, versionAt } from "../versions/version.js";
import { materialOf } from "../workloads/files.js";

/** A copy without history can still race the plain loops. */
async function release(): Promise<Version | undefined> {
  try {
    return await versionAt(RELEASE);
  } catch (error) {
    console.error(`The goals over the release are left out. ${(error as Error).message}`);
    return undefined;
  }
}

export function list(options: Options): void {
  for (const { section, name } of selected(materialOf(options), options))
    console.log(`${section.suite}: ${name}`);
}

export async function run(options: Options): Promise<void> {
  const { commit, engine, isAgainst, only = [], quick } = options;
  const material = materialOf(options);
  const cases = selected(material, options).filter(({ isRaw }) => !(isRaw && isAgainst));
  // The other version races where it was asked for, and in the tables that have a goal over it.
  const aimed = new Set(cases.filter(({ goals }) => goals?.overRelease).map(({ section }) => section));
  const isBeside = ({ section }: Case): boolean =>
    Boolean(commit ?? engine ?? options.cases) || aimed.has(section);
  const other =
    commit !== undefined ? await versionAt(commit) : cases.some(isBeside) ? await release() : undefined;
  const manual = options.write ? await import("../manual/manual.js") : undefined;

  const rows: Row[] = [];
  const report = (some: Row[]): void => {
    rows.push(...some);
    manual?.keep(some);
    if (some.length > 0) print(...sectionsText(some, other?.name));
  };
  for (const [, some] of grouped(cases, ({ section }) => section.suite))
    report(await raceCases(some, { material, withBaselines: !isAgainst, other, isBeside, engine }));
  for (const suite of only.filter((name) => name in OWN_SUITES))
    report(await (await import(`./${suite}.js`)).rowsOf(options, other));

  const sizes = only.includes("startup") && !isAgainst ? sizeReport() : undefined;
  const leftOut = cases.map(({ name }) => name).filter((name) => !rows.some((row) => row.name === name));
  print(
    ...(sizes ? ["## Size in a bundle", sizes.table] : []),
    ...summaryText(rows, other?.name, sizes?.goals),
    ...(leftOut.length > 0 ? [`Left out, as ${other?.name} cannot run them: ${leftOut.join("; ")}.`] : []),
    `${method(quick)} ${environmentOf(rows)}`,
  );
  manual?.write(options);
}
