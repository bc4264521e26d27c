// Every algorithm of the paper in both builds, on the paper's workload.

import type { Algorithm, Build } from "simd-search";
import { algorithmsFor, entrant, everyAlgorithm, SERIAL_HUNT } from "../contestants/algorithms.js";
import { effortFor } from "../effort.js";
import { race, type Timings } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { PREFIX_TARGETS, workspaceCourse } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

export function overSerialHunt(timings: Timings, algorithm: Algorithm, build: Build): number {
  return timings[SERIAL_HUNT].ns / timings[entrant(algorithm, build)].ns;
}

export function simdOverScalar(timings: Timings, algorithm: Algorithm): number {
  return timings[entrant(algorithm, "scalar")].ns / timings[entrant(algorithm, "simd")].ns;
}

export function algorithmTable(timings: Timings, algorithms: readonly Algorithm[]): string {
  return table(
    [
      "algorithm",
      "SIMD, ns",
      "scalar, ns",
      "SIMD over serial hunt",
      "scalar over serial hunt",
      "SIMD over scalar",
    ],
    algorithms.map((algorithm) => [
      algorithm,
      withSpread(timings[entrant(algorithm, "simd")]),
      withSpread(timings[entrant(algorithm, "scalar")]),
      times(overSerialHunt(timings, algorithm, "simd")),
      times(overSerialHunt(timings, algorithm, "scalar")),
      times(simdOverScalar(timings, algorithm)),
    ]),
  );
}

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
    environment(),
    algorithmTable(timings, algorithmsFor(x.length)),
    goalTable([
      goal("exponent-hash", "simd", 8),
      goal("exponent-hash", "scalar", 2),
      goal("bit-hash", "simd", 30),
      { name: "binary, SIMD over scalar", measured: simdOverScalar(timings, "binary"), atLeast: 1.5 },
    ]),
  );
}
