import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const root = join(__dirname, "../..");

/** Runs Node at the root, where "simd-search" is the built package. */
export function runNode(args, input) {
  return spawnSync(process.execPath, args, { cwd: root, input, encoding: "utf8", timeout: 100_000 });
}

/** What a successful run printed. */
export function outputOf(args, input) {
  const { status, signal, stdout, stderr } = runNode(args, input);
  if (status !== 0)
    throw new Error(`node ${args.join(" ")} ended with ${signal ?? status}\n${stdout}${stderr}`);
  return stdout;
}

/** Calls an export of a module in a fresh process, and returns its result. */
export function callInChild(path, name, ...args) {
  const source = `
    import { pathToFileURL } from "node:url";
    const module = await import(pathToFileURL(${JSON.stringify(path)}));
    console.log(JSON.stringify(await module.${name}(...${JSON.stringify(args)})));`;
  return JSON.parse(outputOf(["--input-type=module"], source));
}
