// Builds everything that the package ships into dist/.

import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compileKernels } from "./compile-kernels.js";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
rmSync("build/complete", { force: true });
rmSync("dist", { recursive: true, force: true });

await compileKernels();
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
