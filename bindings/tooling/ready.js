// Installs and builds whatever is missing or stale. It runs before any package is installed, so it
// uses Node alone.

import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * When the file, or any file below the folder, last changed: 0 if there is none.
 * @param {string} name
 * @returns {number}
 */
function changedAt(name) {
  const path = join(root, name);
  if (!existsSync(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(0, ...readdirSync(path).map((entry) => changedAt(join(name, entry))));
}

/**
 * The packages that a lock file lists, by folder.
 * @param {string} name
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(name) {
  const path = join(root, name);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

/** npm records what it has installed. Times would not do: a checkout touches a lock file that is the same. */
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(([folder, { version, optional }]) =>
    folder in installed ? installed[folder].version === version : optional || folder === "",
  );
}

/** @param {string} command */
function run(command) {
  // Progress goes to standard error, which leaves standard output to the command that was asked for.
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}

if (!isInstalled()) {
  console.error("Installing packages...");
  // The compilers are among them.
  rmSync(join(root, "build/complete"), { force: true });
  run("npm ci --include=dev --ignore-scripts");
}
const builtAt = Math.min(changedAt("build/complete"), changedAt("dist"), changedAt("bindings/generated"));
if (
  builtAt === 0 ||
  Math.max(...["assembly", "bindings", "asconfig.json"].map(changedAt)) > changedAt("build/complete")
) {
  console.error("Building...");
  run("node bindings/tooling/build.js");
}
