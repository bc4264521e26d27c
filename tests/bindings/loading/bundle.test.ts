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

test("a bundle of SortedTable names no kernel but those of its own binary", () => {
  const module = new WebAssembly.Module(embeddedBinary("simd", undefined, false));
  const own = WebAssembly.Module.exports(module).map(({ name }) => name);
  const named = bundled('export { SortedTable } from "simd-search"').text.match(/(?<=kernel:")\w+/g);
  expect(named).toContain("_search");
  // If this fails, a declaration reads a property or calls a function as it is made, so no bundler can drop it.
  expect(named.filter((name) => !own.includes(name))).toEqual([]);
});

test("an import that is not used leaves nothing in a bundle", () => {
  expect(
    bundled('import { search } from "simd-search"; import { SearchPool } from "simd-search/pool"').text,
  ).toBe("");
});
