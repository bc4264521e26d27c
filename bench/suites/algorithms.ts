// Every algorithm of the paper in both builds, on the paper's workload.

import type { Algorithm, Build } from "simd-search";
import { algorithmsFor, entrant, everyAlgorithm } from "../contestants/algorithms.js";
import { effortFor } from "../effort.js";
import { race } from "../measure.js";
import type { Options } from "../options.js";
import { algorithmTable, overSerialHunt, simdOverScalar } from "../report/algorithms.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print } from "../report/markdown.js";
import { PREFIX_TARGETS, workspaceCourse } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

export function run(options: Options): void {
  const { name, x } = mainTable(options);
  const course = workspaceCourse(x, logUniformTargets(options.quick ? PREFIX_TARGETS : PAPER_TARGETS));
  const timings = race(everyAlgorithm(course), effortFor("algorithms", options.quick ? "quick" : "careful"));
  const goal = (algorithm: Algorithm, build: Build, atLeast: number) => ({
    name: `${entrant(algorithm, build)}, over the serial hunt`,
    measured: overSerialHunt(timings, algorithm, build),
    atLeast,
  });
  print(
    "## Algorithms",
    `${count(course.y.length)} log-uniform targets in ${name} (n = ${count(x.length)}), on workspace arrays. ` +
      `The baseline is scalar hunt-locate-serial. ${method(options.quick)}`,
    environment(["benchmark"]),
    algorithmTable(timings, algorithmsFor(x.length)),
    goalTable([
      goal("exponent-hash", "simd", 8),
      goal("exponent-hash", "scalar", 2),
      goal("bit-hash", "simd", 30),
      { name: "binary, SIMD over scalar", measured: simdOverScalar(timings, "binary"), atLeast: 1.5 },
    ]),
  );
}
