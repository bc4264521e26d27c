// 64-bit keys, nearest entries, weights and narrow outputs, each beside the call that it extends.

import { histogramJob } from "../jobs/interpolation.js";
import { caseOf, raceJobs } from "../jobs/job.js";
import { bytesJob, floatJob, keyJob, nanoseconds, nearestJob, weightedJob } from "../jobs/keys.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print } from "../report/markdown.js";
import { rowTable, timeGoal } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { series } from "../workloads/series.js";
import { paperShapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

const READINGS = 10_000;

const FLOATS = "search, float64 times";
const KEYS = "search, BigInt64Array times";
const NEAREST = "nearest";
const TOLERANT = "nearest, with a tolerance";
const WORDS = "search into an Int32Array";
const BYTES = "search into a Uint8Array";
const COUNTS = "histogram";
const SUMS = "histogram, with weights";

export async function run({ quick }: Options): Promise<void> {
  const targets = quick ? PREFIX_TARGETS : 1_000_000;
  const day = series("irregular", READINGS);
  const [keys, keyTargets] = [day, inRangeTargets(day, targets)].map(nanoseconds);
  const [times, timeTargets] = [keys, keyTargets].map((all) => Float64Array.from(all, Number));
  // About half the targets have a reading this near.
  const tolerance = (times[READINGS - 1] - times[0]) / READINGS / 8;
  const classes = paperShapedTable();
  const y = inRangeTargets(classes, targets);
  const jobs = [
    floatJob(FLOATS, times, timeTargets),
    keyJob(KEYS, keys, keyTargets),
    nearestJob(NEAREST, times, timeTargets),
    nearestJob(TOLERANT, times, timeTargets, tolerance),
    floatJob(WORDS, classes, y),
    bytesJob(BYTES, classes, y),
    caseOf(histogramJob(classes, targets), "histogram, ordinary arrays", COUNTS),
    weightedJob(SUMS, classes, y),
  ];
  const rows = await raceJobs("keys", jobs, quick ? "quick" : "careful");
  print(
    "## Keys, nearest, weights and bytes",
    `${count(targets)} in-range targets on ordinary arrays. Times and \`nearest\` are in ${count(READINGS)} ` +
      `irregular readings of one day, in nanoseconds, and the rest in a generated table of the paper's shape. ${method(quick)}`,
    environment(["d3-array"]),
    rowTable(rows),
    goalTable([
      timeGoal(rows, KEYS, FLOATS, 1.6),
      timeGoal(rows, NEAREST, FLOATS, 2),
      timeGoal(rows, TOLERANT, FLOATS, 2),
      timeGoal(rows, SUMS, COUNTS, 2),
      timeGoal(rows, BYTES, WORDS, 1.2),
    ]),
  );
}
