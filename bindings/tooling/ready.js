// Installs and builds whatever is missing or stale. It runs before any package is installed, so it
// uses Node alone.

import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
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

/** @param {string} command */
function run(command) {
  // Progress goes to standard error, which leaves standard output to the command that was asked for.
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}

if (changedAt("node_modules/.package-lock.json") === 0) {
  console.error("Installing packages...");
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
