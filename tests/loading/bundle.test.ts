import { BUNDLE_BUDGET, bundle } from "../../bindings/tooling/bundle-size.js";

const bundled = (source) => bundle(source, process.cwd());

test("a bundle of SortedTable alone is within its budget", () => {
  const { text, gzippedBytes } = bundled('export { SortedTable } from "simd-search"');
  expect(text).toContain("0061736d");
  expect(gzippedBytes).toBeLessThanOrEqual(BUNDLE_BUDGET);
});

test("an import that is not used leaves nothing in a bundle", () => {
  expect(
    bundled('import { search } from "simd-search"; import { SearchPool } from "simd-search/pool"').text,
  ).toBe("");
});
