// The versions of the library that can be raced: this checkout, or a build in another folder.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Library } from "../jobs/job.js";
import { buildCommit } from "./commit.js";

export interface Version {
  name: string;
  /** The package's folder. */
  root: string;
  /** The file of its main entry. */
  entry: string;
  library: Library;
  pool: typeof import("simd-search/pool");
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

async function load(name: string, root: string): Promise<Version> {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const [entry, poolEntry] = [".", "./pool"].map((path) => join(root, exports[path].import));
  const [library, pool] = [
    await import(pathToFileURL(entry).href),
    await import(pathToFileURL(poolEntry).href),
  ];
  return { name, root, entry, library, pool };
}

export const checkout: Version = await load("this checkout", ROOT);

export function versionAt(revision: string): Promise<Version> {
  const { name, folder } = buildCommit(ROOT, revision);
  return load(name, folder);
}

/** A copy of this checkout, whose scalar build has a real branch in place of the branchless choice. */
export async function withBranches(): Promise<Version> {
  const root = join(ROOT, "build/branching");
  for (const path of ["package.json", "dist/esm"])
    cpSync(join(ROOT, path), join(root, path), { recursive: true });
  const version = await load("branching", root);
  await version.library.init(readFileSync(join(ROOT, "build/branching.wasm")));
  return version;
}
