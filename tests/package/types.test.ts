// Compiles consumer/types against the packed declarations, which are themselves checked.

import { cpSync } from "node:fs";
import { inConsumer, run } from "./installing.js";

const STRICT = "--noEmit --skipDefaultLibCheck --strict --exactOptionalPropertyTypes --target es2022";

const errorsOf = (compiler, args) =>
  run(inConsumer("types"), `node ../node_modules/${compiler}/bin/tsc ${STRICT} ${args}`);

beforeAll(() => cpSync(inConsumer("types/released.ts"), inConsumer("types/released.cts")));

// The oldest, those on either side of buffer types, the first whose DOM demands them, and the later majors.
describe.each(["5.0", "5.6", "5.7", "5.9", "6.0", "current"])("TypeScript %s", (version) => {
  const compiler = version === "current" ? "typescript" : `typescript-${version}`;
  const knowsBuffers = !["5.0", "5.6"].includes(version);

  test("without the DOM or Node's types, from a module and from CommonJS", () => {
    expect(
      errorsOf(
        compiler,
        "--typeRoots . --lib es2022 --module nodenext released.ts released.cts results.ts additions.ts bins.ts",
      ),
    ).toBe("");
  });

  test("with the DOM, as a bundler resolves", () => {
    const files = `released.ts page.ts wasm.ts${knowsBuffers ? " buffers.ts" : ""}`;
    expect(
      errorsOf(
        compiler,
        `--typeRoots . --lib esnext,dom --module esnext --moduleResolution bundler ${files}`,
      ),
    ).toBe("");
  });
});

test("a class keeps its type inside Vue's ref and reactive", () => {
  expect(errorsOf("typescript", "--skipLibCheck --module nodenext vue.ts")).toBe("");
});

test("released programs compile without strict null checks", () => {
  const args = "--strictNullChecks false --exactOptionalPropertyTypes false --module nodenext released.ts";
  expect(errorsOf("typescript", args)).toBe("");
});
