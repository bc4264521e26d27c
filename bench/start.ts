// `npm start`: the main job.

import { parseArgs } from "node:util";
import { command, TABLE_FLAGS, TABLE_USAGE, tableFrom } from "./command.js";
import { type Job, raceJobs } from "./jobs/job.js";
import { bisections, searching } from "./jobs/search.js";
import { environment, method } from "./report/environment.js";
import { count, print } from "./report/markdown.js";
import { rowTable } from "./report/rows.js";
import { mainTable } from "./workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "./workloads/targets.js";

const USAGE = `Usage: npm start -- [--table FILE [--column NAME]] [--quick]

${TABLE_USAGE}
  --quick        a tenth of the targets`;

await command(USAGE, async () => {
  const { values } = parseArgs({
    options: { ...TABLE_FLAGS, quick: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const { quick = false } = values;
  const { name, x } = mainTable(tableFrom(values));
  const y = logUniformTargets(quick ? PAPER_TARGETS / 10 : PAPER_TARGETS);
  const { "d3 bisectRight": d3, ...loops } = bisections(x, y);
  const job: Job = {
    ours: {
      SIMD: (version) => searching(version, { x, y, place: "workspace", build: "simd" }),
      scalar: (version) => searching(version, { x, y, place: "workspace", build: "scalar" }),
    },
    loops,
    rivals: { "d3 bisectRight": d3 },
  };
  const rows = await raceJobs("the main job", [job], quick ? "quick" : "steady");
  print(
    `${count(y.length)} log-uniform targets in ${name} (n = ${count(x.length)}), on workspace arrays.\n` +
      "The baseline is the faster of d3 and a tuned, branchless bisection in plain JavaScript.",
    rowTable(rows, "contestant"),
    `${method(quick)}\n${environment(["d3-array"])}`,
  );
});
