// Installs the package outside the checkout, as a user would, and runs consumer/job.js on every host.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import type { Browser } from "puppeteer-core";
import { launchBrowser } from "../../bench/engines/browsers.js";
import { ISOLATION, outcomeAt, running, serving } from "../browser/hosting.js";
import { expected } from "./expected.js";

const INSTALL_MILLISECONDS = 600_000;
const checkout = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), "simd-search-package-"));
const consumer = join(scratch, "from-tarball");
let tarball: string;

function run(cwd, command, env = {}) {
  const [program, ...args] = Array.isArray(command) ? command : command.split(" ");
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", stdio: "pipe" };
  try {
    return execFileSync(program, args, { ...options, timeout: INSTALL_MILLISECONDS });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Runs a program that the consumer has installed. */
const tool = (command, env = {}) => run(consumer, `node_modules/.bin/${command}`, env);

function install(folder, ...args) {
  cpSync("tests/package/consumer", folder, { recursive: true });
  for (const name of ["job", "script"]) {
    const { code } = transformSync(readFileSync(join(folder, `${name}.js`)), { format: "cjs" });
    writeFileSync(join(folder, `${name}.cjs`), code.replace("./job.js", "./job.cjs"));
  }
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args]);
}

const expectJob = (printed) => expect(JSON.parse(printed)).toEqual(expected);

beforeAll(() => {
  run(checkout, ["npm", "pack", "--pack-destination", scratch]);
  tarball = join(scratch, readdirSync(scratch)[0]);
  install(consumer, "--include=dev", tarball);
}, INSTALL_MILLISECONDS);
afterAll(() => rmSync(scratch, { recursive: true }));

test("publint and arethetypeswrong find nothing", () => {
  expect(run(checkout, ["npx", "publint", "--strict", tarball])).toContain("All good");
  // The .wasm files are assets, which have no types.
  const entries = ["--entrypoints", ".", "./pool"];
  expect(run(checkout, ["npx", "attw", tarball, ...entries])).toContain("No problems found");
});

test(
  "it installs from a git URL, which holds no build output",
  () => {
    const repository = join(scratch, "repository");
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
    const folder = join(scratch, "from-git");
    install(folder, "--omit=dev", `git+${pathToFileURL(repository)}`);
    expectJob(run(folder, "node script.js"));
    expectJob(run(folder, "node script.cjs"));
  },
  INSTALL_MILLISECONDS,
);

describe("from the tarball", () => {
  test.each(["script.js", "script.cjs"])(
    "Node runs %s, on the main thread and in worker_threads",
    (script) => {
      expectJob(run(consumer, `node ${script}`));
      expectJob(run(consumer, ["node", "-e", `new (require("node:worker_threads").Worker)("./${script}")`]));
    },
  );

  test("the .wasm files are exported", () => {
    const script = `for (const build of ["simd", "scalar"])
      console.log(String(WebAssembly.validate(fs.readFileSync(require.resolve("simd-search/" + build + ".wasm")))))`;
    expect(run(consumer, ["node", "-e", script])).toBe("true\ntrue\n");
  });

  test("Bun runs it", () => expectJob(tool("bun script.js")));

  test("Deno runs it", () =>
    expectJob(tool("deno run --allow-read script.js", { DENO_NO_UPDATE_CHECK: "1" })));

  test("TypeScript knows its types, from a module and from CommonJS", () => {
    cpSync(join(consumer, "typed.ts"), join(consumer, "typed.cts"));
    expect(tool("tsc --noEmit --strict --module nodenext typed.ts typed.cts")).toBe("");
  });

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
