// Races the cases of the README's chart, and draws it.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { casesOf } from "../cases/index.js";
import { outFolder } from "../command.js";
import type { Options } from "../options.js";
import { environmentOf, method } from "../report/environment.js";
import { print } from "../report/markdown.js";
import { overview } from "../report/overview.js";
import { rowTable } from "../report/results.js";
import { raceCases } from "../select.js";
import { materialOf } from "../workloads/files.js";

export async function run(options: Options): Promise<void> {
  const material = materialOf(options);
  const file = join(outFolder(options.out), "overview.svg");
  const cases = casesOf(material).filter(({ chart }) => chart);
  const rows = await raceCases(cases, { material });
  writeFileSync(file, overview(rows, material));
  print("## Overview", rowTable(rows), `${method(options.quick)} ${environmentOf(rows)}`);
  console.error(`Wrote ${file}`);
}
