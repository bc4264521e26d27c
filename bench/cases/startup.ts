// A new process loads the package, builds a table and searches it.

import { execFileSync } from "node:child_process";
import type { Version } from "../versions/version.js";
import { paperShapedTable } from "../workloads/shapes.js";

const SEARCH = "new SortedTable(x).search(y)";

type Start = [load: string, answers: string];

/** For each way in: the statement that loads it, and the expression of its first answers. */
export const starts: Record<string, Start> = {
  import: ['const { SortedTable } = await import("simd-search")', SEARCH],
  require: ['const { SortedTable } = require("simd-search")', SEARCH],
  "import, with a pool": [
    'const { SortedTable } = await import("simd-search"), { SearchPool } = await import("simd-search/pool")',
    "await new SearchPool().search(new SortedTable(x), y)",
  ],
};

export const STEPS = ["load", "first answer", "in all"];

/** The milliseconds of each step. */
export function startOnce({ root }: Version, [load, answers]: Start): number[] {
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
