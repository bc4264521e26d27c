// What the package costs before its first answer: time in a new process, and bytes in a bundle.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { BUNDLE_BUDGET, bundle } from "../../bindings/tooling/bundle-size.js";
import { summarise } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print, table, withSpread } from "../report/markdown.js";
import { paperShapedTable } from "../workloads/shapes.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

const SEARCH = "new SortedTable(x).search(y)";

/** For each way in: the statement that loads it, and the expression of its first answers. */
const starts: Record<string, [load: string, answers: string]> = {
  import: ['const { SortedTable } = await import("simd-search")', SEARCH],
  require: ['const { SortedTable } = require("simd-search")', SEARCH],
  "import, with a pool": [
    'const { SortedTable } = await import("simd-search"), { SearchPool } = await import("simd-search/pool")',
    "await new SearchPool().search(new SortedTable(x), y)",
  ],
};

const bundles = {
  SortedTable: 'export { SortedTable } from "simd-search"',
  "all of simd-search": 'export * from "simd-search"',
  "all, with the pool": 'export * from "simd-search"; export * from "simd-search/pool"',
};

/** Milliseconds in a new process: to load, from there to the first answers, and in all. */
function startOnce([load, answers]: [string, string]): number[] {
  const script = `(async () => {
    const x = ${JSON.stringify([...paperShapedTable()])}, y = Float64Array.from(x);
    const start = performance.now();
    ${load};
    const loaded = performance.now();
    const answers = ${answers};
    const end = performance.now();
    if (!x.every((_, at) => answers[at] === at)) throw new Error("a wrong answer");
    console.log(JSON.stringify([loaded - start, end - loaded, end - start]));
  })()`;
  return JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" }));
}

export function run({ quick }: Options): void {
  const timeRows = Object.entries(starts).map(([name, start]) => {
    const samples = Array.from({ length: quick ? 3 : 21 }, () => startOnce(start));
    return [
      name,
      ...samples[0].map((_, step) => withSpread(summarise(samples.map((sample) => sample[step])))),
    ];
  });
  const sizes = Object.entries(bundles).map(([name, source]) => ({ name, ...bundle(source, root) }));
  print(
    "## Start-up",
    `Milliseconds in a new process, to build a table of 111 entries and search it. ${method(quick)}`,
    environment(["esbuild"]),
    table(["way in", "load", "first answer", "in all"], timeRows),
    table(
      ["bundle", "bytes minified", "and gzipped"],
      sizes.map(({ name, text, gzippedBytes }) => [name, count(text.length), count(gzippedBytes)]),
    ),
    goalTable([
      {
        name: "a bundle of SortedTable, minified and gzipped",
        measured: sizes[0].gzippedBytes / 1000,
        unit: " kB",
        atMost: BUNDLE_BUDGET / 1000,
      },
    ]),
  );
}
