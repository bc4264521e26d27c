// The README's chart: a few jobs, each against its fastest plain loop or rival.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { outFolder } from "../command.js";
import { curveJob, histogramJob, surfaceJob } from "../jobs/interpolation.js";
import { caseOf, type Job, raceJobs, speedUp } from "../jobs/job.js";
import { bisections, searching } from "../jobs/search.js";
import { interpJob } from "../jobs/sorted.js";
import type { Options } from "../options.js";
import { barChart } from "../report/charts.js";
import { environment, method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { rowTable } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainAxis, mainGrid } from "../workloads/files.js";
import { resampled, series } from "../workloads/series.js";
import { shapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

const LONG = 1_000_000;

export async function run(options: Options): Promise<void> {
  const { quick } = options;
  const [{ x }, grid] = [mainAxis(options), mainGrid(options)];
  const file = join(outFolder(options.out), "overview.svg");
  const targets = quick ? PREFIX_TARGETS : 1_000_000;
  const entries = ({ length }: Float64Array): string => `${count(length)} entries`;
  const searchJob = (table: Float64Array): Job => {
    const y = inRangeTargets(table, targets);
    return {
      ours: {
        [`search, ${entries(table)}`]: (version) => searching(version, { x: table, y, place: "ordinary" }),
      },
      loops: bisections(table, y),
    };
  };
  const jobs = [
    searchJob(x),
    searchJob(shapedTable("uniform", LONG)),
    caseOf(histogramJob(x, targets), "histogram, ordinary arrays", `histogram, ${entries(x)}`),
    caseOf(curveJob(x, targets), "Curve, ordinary arrays", `Curve, ${entries(x)}`),
    caseOf(
      surfaceJob(grid, targets),
      "Surface, ordinary arrays",
      `Surface, ${grid.x.length} by ${grid.y.length}`,
    ),
    interpJob(
      "interp, sorted targets, one-shot",
      series("irregular", targets),
      resampled("irregular", targets),
    ),
  ];
  const rows = await raceJobs("the chart", jobs, quick ? "quick" : "careful");
  const subtitle = `${count(targets)} targets on ordinary arrays, in Node ${Number.parseInt(process.versions.node, 10)}`;
  const chart = barChart(
    { title: "Speed over the fastest plain JavaScript loop", subtitle },
    rows.map((row) => ({ series: "speed-up", at: row.timing.name, value: speedUp(row) })),
    "times as fast",
    true,
  );
  writeFileSync(file, chart);
  print("## Overview", `${subtitle}. ${method(quick)}`, environment(["d3-array"]), rowTable(rows));
  console.error(`Wrote ${file}`);
}
