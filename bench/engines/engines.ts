// Runs a module of the benchmark in any JavaScript engine of this machine, afresh for each call.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { type BrowserName, findBrowser, findProgram, launchBrowser } from "./browsers.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Packages that are not bundled, and so are there only for Node and Bun. */
const NODE_ONLY = ["assemblyscript/asc", "@assemblyscript/loader", "benchmark", "numpy-ts/core"];

export const ENGINES = ["Node", "Chromium", "Firefox", "Bun"];

export interface Engine {
  name: string;
  version: string;
  /** Calls an export of the module, in a new process or page. The result comes through JSON. */
  call<Result>(name: string, ...parameters: unknown[]): Promise<Result>;
  /** How the module imports a file of the project. */
  specifierOf(file: string): string;
}

/** What runs the folder's call.js, and gives its default export. */
interface Host {
  version: string;
  run(): string | Promise<string>;
  close?(): Promise<void>;
}

const isBrowser = (name: string): name is BrowserName => name === "chromium" || name === "firefox";

/** `engine` is a name, or else the path of a program that runs a script as Node does. */
function programOf(engine: string): string | undefined {
  const name = engine.toLowerCase();
  if (name === "node") return process.execPath;
  if (name === "bun") return findProgram("BUN_PATH", ["bun"]);
  if (isBrowser(name)) return findBrowser(name);
  return existsSync(engine) ? engine : undefined;
}

export const isInstalled = (engine: string): boolean => programOf(engine) !== undefined;

function bundle(module: URL, outdir: string): void {
  const common: BuildOptions = {
    bundle: true,
    format: "esm",
    outdir,
    external: ["node:*", ...NODE_ONLY],
  };
  buildSync({ ...common, entryPoints: { job: fileURLToPath(module) }, splitting: true });
  // Each stays a module of its own, for `copyOf` to import again and again.
  const loops = join(ROOT, "bench/loops");
  buildSync({ ...common, entryPoints: readdirSync(loops).map((name) => join(loops, name)) });
}

/** As JSON, but with a Float64Array as itself, infinities included. */
function sourceOf(value: unknown): string {
  const marked = (_: string, part: unknown) =>
    part instanceof Float64Array ? { floats: part.join() } : part;
  return JSON.stringify(value, marked).replace(/\{"floats":"([^"]*)"\}/g, "new Float64Array([$1])");
}

function runtimeHost(program: string, folder: string): Host {
  const main = join(folder, "main.js");
  writeFileSync(main, 'import json from "./call.js";\nconsole.log(json);\n');
  const output = (...words: string[]): string =>
    execFileSync(program, words, {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      maxBuffer: 1 << 26,
    }).trim();
  // V8's switches, such as --no-liftoff, are meant for the process that is timed.
  const switches = process.execArgv.filter((word) => /^--(no|trace|print)-/.test(word));
  return { version: output("--version"), run: () => output(...switches, main) };
}

async function browserHost(name: BrowserName, folder: string): Promise<Host> {
  const server = createServer((request, response) => {
    const file = join(ROOT, new URL(request.url ?? "", "http://localhost").pathname);
    const isScript = file.endsWith(".js") && existsSync(file);
    response.writeHead(200, {
      "Content-Type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
      "Cache-Control": "no-store",
      // Only an isolated page gets a timer that is finer than a millisecond in every browser.
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    });
    response.end(isScript ? readFileSync(file) : "<!doctype html>");
  });
  const browser = await launchBrowser(name);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/build/${basename(folder)}/`;
  return {
    version: await browser.version(),
    async run() {
      const page = await browser.newPage();
      await page.goto(address);
      const json = await page.evaluate(`import("${address}call.js").then((module) => module.default)`);
      await page.close();
      return json as string;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export async function withEngine<Result>(
  engine: string,
  module: URL,
  use: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  const [name, program] = [engine.toLowerCase(), programOf(engine)];
  if (!program) {
    throw new Error(
      `--engine: expected one of ${ENGINES.filter(isInstalled).join(", ")}, or the path of a Node or a Bun, got "${engine}"`,
    );
  }
  const folder = mkdtempSync(join(ROOT, "build/engine-"));
  let host: Host | undefined;
  try {
    bundle(module, folder);
    host = isBrowser(name) ? await browserHost(name, folder) : runtimeHost(program, folder);
    const { version, run } = host;
    return await use({
      name: ENGINES.find((known) => basename(name).startsWith(known.toLowerCase())) ?? basename(engine),
      version: /\d[\d.]*/.exec(version)?.[0] ?? version,
      specifierOf: (file) => relative(folder, file).replaceAll(sep, "/"),
      async call(exported, ...parameters) {
        const outcome = `(async () => job.${exported}(...${sourceOf(parameters)}))()`;
        const settled = `${outcome}.then((result) => ({ result }), (error) => ({ error: error.message }))`;
        writeFileSync(
          join(folder, "call.js"),
          `import * as job from "./job.js";\nexport default JSON.stringify(await ${settled});\n`,
        );
        const { result, error } = JSON.parse(await run());
        if (error !== undefined) throw new Error(name === "node" ? error : `${error}, in ${engine}`);
        return result;
      },
    });
  } finally {
    await host?.close?.();
    rmSync(folder, { recursive: true, force: true });
  }
}
