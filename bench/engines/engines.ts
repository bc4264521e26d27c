// Runs a module of the benchmark in each JavaScript engine of this machine.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { type BrowserName, findBrowser, findProgram, launchBrowser } from "./browsers.js";

/** A script, and an expression to evaluate after it. */
export interface Job {
  script: string;
  expression: string;
}

interface Outcome {
  version: string;
  json: string;
}

export interface Engine {
  name: string;
  /** Undefined where the engine is absent. */
  program: string | undefined;
  run(program: string, job: Job): Outcome | Promise<Outcome>;
}

/** A job that calls one export of a module, and gives its result as JSON. */
export function jobFor(module: URL, name: string, ...parameters: unknown[]): Job {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(module)],
    bundle: true,
    globalName: "job",
    write: false,
  });
  return {
    script: outputFiles[0].text,
    expression: `JSON.stringify(job.${name}(...${JSON.stringify(parameters)}))`,
  };
}

function runInRuntime(program: string, { script, expression }: Job): Outcome {
  const file = fileURLToPath(new URL("../../build/engine-job.cjs", import.meta.url));
  writeFileSync(file, `${script}\nconsole.log(${expression});\n`);
  const output = (argument: string): string => execFileSync(program, [argument], { encoding: "utf8" }).trim();
  return { version: output("--version"), json: output(file) };
}

async function runInBrowser(name: BrowserName, { script, expression }: Job): Promise<Outcome> {
  const server = createServer((request, response) => {
    const wantsScript = request.url === "/job.js";
    response.writeHead(200, {
      "Content-Type": `text/${wantsScript ? "javascript" : "html"}; charset=utf-8`,
      // Only an isolated page gets a timer that is finer than a millisecond in every browser.
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    });
    response.end(wantsScript ? script : '<!doctype html><script src="/job.js"></script>');
  });
  const browser = await launchBrowser(name);
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return { version: await browser.version(), json: (await page.evaluate(expression)) as string };
  } finally {
    await browser.close();
    server.close();
  }
}

export function engines(): Engine[] {
  return [
    { name: "Node", program: process.execPath, run: runInRuntime },
    { name: "Chromium", program: findBrowser("chromium"), run: (_, job) => runInBrowser("chromium", job) },
    { name: "Firefox", program: findBrowser("firefox"), run: (_, job) => runInBrowser("firefox", job) },
    { name: "Bun", program: findProgram("BUN_PATH", ["bun"]), run: runInRuntime },
  ];
}
