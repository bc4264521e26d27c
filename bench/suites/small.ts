// Calls in which the fixed cost counts, and input that is not a typed array.

import { raceJobs } from "../jobs/job.js";
import { smallJobs } from "../jobs/search.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { rowTable } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

export async function run(options: Options): Promise<void> {
  const { name, x } = mainTable(options);
  const y = logUniformTargets(options.quick ? PAPER_TARGETS / 5 : PAPER_TARGETS);
  const rows = await raceJobs("small batches", smallJobs(x, y), options.quick ? "quick" : "careful");
  print(
    "## Small batches",
    `Log-uniform targets in ${name} (n = ${count(x.length)}), on ordinary arrays with \`out\`. Small calls work ` +
      `their way through ${count(PREFIX_TARGETS)} targets. One-shots include set-up. ${method(options.quick)}`,
    environment(["d3-array"]),
    rowTable(rows),
  );
}
