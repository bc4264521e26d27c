// What the package adds to a bundle.

import { BUNDLE_BUDGETS, bundle } from "../../bindings/tooling/bundle-size.js";
import { checkout } from "../versions/version.js";
import { figure, type Goal, table } from "./markdown.js";

const bundles: [name: string, source: string, budget?: number][] = [
  ["SortedTable", 'export { SortedTable } from "simd-search"', BUNDLE_BUDGETS["{ SortedTable }"]],
  ["all of simd-search", 'export * from "simd-search"', BUNDLE_BUDGETS["*"]],
  ["all, with the pool", 'export * from "simd-search"; export * from "simd-search/pool"'],
];

export interface SizeReport {
  table: string;
  goals: Goal[];
  /** The kB of each bundle, smallest first. */
  gzipped: number[];
}

export function sizeReport(): SizeReport {
  const sizes = bundles.map(([name, source, budget]) => {
    const { text, gzippedBytes } = bundle(source, checkout.root);
    return { name, budget, minified: text.length / 1000, gzipped: gzippedBytes / 1000 };
  });
  return {
    table: table(
      ["bundle of", "minified, kB", "and gzipped, kB"],
      sizes.map(({ name, minified, gzipped }) => [name, figure(minified), figure(gzipped)]),
    ),
    gzipped: sizes.map(({ gzipped }) => gzipped),
    goals: sizes.flatMap(({ name, budget, gzipped }) =>
      budget
        ? [{ name: `a bundle of ${name}, gzipped`, measured: gzipped, unit: " kB", atMost: budget / 1000 }]
        : [],
    ),
  };
}
