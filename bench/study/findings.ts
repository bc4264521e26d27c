// What the paper found, beside what the study measured.

import type { Algorithm, Build } from "simd-search";
import { algorithmsFor, entrant } from "../contestants/algorithms.js";
import { leastBy, type Timings } from "../measure.js";
import { overSerialHunt, simdOverScalar } from "../report/algorithms.js";
import { count, table, times } from "../report/markdown.js";
import { grouped } from "../report/results.js";
import type { Study } from "./experiments.js";

const SERIAL: Algorithm = "hunt-locate-serial";

const nsIn = (timings: Timings, algorithm: Algorithm, build: Build | "branching" = "simd"): number =>
  timings[entrant(algorithm, build)].ns;

const range = (ratios: number[]): string => `${times(Math.min(...ratios))} to ${times(Math.max(...ratios))}`;

/** The sizes at which each algorithm is the best. */
function leaders(sizes: string[], bestAt: (size: string) => string): string {
  return grouped(sizes, bestAt)
    .map(
      ([name, some]) =>
        `\`${name}\` at ${some.length === sizes.length ? "every size" : some.map((size) => count(Number(size))).join(" and ")}`,
    )
    .join("; ");
}

export function findings(study: Study): string {
  const { algorithms: main, branching, portability, tableSizes } = study;
  const { logarithmic, linear, narrow } = study.tableDistributions;
  const { "log-uniform": logUniform, Gaussian, "in range": shuffled, sorted } = study.targetDistributions;
  const all = algorithmsFor(study.table.length);
  const vectors = all.filter((algorithm) => algorithm !== SERIAL);
  const papers = vectors.filter((algorithm) => algorithm !== "bit-hash");
  const bestIn = (timings: Timings): string => `\`${leastBy(papers, (one) => nsIn(timings, one))}\``;
  const logOverExponent = (timings: Timings): string =>
    times(nsIn(timings, "exponent-hash") / nsIn(timings, "log-hash"));
  const serialOn = (these: Timings, over: Timings): string =>
    times(nsIn(over, SERIAL, "scalar") / nsIn(these, SERIAL, "scalar"));
  const slowest = leastBy(vectors, (one) => -nsIn(main, one));
  const longest = Object.keys(tableSizes).at(-1) as string;
  const inLongest = (one: Algorithm): string =>
    `\`${one}\` ${times(tableSizes[longest].skiplist.ns / tableSizes[longest][one].ns)}`;
  return table(
    ["the paper found", "measured here"],
    [
      [
        "The vectorised exponent hash is up to 8x as fast as hunt-and-locate.",
        `${times(overSerialHunt(main, "exponent-hash", "simd"))}. The bit hash, which the paper does not have, is ${times(overSerialHunt(main, "bit-hash", "simd"))}.`,
      ],
      ["Unvectorised, it is more than 2x as fast.", times(overSerialHunt(main, "exponent-hash", "scalar"))],
      [
        "Explicit vectorisation gains up to 480% over the compiler's own.",
        `SIMD is ${range(vectors.map((one) => simdOverScalar(main, one)))} as fast as a tuned scalar build.`,
      ],
      [
        "The exponent hash is the best of its algorithms.",
        `The best of them is ${bestIn(main)} on the paper's table, and ${bestIn(logarithmic)} on a truly logarithmic one.`,
      ],
      [
        "By Pennycook's metric, the skiplist is best below 1,000 targets and the exponent hash above.",
        `The best of its algorithms across the engines: ${leaders(Object.keys(portability), (size) => leastBy(papers, (one) => -portability[size][one]))}.`,
      ],
      [
        "The logarithm hash beats the exponent hash on a narrow table.",
        `It is ${logOverExponent(narrow)} as fast there, and ${logOverExponent(linear)} on a linear one.`,
      ],
      [
        "Removing branches can slow unvectorised code.",
        `The branchless forms are ${range(all.map((one) => nsIn(branching, one, "branching") / nsIn(branching, one, "scalar")))} as fast.`,
      ],
      [
        "Gaussian targets change nothing.",
        `The vector forms are ${range(vectors.map((one) => nsIn(logUniform, one) / nsIn(Gaussian, one)))} as fast on them, and the serial hunt ${serialOn(Gaussian, logUniform)}.`,
      ],
      [
        "Sorted targets suit hunt-and-locate, though vectorisation may outweigh that.",
        `The serial hunt is ${serialOn(sorted, shuffled)} as fast as on the same range shuffled. The vector forms are ${range(vectors.map((one) => overSerialHunt(sorted, one, "simd")))} as fast as that.`,
      ],
      [
        "Linear search is the slowest.",
        `The slowest vector form is \`${slowest}\`, at ${times(overSerialHunt(main, slowest, "simd"))} the serial hunt's speed.`,
      ],
      [
        "The skiplist uses the cache well, and the hashes less so.",
        `WebAssembly has no cache counters, so table size stands in. Speed over the skiplist's on ${count(Number(longest))} entries: ${(["binary", "exponent-hash", "log-hash", "bit-hash"] as const).map(inLongest).join(", ")}.`,
      ],
    ],
  );
}
