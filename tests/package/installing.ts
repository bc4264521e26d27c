// Installs the package outside the checkout, as a user would. setup.ts does so once for all the tests.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

export const INSTALL_MILLISECONDS = 600_000;

export const inScratch = (...names) => join(process.env.SIMD_SEARCH_SCRATCH, ...names);
export const tarball = () => inScratch("simd-search.tgz");
/** A path in the copy of consumer/ that has the tarball installed. */
export const inConsumer = (...names) => inScratch("from-tarball", ...names);

/** What a successful command printed. */
export function run(cwd, command, env = {}) {
  const [program, ...args] = Array.isArray(command) ? command : command.split(" ");
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", stdio: "pipe" };
  try {
    return execFileSync(program, args, { ...options, timeout: INSTALL_MILLISECONDS });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Runs a program that the consumer has installed. */
export const tool = (command, env = {}) => run(inConsumer(), `node_modules/.bin/${command}`, env);

export function install(folder, ...args) {
  cpSync("tests/package/consumer", folder, { recursive: true });
  for (const name of ["job", "script"]) {
    const { code } = transformSync(readFileSync(join(folder, `${name}.js`)), { format: "cjs" });
    writeFileSync(join(folder, `${name}.cjs`), code.replace("./job.js", "./job.cjs"));
  }
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args]);
}
