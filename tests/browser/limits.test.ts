// Chromium allows a page and its workers about 125 WebAssembly memories between them, and its older
// versions compile nothing large synchronously on a page.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expected } from "../package/expected.js";
import { ISOLATION } from "./hosting.js";
import { outcomeIn } from "./outcomes.js";
import { inPage, site, writeModule } from "./site.js";

test("four workers that each keep 40 tables of 400,000 entries all answer", async () => {
  writeModule("keeper.js", ({ SortedTable }) => {
    const x = Float64Array.from({ length: 400_000 }, (_, at) => at);
    const tables = Array.from({ length: 40 }, (_, at) => new SortedTable(x.subarray(at)));
    // The page asks only once every worker has made its tables.
    globalThis.onmessage = () =>
      postMessage(tables.filter((table, at) => table.search([1000.5])[0] === 1000 - at).length);
    postMessage("ready");
  });
  const right = await inPage("chromium", async () => {
    const workers = Array.from({ length: 4 }, () => new Worker("keeper.js", { type: "module" }));
    const replyOf = (worker) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      });
    await Promise.all(workers.map(replyOf));
    for (const worker of workers) worker.postMessage("search");
    return Promise.all(workers.map(replyOf));
  });
  expect(right).toEqual([40, 40, 40, 40]);
});

test("pools that are dropped without close leave the page working", async () => {
  const outcome = await inPage("chromium", async ({ SearchPool, SortedTable, Workspace }) => {
    const table = new SortedTable([1, 2, 4]);
    let right = 0;
    for (let round = 0; round < 200; round++)
      right += (await new SearchPool({ workers: 1 }).search(table, [3]))[0];
    const long = new SortedTable(Float64Array.from({ length: 1e6 }, (_, at) => at));
    return [right, long.search(new Workspace({ bytes: 8 }).float64(1).fill(1000.5))[0]];
  });
  expect(outcome).toEqual([200, 1000]);
});

describe("where a page may not compile or instantiate synchronously, as in Chromium 102", () => {
  function forbid() {
    for (const name of ["Module", "Instance"]) {
      WebAssembly[name] = new Proxy(WebAssembly[name], {
        construct() {
          throw new RangeError(
            `WebAssembly.${name} is disallowed on the main thread, if the buffer size is larger than 4KB.`,
          );
        },
      });
    }
  }

  function outcomeAfter(preparation) {
    const source = `
      import { init } from "./dist/esm/bindings/index.js";
      import { job } from "./job.js";
      (${forbid})();
      ${preparation};
      globalThis.outcome = await job();`;
    writeFileSync(join(site, "old-page.js"), source);
    return outcomeIn("chromium", site, "old-page.js", ISOLATION);
  }

  test("everything works after init", async () => {
    expect(await outcomeAfter("await init()")).toEqual(expected);
  });

  test("before it, the error says to await init", async () => {
    expect(await outcomeAfter("")).toMatchObject({ simd: expect.stringContaining("await init()") });
  });
});
