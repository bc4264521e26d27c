// `npm start`: the main job.

import { parseArgs } from "node:util";
import { command, userPath } from "./command.js";
import { d3Loops } from "./contestants/d3.js";
import { library } from "./contestants/library.js";
import { effortFor } from "./effort.js";
import { race } from "./measure.js";
import { environment, method } from "./report/environment.js";
import { count, print } from "./report/markdown.js";
import { timingTable } from "./report/over-d3.js";
import { workspaceCourse } from "./workloads/course.js";
import { mainTable } from "./workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "./workloads/targets.js";

const USAGE = `Usage: npm start -- [--table FILE] [--quick]

  --table FILE   a sorted table: a JSON array, or an object with "x"
  --quick        a tenth of the targets`;

await command(USAGE, () => {
  const { values } = parseArgs({
    options: { table: { type: "string" }, quick: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const { quick = false } = values;
  const { name, x } = mainTable({ table: userPath("--table", values.table) });
  const course = workspaceCourse(x, logUniformTargets(quick ? PAPER_TARGETS / 10 : PAPER_TARGETS));
  const timings = race(
    [
      library("SIMD", course, { build: "simd" }),
      library("scalar", course, { build: "scalar" }),
      ...d3Loops(course),
    ],
    effortFor("the main job", quick ? "quick" : "brisk"),
  );
  print(
    `${count(course.y.length)} log-uniform targets in ${name} (n = ${count(x.length)}), on workspace arrays.`,
    timingTable(timings),
    `${method(quick)}\n${environment(["d3-array"])}`,
  );
});
