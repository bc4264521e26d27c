// Runs consumer/job.js on every host, from the installed package.

import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "puppeteer-core";
import { launchBrowser } from "../../bench/engines/browsers.js";
import { ISOLATION, outcomeAt, running, serving } from "../browser/hosting.js";
import { expected } from "./expected.js";
import {
  INSTALL_MILLISECONDS,
  inConsumer,
  inScratch,
  install,
  npm12,
  run,
  tarball,
  tool,
} from "./installing.js";

const checkout = process.cwd();
const consumer = inConsumer();

const expectJob = (printed) => expect(JSON.parse(printed)).toEqual(expected);

/** The URL of a new repository of the sources, with no build output. */
function newRepository() {
  const repository = inScratch("repository");
  const ignored = ["node_modules", ".git", "dist", "build", "generated"];
  mkdirSync(repository);
  cpSync(checkout, repository, {
    recursive: true,
    filter: (path) => path === checkout || !ignored.includes(basename(path)),
  });
  run(repository, "git init");
  run(repository, "git add .");
  run(
    repository,
    "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m test",
  );
  return `git+${pathToFileURL(repository)}`;
}

describe("npm 12 installs it", () => {
  function expectInstalls(name, ...args) {
    const folder = inScratch(name);
    install(npm12(), folder, "--omit=dev", ...args);
    expectJob(run(folder, "node script.js"));
    expectJob(run(folder, "node script.cjs"));
  }

  test("from the tarball", () => expectInstalls("by-npm-12", tarball()), INSTALL_MILLISECONDS);

  test(
    "from a git URL, given the documented flag",
    () => {
      const url = newRepository();
      expect(() => expectInstalls("refused", url)).toThrow("EALLOWGIT");
      expectInstalls("from-git", "--allow-git=root", url);
    },
    INSTALL_MILLISECONDS,
  );
});

describe("from the tarball", () => {
  test.each(["script.js", "script.cjs"])(
    "Node runs %s, on the main thread and in worker_threads",
    (script) => {
      expectJob(run(consumer, `node ${script}`));
      expectJob(run(consumer, ["node", "-e", `new (require("node:worker_threads").Worker)("./${script}")`]));
    },
  );

  test("Bun runs it", () => expectJob(tool("bun script.js")));

  test("Deno runs it", () =>
    expectJob(tool("deno run --allow-read script.js", { DENO_NO_UPDATE_CHECK: "1" })));

  test.each([
    ["node", "undefined"],
    ["jsdom", "object"],
  ])("Jest runs it in its %s environment", (environment, DOCUMENT_TYPE) => {
    const env = { DOCUMENT_TYPE, EXPECTED: JSON.stringify(expected) };
    const report = tool(`jest --json --env=${environment} --testMatch=**/under-jest.cjs`, env);
    expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 1 });
  });

  test("esbuild bundles it for Node", () => {
    tool("esbuild script.js --bundle --minify --platform=node --outfile=bundle.cjs");
    expectJob(run(consumer, "node bundle.cjs"));
  });

  describe("in Chromium, on a page and in its worker", () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launchBrowser("chromium");
      writeFileSync(
        join(consumer, "vite.config.js"),
        `export default ${JSON.stringify({ server: { headers: ISOLATION } })}`,
      );
    });
    afterAll(() => browser?.close());

    async function expectPage(address) {
      expect(await outcomeAt(browser, address)).toEqual({ main: expected, worker: expected });
    }

    test.each([
      ["esbuild", "esbuild page.js worker.js --bundle --minify --format=esm --outdir=site"],
      [
        "webpack",
        "webpack ./page.js --mode=production --output-path=site --output-filename=page.js --output-chunk-filename=[id].js",
      ],
      ["Vite", "vite build --outDir=site"],
    ])("%s builds it for production", async (_, command) => {
      const site = join(consumer, "site");
      rmSync(site, { recursive: true, force: true });
      tool(command);
      // Vite writes a page of its own.
      cpSync(join(consumer, "index.html"), join(site, "index.html"), { force: false });
      await serving(site, ISOLATION, expectPage);
    });

    test("Vite serves it in development", () => {
      const options = { cwd: consumer, env: { ...process.env, NO_COLOR: "1", NODE_ENV: "development" } };
      return running(["node_modules/vite/bin/vite.js", "--host", "127.0.0.1"], options, expectPage);
    });
  });
});
