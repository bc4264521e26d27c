// Any suite that is a selection from the list of cases.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "../cases/case.js";
import { outFolder } from "../command.js";
import { type Options, RELEASE } from "../options.js";
import { method } from "../report/environment.js";
import { print } from "../report/markdown.js";
import { grouped, sectionText, summaryText } from "../report/results.js";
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
  const { commit, engine, quick } = options;
  const material = materialOf(options);
  const cases = selected(material, options);
  const out = options.out && outFolder(options.out);
  // The other version races where it was asked for, and in the tables that have a goal over it.
  const aimed = new Set(cases.filter(({ goals }) => goals?.overRelease).map(({ section }) => section));
  const isBeside = ({ section }: Case): boolean =>
    Boolean(commit ?? engine ?? options.cases) || aimed.has(section);
  const other =
    commit !== undefined ? await versionAt(commit) : cases.some(isBeside) ? await release() : undefined;

  const { rows, machine } = await raceCases(cases, { material, other, isBeside, engine });
  const textOf = (some: typeof rows): string[] => [
    ...grouped(some, ({ section }) => section).flatMap((group) => sectionText(...group, other?.name)),
    ...summaryText(some, other?.name),
  ];
  print(...textOf(rows), `${method(quick)} ${machine}`);

  const sweeps = grouped(
    rows.filter(({ cell }) => cell),
    ({ section }) => section.suite,
  );
  for (const [suite, cells] of out ? sweeps : []) {
    const file = join(out as string, `${suite}.md`);
    const preamble = `Written by \`npm run bench -- ${suite}\`. The shapes are defined in \`bench/workloads/shapes.ts\`.`;
    writeFileSync(
      file,
      `${[`# The sweep of ${suite}`, preamble, `${method(quick)} ${machine}`, ...textOf(cells)].join("\n\n")}\n`,
    );
    console.error(`Wrote ${file}`);
  }
}
