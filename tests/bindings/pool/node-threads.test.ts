// What the pool does for the sake of particular versions of Node.

import { once } from "node:events";
import { expectSame, longSearch, openPool, watchWorkers } from "./fixtures.js";

test.each(["ordinary arrays", "a shared workspace"])(
  "a job whose workers are ended for want of memory still ends right, on %s",
  async (place) => {
    const dying = `const port = require("node:worker_threads").parentPort;
      port.on("message", () => {
        throw Object.assign(new Error("out of memory"), { code: "ERR_WORKER_OUT_OF_MEMORY" });
      });
      port.postMessage({ simdSearchReply: "ready" });`;
    watchWorkers(() => dying);
    const { table, y, out, expected } = longSearch(place);
    expectSame(await openPool().search(table, y, { out }), expected);
  },
);

test("a worker does not load undici", async () => {
  const telling = `{
    const port = require("node:worker_threads").parentPort;
    port.on("message", (message) => message === "modules?" && port.postMessage(process.moduleLoadList.join()));
  }`;
  const { workers } = watchWorkers((script) => telling + script);
  const { table, y } = longSearch("ordinary arrays", {}, 9);
  await openPool(1).search(table, y);
  workers[0].ref();
  workers[0].postMessage("modules?");
  const [modules] = await once(workers[0], "message");
  expect(modules).toContain("worker_threads");
  expect(modules).not.toContain("undici");
});
