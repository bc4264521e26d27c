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

// On Windows `npm`, `npx` and all of node_modules/.bin are batch files, which only a shell can start.

/** The command for the npm that started the tests. */
export const NPM = [process.execPath, process.env.npm_execpath];
/** The same for npm 12, which refuses more by default. The consumer has installed it. */
export const npm12 = () => [process.execPath, inConsumer("node_modules/npm/bin/npm-cli.js")];

/** Runs a program that is installed in a folder. */
export const npx = (folder, args, env = {}) => run(folder, [...NPM, "exec", "--no", "--", ...args], env);

/** Runs a program that the consumer has installed. */
export const tool = (command, env = {}) => npx(inConsumer(), command.split(" "), env);

export function install(npm, folder, ...args) {
  cpSync("tests/package/consumer", folder, { recursive: true });
  for (const name of ["job", "script"]) {
    const { code } = transformSync(readFileSync(join(folder, `${name}.js`)), { format: "cjs" });
    writeFileSync(join(folder, `${name}.cjs`), code.replace("./job.js", "./job.cjs"));
  }
  run(folder, [...npm, "install", "--no-audit", "--no-fund", "--prefer-offline", ...args]);
}
