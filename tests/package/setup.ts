import { mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inConsumer, inScratch, install, NPM, run, tarball } from "./installing.ts";

export default function setup() {
  const scratch = mkdtempSync(join(tmpdir(), "simd-search-package-"));
  process.env.SIMD_SEARCH_SCRATCH = scratch;
  process.on("exit", () => rmSync(scratch, { recursive: true }));
  run(".", [...NPM, "pack", "--pack-destination", scratch]);
  renameSync(inScratch(readdirSync(scratch)[0]), tarball());
  install(NPM, inConsumer(), "--include=dev", tarball());
}
