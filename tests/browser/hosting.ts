// Serves pages on loopback, and visits them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/**
 * Serves a folder with these headers for as long as `use` runs, which is given the address, and a
 * promise of the first text that a page posts.
 */
export async function serving(folder, headers, use) {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("post", await text(request));
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = join(folder, pathname === "/" ? "index.html" : pathname);
    const body = await readFile(file).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      ...headers,
      "Content-Type": TYPES[extname(file)] ?? "text/plain",
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const posted = new Promise((resolve) => server.once("post", resolve));
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`, posted);
  } finally {
    server.close().closeAllConnections();
  }
}

/** Keeps a program running for as long as `use` runs, which is given its process. */
export async function spawning(program, args, options, use) {
  const child = spawn(program, args, { ...options, stdio: "pipe" });
  const exited = once(child, "exit");
  let complaints = "";
  child.stderr.on("data", (chunk) => {
    complaints += chunk;
  });
  try {
    return await use(child);
  } catch (error) {
    if (complaints) console.error(`${program} wrote:\n${complaints}`);
    throw error;
  } finally {
    child.kill();
    await exited;
    // A process that it started may outlive it, and would hold these open, and Jest with them.
    for (const stream of child.stdio) stream.destroy();
  }
}

/** The first match of a pattern in what a process prints. */
export function printedBy(child, pattern) {
  return new Promise((resolve, reject) => {
    let printed = "";
    child.stdout.on("data", (chunk) => {
      printed += chunk;
      const match = pattern.exec(printed);
      if (match) resolve(match);
    });
    child.on("close", () => reject(new Error(`${child.spawnargs.join(" ")} ended early: ${printed}`)));
  });
}

/** Runs a Node program that prints the address at which it serves, and gives that to `use`. */
export function running(args, options, use) {
  return spawning(process.execPath, args, options, async (child) => {
    const [origin] = await printedBy(child, /http:\/\/127\.0\.0\.1:\d+(?=\D)/);
    return use(`${origin}/`);
  });
}

/** Opens a page for as long as `use` runs. An error that the page does not catch fails the test. */
export async function visiting(browser, address, use) {
  const page = await browser.newPage();
  const crashed = new Promise((_, reject) => {
    // Firefox reports what a policy blocks as an error of the page, even if the page has dealt with it.
    page.on("pageerror", (error) => error.message.startsWith("Content-Security-Policy") || reject(error));
  });
  try {
    return await Promise.race([crashed, page.goto(address).then(() => use(page))]);
  } finally {
    await page.close();
  }
}

/** What a page puts in the global `outcome`. */
export function outcomeAt(browser, address) {
  return visiting(browser, address, async (page) => {
    await page.waitForFunction(() => globalThis.outcome, { polling: 50, timeout: 60_000 });
    return page.evaluate(() => globalThis.outcome);
  });
}
