// Builds everything that the package ships into dist/.

import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { compileKernels } from "./compile-kernels.js";

/** Embeds the pool's worker as text, which survives every bundler. */
function embedWorker() {
  const [{ text }] = buildSync({
    entryPoints: ["bindings/pool/worker.ts"],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  }).outputFiles;
  writeFileSync(
    "bindings/generated/worker.ts",
    `export const WORKER_SCRIPT: string = ${JSON.stringify(text)};\n`,
  );
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
rmSync("build/complete", { force: true });
rmSync("dist", { recursive: true, force: true });

await compileKernels();
embedWorker();
for (const [folder, module] of [
  ["esm", "esnext"],
  ["cjs", "commonjs"],
]) {
  execSync(`npx tsc -p bindings/tsconfig.build.json --module ${module} --outDir dist/${folder}`, {
    stdio: "inherit",
  });
}
writeFileSync("dist/cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
writeFileSync("build/complete", "");
