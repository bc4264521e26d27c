// What each method and kind of axis costs, beside straight lines.

import {
  CUBICS,
  cubicJob,
  flagsJob,
  linearJob,
  logLogJob,
  rationalJob,
  STEPS,
  stepJob,
  wrapJob,
} from "../jobs/curves.js";
import { raceJobs } from "../jobs/job.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print } from "../report/markdown.js";
import { rowTable, timeGoal } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { paperShapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

const LINEAR = "linear";
const WITH_NAN = "linear, 2% NaN targets";
const WRAPPED = "linear, wrapped";
const FLAGGED = "linear, with flags";
const LOG_LOG = "linear, log-log";

export async function run({ quick }: Options): Promise<void> {
  // Without its first knot, which is 0 and has no logarithm.
  const x = paperShapedTable().slice(1);
  const y = inRangeTargets(x, quick ? PREFIX_TARGETS : 1_000_000);
  const jobs = [
    linearJob(LINEAR, x, y),
    linearJob(WITH_NAN, x, y, 0.02),
    wrapJob(WRAPPED, x, y),
    flagsJob(FLAGGED, x, y),
    logLogJob(LOG_LOG, x, y),
    ...STEPS.map((name) => stepJob(name, x, y)),
    ...CUBICS.map((name) => cubicJob(name, x, y)),
    rationalJob("rational", x, y),
  ];
  const rows = await raceJobs("curves", jobs, quick ? "quick" : "careful");
  print(
    "## Curve methods",
    `${count(y.length)} in-range targets on workspace arrays, in a generated table of the paper's shape ` +
      `(n = ${x.length}). ${method(quick)}`,
    environment(["commons-math-interpolation"]),
    rowTable(rows, "method"),
    goalTable([
      timeGoal(rows, WITH_NAN, LINEAR, 1.2),
      ...[WRAPPED, FLAGGED, ...STEPS, ...CUBICS].map((name) => timeGoal(rows, name, LINEAR, 1.5)),
      timeGoal(rows, LOG_LOG, LINEAR, 5),
    ]),
  );
}
