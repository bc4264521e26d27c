import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import KernelTransform from "./kernel-transform.js";
import { exportedFunctions, splitBinaries } from "./split-binary.js";

const SECTION_NAME = "simd-search";

/** @param {string} target */
async function compile(target) {
  const { error } = await asc.main(["--target", target], {
    stderr: process.stderr,
    transforms: [/** @type {any} */ (KernelTransform)],
  });
  if (error) throw error;
}

/**
 * A custom section, short enough that each length takes one byte.
 * @param {string} text
 */
function customSection(text) {
  const body = Buffer.from([SECTION_NAME.length, ...Buffer.from(SECTION_NAME + text)]);
  return Buffer.from([0, body.length, ...body]);
}

/** The members of the kernels' `Algorithm` enum, in order and in kebab case. */
function algorithmNames() {
  const members = /enum Algorithm \{([^}]*)\}/.exec(
    readFileSync("assembly/search/algorithms/list.ts", "utf8"),
  )?.[1];
  if (!members) throw new Error("expected an Algorithm enum in assembly/search/algorithms/list.ts");
  return (members.match(/\w+/g) ?? []).map((name) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase());
}

/** The type of each exported function, all of whose arguments are numbers. */
function kernelTypes() {
  const module = binaryen.readBinary(readFileSync("dist/simd.wasm"));
  const members = [];
  for (const { name, value } of exportedFunctions(module)) {
    const { params, results } = binaryen.getFunctionInfo(module.getFunction(value));
    const list = binaryen.expandType(params).map((_, position) => `_${position}: number`);
    members.push(`  ${name}(${list.join(", ")}): ${results === binaryen.none ? "void" : "number"};\n`);
  }
  return `export interface Kernels {\n${members.join("")}}\n`;
}

/** Writes the .wasm files, and the modules that describe them for the binding. */
export async function compileKernels() {
  const builds = ["simd", "scalar"];
  for (const target of [...builds, "branching"]) await compile(target);

  // The binding calls internal exports, so it accepts only the binaries that it was built with.
  const hash = createHash("sha256");
  for (const [at, { whole, search }] of splitBinaries(builds).entries()) {
    writeFileSync(`dist/${builds[at]}.wasm`, whole);
    writeFileSync(`build/${builds[at]}-search.wasm`, search);
    hash.update(whole);
  }
  const fingerprint = hash.digest("hex").slice(0, 12);

  for (const build of builds) appendFileSync(`dist/${build}.wasm`, customSection(`${build} ${fingerprint}`));
  // The benchmark gives this one to `init` in place of the scalar build.
  appendFileSync("build/branching.wasm", customSection(`scalar ${fingerprint}`));

  mkdirSync("bindings/generated", { recursive: true });
  writeFileSync("bindings/generated/kernels.ts", kernelTypes());
  writeFileSync(
    "bindings/generated/names.ts",
    `export const SECTION_NAME = "${SECTION_NAME}";
export const FINGERPRINT = "${fingerprint}";

/** Every algorithm that can be asked for by name. */
export const algorithms = /* @__PURE__ */ Object.freeze(${JSON.stringify(algorithmNames())} as const);
`,
  );
}
