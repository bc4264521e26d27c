// What the package costs before its first answer: time in a new process, and bytes in a bundle.

import { BUNDLE_BUDGETS, bundle } from "../../bindings/tooling/bundle-size.js";
import { startOnce, starts } from "../cases/startup.js";
import { summarise } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { figure, goalTable, print, table, withSpread } from "../report/markdown.js";
import { checkout } from "../versions/version.js";

const bundles = {
  SortedTable: 'export { SortedTable } from "simd-search"',
  "all of simd-search": 'export * from "simd-search"',
  "all, with the pool": 'export * from "simd-search"; export * from "simd-search/pool"',
};

export function run({ quick }: Options): void {
  const timeRows = Object.entries(starts).map(([name, start]) => {
    const samples = Array.from({ length: quick ? 3 : 21 }, () => startOnce(checkout, start));
    return [
      name,
      ...samples[0].map((_, step) => withSpread(summarise(samples.map((sample) => sample[step])))),
    ];
  });
  const sizes = Object.entries(bundles).map(([name, source]) => ({ name, ...bundle(source, checkout.root) }));
  print(
    "## Start-up and size",
    `A new process loads the package, builds a table of 111 entries and searches it. ${method(quick)}`,
    environment(["esbuild"]),
    table(["way in", "load, ms", "first answer, ms", "in all, ms"], timeRows),
    table(
      ["bundle of", "minified, kB", "and gzipped, kB"],
      sizes.map(({ name, text, gzippedBytes }) => [
        name,
        figure(text.length / 1000),
        figure(gzippedBytes / 1000),
      ]),
    ),
    goalTable([
      {
        name: "a bundle of SortedTable, minified and gzipped",
        measured: sizes[0].gzippedBytes / 1000,
        unit: " kB",
        atMost: BUNDLE_BUDGETS["{ SortedTable }"] / 1000,
      },
      {
        name: "a bundle of all of simd-search, the same way",
        measured: sizes[1].gzippedBytes / 1000,
        unit: " kB",
        atMost: BUNDLE_BUDGETS["*"] / 1000,
      },
    ]),
  );
}
