import { getEventListeners } from "node:events";
import { MessageChannel } from "node:worker_threads";
import { expectSame, hasStopped, longSearch, openPool, pause, watchWorkers } from "./fixtures.js";

/** Makes a worker wait before each task, so that some are still to be written when a job is stopped. */
const DAWDLE = `require("node:worker_threads").parentPort.on("message", () =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 80));`;

async function expectLeftAlone(out) {
  expect(out.includes(-1)).toBe(true);
  out.fill(-1);
  await pause(250);
  expect(out.findIndex((answer) => answer !== -1)).toBe(-1);
}

describe.each(["ordinary arrays", "a shared workspace"])("on %s", (place) => {
  const { table, y, out, expected } = longSearch(place, {}, 3_200_001);
  let sent: object[];
  let workers: object[];
  let dawdling: boolean;
  beforeEach(() => {
    out.fill(-1);
    dawdling = true;
    ({ sent, workers } = watchWorkers((script) => (dawdling ? DAWDLE + script : script)));
  });

  test("progress rises to the total, and the signal is let go", async () => {
    dawdling = false;
    const [reports, { signal }] = [[], new AbortController()];
    await openPool().search(table, y, { out, signal, onProgress: (...report) => reports.push(report) });
    expect(reports.length).toBeGreaterThan(3);
    expect(reports.every(([done], at) => done > (reports[at - 1]?.[0] ?? 0))).toBe(true);
    expect(reports.at(-1)).toEqual([y.length, y.length]);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("a cancelled job rejects with the reason, and writes nothing afterwards", async () => {
    const [pool, controller] = [openPool(), new AbortController()];
    const onProgress = jest.fn(() => controller.abort("enough"));
    await expect(pool.search(table, y, { out, signal: controller.signal, onProgress })).rejects.toBe(
      "enough",
    );
    await expectLeftAlone(out);
    expect(onProgress).toHaveBeenCalledTimes(1);
    expectSame(await pool.search(table, y, { out }), expected);
  });

  test("an error from onProgress ends the job", async () => {
    const onProgress = () => {
      throw new Error("from the callback");
    };
    await expect(openPool().search(table, y, { out, onProgress })).rejects.toThrow("from the callback");
    await expectLeftAlone(out);
  });

  test("a worker that dies rejects its job, and is replaced", async () => {
    const pool = openPool();
    const onProgress = jest.fn().mockImplementationOnce(() => sent[0].worker.terminate());
    await expect(pool.search(table, y, { out, onProgress })).rejects.toThrow(/a worker died/);
    await expectLeftAlone(out);
    expectSame(await pool.search(table, y, { out }), expected);
    expect(workers).toHaveLength(3);
  });
});

const { table, y, expected } = longSearch();

test("a job that is cancelled before it starts writes nothing, even if no worker ever answers", async () => {
  watchWorkers(() => "setInterval(() => {}, 1000)");
  const [pool, controller, out] = [openPool(), new AbortController(), new Int32Array(y.length).fill(-1)];
  const options = { out, signal: controller.signal };
  const waiting = pool.search(table, y, options);
  controller.abort();
  await expect(waiting).rejects.toHaveProperty("name", "AbortError");
  await expect(pool.search(table, y, options)).rejects.toHaveProperty("name", "AbortError");
  expect(out.every((answer) => answer === -1)).toBe(true);
});

test("a short job does not wait for a long one, and outlives a cancelled one", async () => {
  const [pool, controller] = [openPool(1), new AbortController()];
  const long = pool.search(table, y, { signal: controller.signal });
  const other = pool.search(table, y);
  expectSame(await pool.search(table, y.subarray(0, 10)), expected.subarray(0, 10));
  controller.abort("still running");
  await expect(long).rejects.toBe("still running");
  expectSame(await other, expected);
});

test("an array that is detached under a job rejects it", async () => {
  const [pool, doomed] = [openPool(), y.slice()];
  const { port1 } = new MessageChannel();
  const onProgress = () => port1.postMessage(null, [doomed.buffer]);
  await expect(pool.search(table, doomed, { onProgress })).rejects.toThrow(/changed while its job ran/);
  port1.close();
  expectSame(await pool.search(table, y), expected);
});

test.each([
  ["throws as it loads", () => "throw new Error('no luck')", /could not start.*no luck/],
  ["exits as it loads", () => "process.exit(3)", /could not start.*exit code 3/],
  ["cannot be made", () => undefined, /could not start/],
  ["cannot run its task", (script) => `WebAssembly.Instance = null; ${script}`, /a worker failed/],
])("a worker that %s rejects every job, and the next job tries again", async (_, edit, message) => {
  const pool = openPool(1);
  let broken = true;
  watchWorkers((script) => (broken ? edit(script) : script));
  await Promise.all([1, 2, 3].map(() => expect(pool.search(table, y)).rejects.toThrow(message)));
  broken = false;
  expectSame(await pool.search(table, y), expected);
});

test("close lets jobs finish, refuses new ones, and stops the workers", async () => {
  const [pool, { workers }] = [openPool(), watchWorkers()];
  const job = pool.search(table, y);
  const closing = pool.close();
  await expect(pool.search(table, y)).rejects.toThrow(/closed/);
  await closing;
  expect(workers.map(hasStopped)).toEqual([true, true]);
  expectSame(await job, expected);
  await expect(pool.close()).resolves.toBeUndefined();
});

test.each(["ordinary arrays", "a shared workspace"])(
  "other messages on a worker's port count for nothing, on %s",
  async (place) => {
    const chatter = `{
    const port = require("node:worker_threads").parentPort;
    const chat = () => [{}, { "watch:require": [] }, { buffer: undefined }, "ready", "idle", null].forEach((message) => port.postMessage(message));
    setInterval(chat, 1);
    port.on("message", (message) => { chat(); port.postMessage(message); });
  }`;
    const { workers } = watchWorkers((script) => chatter + script);
    const { table, y, out, expected } = longSearch(place);
    const onProgress = () => workers[0].postMessage({ count: 1 });
    expectSame((await openPool().search(table, y, { out, onProgress })).slice(), expected);
  },
);

test.each(["ordinary arrays", "a shared workspace"])(
  "a job whose workers get no memory still ends right, on %s",
  async (place) => {
    watchWorkers(
      (script) =>
        `WebAssembly.Memory = WebAssembly.Instance = function () { throw new RangeError("no"); }; ${script}`,
    );
    const { table, y, out, expected } = longSearch(place);
    const onProgress = jest.fn();
    expectSame(await openPool().search(table, y, { out, onProgress }), expected);
    expect(onProgress).toHaveBeenLastCalledWith(y.length, y.length);
  },
);

test("many jobs on one signal share one listener, and are all cancelled", async () => {
  const [pools, controller] = [[openPool(1), openPool(1)], new AbortController()];
  const jobs = Array.from({ length: 30 }, (_, at) =>
    pools[at % 2].search(table, y, { signal: controller.signal }),
  );
  expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
  controller.abort("all");
  expect(await Promise.all(jobs.map((job) => job.catch(String)))).toEqual(Array(30).fill("all"));
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});
