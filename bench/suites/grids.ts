// Rational surfaces, inverses and grids. Their goals are in terms of another version's straight lines.

import { cubeJob, onePointJob, rampCurve, rampJob } from "../jobs/grids.js";
import { surfaceJob } from "../jobs/interpolation.js";
import { type Field, type Job, type Row, raceJobs, rowOf, speedUp } from "../jobs/job.js";
import { birationalJob, solveJob, withSlopes } from "../jobs/surfaces.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, type Goal, goalTable, print } from "../report/markdown.js";
import { rowTable, timeGoal } from "../report/rows.js";
import { versionAt } from "../versions/version.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainGrid } from "../workloads/files.js";

const CUBE = "33 x 33 x 33 Grid";
const FOUR_FIELDS = `${CUBE}, four fields`;
const ONE_POINT = `${CUBE}, one point of three fields`;
const RAMP = "colour ramp, Float32Array to Uint8ClampedArray";

export async function run(options: Options): Promise<void> {
  const { quick } = options;
  const targets = quick ? PREFIX_TARGETS : 1_000_000;
  const pressure = mainGrid(options);
  const surfaces = options.surfaces ? [pressure, mainGrid(options, "energy")] : [pressure];
  const other = await versionAt(options.commit);
  const shown: Row[] = [];
  const goals: Goal[] = [];

  /** Races the jobs with the cases that their goals refer to, which get no rows in the table. */
  const raceBeside = async (label: string, jobs: Job[], references: Field): Promise<Row[]> => {
    const [first, ...rest] = jobs;
    const all = [{ ...first, ours: { ...first.ours, ...references } }, ...rest];
    const rows = await raceJobs(label, all, quick ? "quick" : "brisk");
    shown.push(...rows.filter(({ timing }) => !(timing.name in references)));
    return rows;
  };

  for (const grid of surfaces) {
    const [birational, linear, rational] = [
      "birational, both slopes",
      "solveX, linear",
      "solveX, rational",
    ].map((work) => `${work}, ${grid.name}`);
    const bilinear = `bilinear, both slopes, at ${other.name}`;
    const jobs = [
      birationalJob(birational, grid, targets),
      solveJob(linear, grid, targets, "linear"),
      solveJob(rational, grid, targets, "rational"),
    ];
    const rows = await raceBeside(grid.name, jobs, {
      [bilinear]: () => withSlopes(other, grid, targets, "linear"),
    });
    goals.push(
      timeGoal(rows, birational, bilinear, 2),
      timeGoal(rows, linear, bilinear, 2),
      timeGoal(rows, rational, bilinear, 8),
    );
  }

  const [bilinear, curve] = [`bilinear at ${other.name}`, `Curve at ${other.name}`];
  const jobs = [
    cubeJob(CUBE, targets, 1),
    cubeJob(FOUR_FIELDS, targets, 4),
    cubeJob(`${CUBE}, evenly spaced`, targets, 1, true),
    onePointJob(ONE_POINT),
    rampJob(RAMP, targets),
  ];
  const rows = await raceBeside("grids", jobs, {
    [bilinear]: () => surfaceJob(pressure, targets).ours["Surface, workspace arrays"](other),
    [curve]: () => rampCurve(other, targets),
  });
  print(
    "## Surfaces, inverses and grids",
    `${count(targets)} in-range points, on workspace arrays but for the last two rows. A Grid's axes are ` +
      `irregular unless the row says otherwise. ${method(quick)}`,
    environment(),
    rowTable(shown),
    goalTable([
      ...goals,
      timeGoal(rows, CUBE, bilinear, 1.6),
      timeGoal(rows, FOUR_FIELDS, CUBE, 2.5),
      timeGoal(rows, RAMP, curve, 2.5),
      {
        name: `time of "${ONE_POINT}" over its plain loop`,
        measured: 1 / speedUp(rowOf(rows, ONE_POINT)),
        atMost: 2,
      },
    ]),
  );
}
