// The jobs that are fused with the search.

import { overD3 } from "../contestants/d3.js";
import {
  curveField,
  histogramField,
  MAIN_ENTRY,
  RIVAL_TARGETS,
  surfaceField,
} from "../contestants/interpolation.js";
import { effortFor } from "../effort.js";
import { race } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { goalsOverD3, timingTable } from "../report/over-d3.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainAxis, mainGrid } from "../workloads/files.js";
import { PAPER_TARGETS } from "../workloads/targets.js";

export function run(options: Options): void {
  const { name, x } = mainAxis(options);
  const grid = mainGrid(options);
  const targets = options.quick ? PREFIX_TARGETS : PAPER_TARGETS;
  const axis = `${name} (n = ${count(x.length)})`;
  const jobs = [
    { name: "Curve", on: axis, field: () => curveField(x, targets), atLeast: 40 },
    {
      name: "Surface",
      on: `${grid.name} (${grid.x.length} by ${grid.y.length})`,
      field: () => surfaceField(grid, targets),
      atLeast: 30,
    },
    { name: "histogram", on: axis, field: () => histogramField(x, targets), atLeast: 40 },
  ];

  print(
    "## Interpolation and histograms",
    `${count(targets)} in-range targets, of which rivals run ${count(Math.min(targets, RIVAL_TARGETS))}. ` +
      `The d3 loop is \`bisectRight\`, then the formula. ${method(options.quick)}`,
    environment(["d3-array", "numpy-ts"]),
  );
  const goals = jobs.map(({ name, on, field, atLeast }) => {
    const timings = race(field(), effortFor(name, options.quick ? "quick" : "careful"));
    print(`### ${name} on ${on}`, timingTable(timings));
    return { name: `${name}: ${MAIN_ENTRY}`, ratios: overD3(timings, MAIN_ENTRY), atLeast };
  });
  print(goalsOverD3(goals));
}
