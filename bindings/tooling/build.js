// Builds everything that the package ships into dist/.

import { execSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";
import { compileKernels } from "./compile-kernels.js";
import { embedBinaries } from "./embed-binaries.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const bundling = { absWorkingDir: root, bundle: true, target: "es2022" };

/**
 * @param {string} path
 * @param {string} text
 */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Embeds the pool's worker as text, which survives every bundler. */
function embedWorker() {
  const entryPoints = ["bindings/pool/worker.ts"];
  const [{ text }] = buildSync({ ...bundling, entryPoints, minify: true, write: false }).outputFiles;
  write("bindings/generated/worker.ts", `export const WORKER_SCRIPT: string = ${JSON.stringify(text)};\n`);
}

/**
 * A bundler keeps a constant that is worked out from others, and an enum of such, lest the arithmetic have an
 * effect. This tells it that they have none.
 * @param {string} script
 */
function markConstantsPure(script) {
  return script
    .replace(/^(var \w+ = )([\w .()]+ [-+*/<>]+ [-+*/<>\w .()]+);$/gm, "$1/* @__PURE__ */ (() => $2)();")
    .replace(/^(var \w+ = )(\(\(\w+\) => \{)$/gm, "$1/* @__PURE__ */ $2");
}

/** Writes both entries and the one chunk that they share, as each file adds to the time of an import. */
function emitScripts() {
  const { outputFiles } = buildSync({
    ...bundling,
    entryPoints: ["bindings/index.ts", "bindings/pool/index.ts"],
    // This puts the binaries' text first. In the midst of the code, it would make both compress worse.
    inject: ["bindings/generated/embedded.ts"],
    format: "esm",
    splitting: true,
    chunkNames: "core",
    outbase: ".",
    outdir: "dist/esm",
    write: false,
  });
  for (const { path, text } of outputFiles) {
    write(path, markConstantsPure(text));
    const { code } = transformSync(text, { format: "cjs", platform: "node" });
    write(path.replace(join(root, "dist/esm"), "dist/cjs"), code);
  }
  write("dist/cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
}

function emitTypes() {
  execSync("npx tsc -p bindings/tsconfig.build.json --outDir dist/esm", { stdio: "inherit" });
  cpSync("dist/esm", "dist/cjs", { recursive: true });
}

/** Next.js looks "simd.wasm?module" up in `exports` whole, and an entry there must name a real file. */
function emitModuleImport() {
  write("dist/simd-module.js", 'export { default } from "./simd.wasm?module";\n');
  write("dist/simd-module.d.ts", "declare const wasm: object;\nexport default wasm;\n");
}

/** It is `any` so that a program that has declared "*.wasm" for its own bundler keeps compiling. */
function emitWasmTypes() {
  const comment =
    "/** A WebAssembly.Module, a URL or bytes, as the host or bundler decides. `init` takes each. */";
  write("dist/wasm.d.ts", `${comment}\ndeclare const wasm: any;\nexport default wasm;\n`);
}

process.chdir(root);
rmSync("build/complete", { force: true });
rmSync("dist", { recursive: true, force: true });

await compileKernels();
embedBinaries();
embedWorker();
emitTypes();
emitScripts();
emitModuleImport();
emitWasmTypes();
write("build/complete", "");
