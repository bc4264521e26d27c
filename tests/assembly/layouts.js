// Runs in a process of its own: Jest cannot load the compiler, which is an ES module.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import KernelTransform from "../../bindings/tooling/kernel-transform.js";

/** Compiles the kernels, and writes nothing, as if the scratch had next to no room. */
export async function compileWithoutRoom() {
  const messages = [];
  const { error } = await asc.main(["--target", "simd", "--noEmit"], {
    transforms: [KernelTransform],
    readFile(name, folder) {
      const path = resolve(folder, name);
      if (!existsSync(path)) return null;
      return readFileSync(path, "utf8").replace(/(?<=const (SCRATCH|LOOKUP)_BYTES = )\d+/g, "8");
    },
    reportDiagnostic: ({ message }) => messages.push(message),
  });
  return { failed: Boolean(error), messages };
}
