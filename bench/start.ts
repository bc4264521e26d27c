// `npm start`: the main job.

import { parseArgs } from "node:util";
import { searchCases } from "./cases/search.js";
import { command, TABLE_FLAGS, TABLE_USAGE, tableFrom } from "./command.js";
import { environmentOf, method } from "./report/environment.js";
import { print } from "./report/markdown.js";
import { rowTable } from "./report/results.js";
import { raceCases } from "./select.js";
import { materialOf } from "./workloads/files.js";

const USAGE = `Usage: npm start -- [--table FILE [--column NAME]] [--quick]

${TABLE_USAGE}
  --quick        a tenth of the targets`;

await command(USAGE, async () => {
  const { values } = parseArgs({
    options: { ...TABLE_FLAGS, quick: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const { quick = false } = values;
  const material = materialOf({ quick, ...tableFrom(values) });
  const cases = searchCases(material).filter(({ name }) => name.endsWith("workspace arrays"));
  const rows = await raceCases(cases, { material });
  print(
    `${cases[0].section.about}\nThe baseline is the fastest plain JavaScript loop that was raced.`,
    rowTable(rows),
    `${method(quick)}\n${environmentOf(rows)}`,
  );
});
