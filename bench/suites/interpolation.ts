// The jobs that are fused with the search.

import { curveJob, histogramJob, surfaceJob } from "../jobs/interpolation.js";
import { raceJobs } from "../jobs/job.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { rowTable } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainAxis, mainGrid } from "../workloads/files.js";
import { PAPER_TARGETS } from "../workloads/targets.js";

export async function run(options: Options): Promise<void> {
  const { name, x } = mainAxis(options);
  const grid = mainGrid(options);
  const targets = options.quick ? PREFIX_TARGETS : PAPER_TARGETS;
  const jobs = [curveJob(x, targets), surfaceJob(grid, targets), histogramJob(x, targets)];
  const rows = await raceJobs("interpolation", jobs, options.quick ? "quick" : "careful");
  print(
    "## Interpolation and histograms",
    `${count(targets)} in-range targets in ${name} (n = ${count(x.length)}), and for Surface in ${grid.name} ` +
      `(${grid.x.length} by ${grid.y.length}). ${method(options.quick)}`,
    environment(["d3-array", "numpy-ts"]),
    rowTable(rows),
  );
}
