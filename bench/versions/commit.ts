// Builds the package as it was at a commit.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Its output, or undefined if it fails. */
function git(root: string, words: string[], env: NodeJS.ProcessEnv = {}): string | undefined {
  const { error, status, stdout } = spawnSync("git", words, {
    cwd: root,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (error)
    throw new Error(`--commit: git is needed to build another version, and did not start: ${error.message}`);
  return status === 0 ? stdout.trim() : undefined;
}

function hashOf(root: string, revision: string): string {
  // A copy without history may still lie inside some other repository.
  const top = git(root, ["rev-parse", "--show-toplevel"]);
  if (!top || realpathSync(top) !== realpathSync(root)) {
    throw new Error(`--commit: ${root} has no git history to build "${revision}" from; run this in a clone`);
  }
  const hash = git(root, ["rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`]);
  if (hash) return hash;
  const isShallow = git(root, ["rev-parse", "--is-shallow-repository"]) === "true";
  const remedy = isShallow ? "; this clone is shallow, so try `git fetch --unshallow`" : "";
  throw new Error(`--commit: expected a commit of this repository, got "${revision}"${remedy}`);
}

function checkOutAndBuild(root: string, hash: string, folder: string): void {
  // An index of its own leaves the user's staged changes alone.
  const env = { GIT_INDEX_FILE: join(folder, "git-index") };
  for (const words of [
    ["read-tree", hash],
    ["checkout-index", "--all", `--prefix=${folder}/`],
  ]) {
    if (git(root, words, env) === undefined) throw new Error(`--commit: git could not check ${hash} out`);
  }
  // The folder lies below the checkout, and so finds its installed packages.
  const build = spawnSync("npm --prefix . run --silent build", {
    cwd: folder,
    shell: true,
    encoding: "utf8",
  });
  if (build.status !== 0) {
    throw new Error(
      `--commit: ${hash} does not build with this checkout's packages\n${build.stderr}`.trimEnd(),
    );
  }
}

/** The build is kept in build/commits, for later runs. */
export function buildCommit(root: string, revision: string): { name: string; folder: string } {
  const hash = hashOf(root, revision);
  const name = hash.slice(0, 7);
  const folder = join(root, "build/commits", hash);
  if (!existsSync(folder)) {
    console.error(`Building ${name}...`);
    mkdirSync(join(folder, ".."), { recursive: true });
    // Only a finished build gets the final name.
    const unfinished = mkdtempSync(`${folder}-`);
    try {
      checkOutAndBuild(root, hash, unfinished);
      if (!existsSync(folder)) renameSync(unfinished, folder);
    } finally {
      rmSync(unfinished, { recursive: true, force: true });
    }
  }
  return { name, folder };
}
