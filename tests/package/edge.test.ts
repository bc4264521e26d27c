// Hosts that compile no WebAssembly from bytes and have no workers. They run the very snippets of
// docs/installing.md.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { printedBy, running, spawning } from "../browser/hosting.js";
import { snippetsOf, sourceOf } from "../docs/snippets.js";
import { expected, withoutWorkers } from "./expected.js";
import { inConsumer, run, tool } from "./installing.js";

const PAGE = "docs/installing.md";
const snippetWith = (text) =>
  snippetsOf(PAGE, readFileSync(PAGE, "utf8"))
    .map(sourceOf)
    .find((source) => source.includes(text));

const BLOCKED = expect.stringMatching(
  /in workerd.* init\(module\) after import module from "simd-search\/simd.wasm"/,
);
const NO_WORKERS = expect.stringContaining("call the table directly");

function write(name, text) {
  mkdirSync(dirname(inConsumer(name)), { recursive: true });
  writeFileSync(inConsumer(name), text);
}

const jsonAt = async (address) => (await fetch(address)).json();

// Before and after workerd began to offer parts of Node, and to compile while a worker starts. In between,
// a flag offers `getBuiltinModule`, but few modules.
describe.each([
  ["2024-09-01", []],
  ["2025-06-01", ["nodejs_compat"]],
  ["2026-12-01", []],
])("workerd, as of %s, with flags %j", (date, flags) => {
  function answerOf(source) {
    write("edge.js", source);
    const compatibility = { compatibility_date: date, compatibility_flags: flags };
    write("wrangler.json", JSON.stringify({ name: "edge", main: "edge.js", ...compatibility }));
    const workerd = run(inConsumer(), ["node", "--print", 'require("workerd").default']).trim();
    const args = ["serve", "wrangler.json", "--socket-addr=http=127.0.0.1:0", "--control-fd=1"];
    return spawning(workerd, args, { cwd: inConsumer() }, async (child) => {
      const [, port] = await printedBy(child, /"port":(\d+)\}/);
      return jsonAt(`http://127.0.0.1:${port}/`);
    });
  }

  const jobAfter = (...builds) =>
    answerOf(`
      import { init } from "simd-search";
      import { job } from "./job.js";
      ${builds.map((build) => `import ${build} from "simd-search/${build}.wasm"; await init(${build});`).join("\n")}
      export default { fetch: async () => Response.json(await job()) };`);

  test("runs the documented worker", async () => {
    expect(await answerOf(snippetWith("export default"))).toEqual([125, 150]);
  });

  test("serves every class but the pool from simd.wasm alone", async () => {
    expect(await jobAfter("simd")).toEqual({
      ...withoutWorkers(expected, NO_WORKERS),
      scalar: BLOCKED,
      init: BLOCKED,
    });
  });

  test("serves both builds from both files", async () => {
    expect(await jobAfter("simd", "scalar")).toEqual(withoutWorkers(expected, NO_WORKERS));
  });

  test("without init, the error gives the lines that work", async () => {
    const outcome = await jobAfter();
    expect(outcome).toMatchObject({ simd: BLOCKED, curve: BLOCKED, init: BLOCKED });
    expect(outcome.init).not.toContain("await init()");
  });
});

test("Next.js runs it in a route, and on the edge runtime as documented", async () => {
  const route = `
    import { job } from "../../job.js";
    export const GET = async () => Response.json(await job());`;
  write("app/node/route.js", route);
  write("app/documented/route.js", snippetWith("?module"));
  write(
    "app/edge/route.js",
    `${route}
    import { init } from "simd-search";
    import simd from "simd-search/simd.wasm?module";
    export const runtime = "edge";
    await init(simd);`,
  );
  const env = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production", NO_COLOR: "1" };
  tool("next build", env);
  const args = ["node_modules/next/dist/bin/next", "start", "--hostname=127.0.0.1", "--port=0"];
  await running(args, { cwd: inConsumer(), env: { ...process.env, ...env } }, async (address) => {
    expect(await jsonAt(`${address}node`)).toEqual(expected);
    expect(await jsonAt(`${address}documented`)).toEqual([125, 150]);
    // The edge runtime of `next start` compiles from bytes too, so the scalar build is there.
    expect(await jsonAt(`${address}edge`)).toEqual(withoutWorkers(expected, NO_WORKERS));
  });
});
