// A few cases of each kind, side by side in every engine.

import type { Section } from "../cases/case.js";
import { casesOf } from "../cases/index.js";
import { ENGINES, isInstalled } from "../engines/engines.js";
import type { Options } from "../options.js";
import type { Row } from "../report/results.js";
import { raceCases } from "../select.js";
import type { Version } from "../versions/version.js";
import { materialOf } from "../workloads/files.js";

const section: Section = {
  suite: "engines",
  title: "Each engine",
  about:
    "Cases of the other suites. Each engine runs the baselines too, so a speed-up is over its own best loop.",
  unit: "ns a call or a target",
};

export async function rowsOf(options: Options, other?: Version): Promise<Row[]> {
  const material = materialOf(options);
  const cases = casesOf(material).filter(({ isInEveryEngine }) => isInEveryEngine);
  const rows: Row[] = [];
  for (const engine of [...ENGINES.filter(isInstalled), ...(options.engine ? [options.engine] : [])]) {
    const raced = await raceCases(cases, { material, other, engine });
    for (const { name, engine: where = engine, ours, baseline, other } of raced)
      rows.push({ section, name: `${name}, in ${where}`, cell: [name, where], ours, baseline, other });
  }
  return rows;
}
