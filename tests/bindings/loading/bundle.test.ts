import { readFileSync } from "node:fs";
import { embeddedBinary, INTERPOLATION } from "../../../bindings/loading/binaries.js";
import { BUNDLE_BUDGETS, bundle } from "../../../bindings/tooling/bundle-size.js";

const bundled = (source) => bundle(source, process.cwd());

test.each(["simd", "scalar"])("the embedded %s build is the .wasm file, byte for byte", (build) => {
  expect(readFileSync(`dist/${build}.wasm`).equals(embeddedBinary(build, INTERPOLATION, false))).toBe(true);
});

test.each(["simd", "scalar"])("the embedded %s build for searches is the one that was built", (build) => {
  expect(readFileSync(`build/${build}-search.wasm`).equals(embeddedBinary(build, undefined, false))).toBe(
    true,
  );
});

test.each(Object.entries(BUNDLE_BUDGETS))("a bundle of %s is within %d bytes", (names, budget) => {
  const { text, gzippedBytes } = bundled(`export ${names} from "simd-search"`);
  expect(text).toContain("WebAssembly.Module");
  expect(gzippedBytes).toBeLessThanOrEqual(budget);
});

// It fails on a declaration that reads a property, or makes a call that is not marked pure, as it is made.
test("a bundler can drop every declaration that is not used", () => {
  const { text } = bundled('export { algorithms } from "simd-search"');
  expect(text).toMatch(/^var [\w$]+=Object\.freeze\(\[[^\]]+\]\);export\{[\w$]+ as algorithms\};\n$/);
});

test("an import that is not used leaves nothing in a bundle", () => {
  expect(
    bundled('import { search } from "simd-search"; import { SearchPool } from "simd-search/pool"').text,
  ).toBe("");
});
