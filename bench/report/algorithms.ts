// What follows from a race of every algorithm in both builds.

import type { Algorithm, Build } from "simd-search";
import { entrant, SERIAL_HUNT } from "../contestants/algorithms.js";
import type { Timings } from "../measure.js";
import { table, times, withSpread } from "./markdown.js";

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
