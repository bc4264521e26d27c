// The paper's study, repeated on WebAssembly.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { outFolder } from "../command.js";
import { FIGURES, fillPage } from "../manual/page.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { print } from "../report/markdown.js";
import { runExperiments } from "../study/experiments.js";
import { findings } from "../study/findings.js";
import { pagesOf } from "../study/pages.js";
import { mainTable } from "../workloads/files.js";
import { axisOf } from "../workloads/material.js";

/** Digits past these are noise, and would only bloat the file. */
function rounded(_: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
}

export async function run(options: Options): Promise<void> {
  const { quick } = options;
  const main = mainTable(options);
  const table = { name: main.name, x: axisOf(main) };
  const out = outFolder(options.write ? FIGURES : options.out);
  const study = await runExperiments(table, quick);
  const machine = environment(["benchmark"]);
  writeFileSync(join(out, "study.json"), `${JSON.stringify({ machine, ...study }, rounded)}\n`);
  const { markdown, charts } = pagesOf(study, [
    `Written by \`npm run bench -- study\`. ${method(quick)}`,
    machine,
  ]);
  writeFileSync(join(out, "study.md"), markdown);
  for (const [name, svg] of Object.entries(charts)) writeFileSync(join(out, `${name}.svg`), svg);
  if (options.write) fillPage("docs/performance.md", { findings: [findings(study)] });
  print(markdown.trimEnd(), "## Beside the paper", findings(study));
  console.error(`Wrote study.json, study.md and ${Object.keys(charts).length} charts to ${out}`);
}
