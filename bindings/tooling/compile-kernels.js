import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import InlineTransform from "./inline-transform.js";

const SECTION_NAME = "simd-search";

/** @param {string} target */
async function compile(target) {
  const { error } = await asc.main(["--target", target], {
    stderr: process.stderr,
    transforms: [/** @type {any} */ (InlineTransform)],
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

/**
 * Where the flags of the imported memory's limits stand. One bit there makes the memory shared.
 * @param {Buffer} binary
 */
function limitsAt(binary) {
  const entry = Buffer.from("\x03env\x06memory\x02");
  const at = binary.indexOf(entry) + entry.length;
  if (at < entry.length || binary[at] !== 1) throw new Error("expected an imported memory with a maximum");
  return at;
}

/** The members of the kernels' `Algorithm` enum, in order and in kebab case. */
function algorithmNames() {
  const members = /enum Algorithm \{([^}]*)\}/.exec(readFileSync("assembly/algorithms/list.ts", "utf8"))?.[1];
  if (!members) throw new Error("expected an Algorithm enum in assembly/algorithms/list.ts");
  return (members.match(/\w+/g) ?? []).map((name) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase());
}

/** Writes the .wasm files, and the module that embeds them in the binding. */
export async function compileKernels() {
  const builds = ["simd", "scalar"];
  for (const target of [...builds, "branching"]) await compile(target);

  // The binding calls internal exports, so it accepts only the binaries that it was built with.
  const hash = createHash("sha256");
  for (const build of builds) hash.update(readFileSync(`dist/${build}.wasm`));
  const fingerprint = hash.digest("hex").slice(0, 12);

  const binaries = builds.map((build) => {
    appendFileSync(`dist/${build}.wasm`, customSection(`${build} ${fingerprint}`));
    const binary = readFileSync(`dist/${build}.wasm`);
    // Hexadecimal keeps repeated code aligned, so it gzips smaller than base64 does.
    return `  ${build}: { limitsAt: ${limitsAt(binary)}, hex: "${binary.toString("hex")}" },`;
  });
  mkdirSync("bindings/generated", { recursive: true });
  writeFileSync(
    "bindings/generated/binaries.ts",
    `export const binaries: Record<"simd" | "scalar", { limitsAt: number; hex: string }> = {\n${binaries.join("\n")}\n};\n`,
  );
  writeFileSync(
    "bindings/generated/names.ts",
    `export const SECTION_NAME = "${SECTION_NAME}";
export const FINGERPRINT = "${fingerprint}";

/** Every algorithm that can be asked for by name. */
export const algorithms = /* @__PURE__ */ Object.freeze(${JSON.stringify(algorithmNames())} as const);
`,
  );
}
