// The README's chart: a few cases, with the library and d3 each against the tuned plain loop.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { targetsOf } from "../cases/case.js";
import { casesOf } from "../cases/index.js";
import { outFolder } from "../command.js";
import type { Options } from "../options.js";
import { barChart } from "../report/charts.js";
import { method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { rowTable } from "../report/results.js";
import { raceCases } from "../select.js";
import { materialOf } from "../workloads/files.js";

export async function run(options: Options): Promise<void> {
  const material = materialOf(options);
  const file = join(outFolder(options.out), "overview.svg");
  const { rows, machine } = await raceCases(
    casesOf(material).filter(({ chart }) => chart),
    { material },
  );
  const points = rows.flatMap(({ chart: at = "", ours, baseline = ours, rivals = [] }) => [
    { series: "simd-search", at, value: baseline.ns / ours.ns },
    ...rivals
      .filter(({ name }) => name.startsWith("d3"))
      .map(({ ns }) => ({ series: "d3", at, value: baseline.ns / ns })),
  ]);
  const subtitle =
    `${count(targetsOf(material))} numbers in ordinary arrays, in Node ${Number.parseInt(process.versions.node, 10)}. ` +
    "They are shuffled, and tables are uneven, unless the label says otherwise.";
  const caption = { title: "Speed beside the best plain JavaScript loop for each job", subtitle };
  writeFileSync(
    file,
    barChart(caption, points, "times as fast as the tuned loop (more is better)", "tuned loop: 1x"),
  );
  print("## Overview", subtitle, rowTable(rows), `${method(options.quick)} ${machine}`);
  console.error(`Wrote ${file}`);
}
