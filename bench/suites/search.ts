// The paper's workload: the library by each way in, the floor, and the rivals.

import { floor } from "../contestants/floor.js";
import { numpySearch } from "../contestants/numpy.js";
import { RawCourse, raw } from "../contestants/raw.js";
import { type Job, raceJobs, rowOf } from "../jobs/job.js";
import { bisections, everyArray, searchLoop } from "../jobs/search.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print } from "../report/markdown.js";
import { rowTable, timeGoal } from "../report/rows.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

const FLOOR = "the floor (no search)";
const SIMD = "SIMD, workspace arrays";

export async function run(options: Options): Promise<void> {
  const { name, x } = mainTable(options);
  const y = logUniformTargets(options.quick ? PAPER_TARGETS / 5 : PAPER_TARGETS);
  const some = y.subarray(0, PREFIX_TARGETS);
  const { "d3 bisectRight": d3, ...loops } = bisections(x, y);
  const job: Job = {
    ours: {
      [FLOOR]: () => floor(new RawCourse(x, y)),
      ...everyArray(x, y),
      "simd.wasm through the loader": () => raw(new RawCourse(x, y), "simd"),
      "scalar.wasm through the loader": () => raw(new RawCourse(x, y), "scalar"),
    },
    loops,
    rivals: {
      "numpy-ts searchsorted": () => numpySearch(x, some),
      "binary-search-bounds": () => searchLoop("boundsLoop", x, some),
      "d3 bisectRight": d3,
    },
  };
  const rows = await raceJobs("search", [job], options.quick ? "quick" : "careful");
  const overScalar = rowOf(rows, "scalar, workspace arrays").timing.ns / rowOf(rows, SIMD).timing.ns;
  print(
    "## Search",
    `${count(y.length)} log-uniform targets in ${name} (n = ${count(x.length)}). ${method(options.quick)}`,
    environment(["d3-array", "binary-search-bounds", "numpy-ts", "@assemblyscript/loader"]),
    rowTable(rows, "contestant"),
    goalTable([
      timeGoal(rows, SIMD, FLOOR, 2),
      { ...timeGoal(rows, SIMD, FLOOR, 1.2), name: "the same, as a further aim" },
      { name: "SIMD over scalar", measured: overScalar, atLeast: 1.5 },
    ]),
  );
}
