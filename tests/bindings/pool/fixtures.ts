import threads from "node:worker_threads";
import { shapedTable } from "../../../bench/workloads/shapes.js";
import { SortedTable, Workspace } from "../../../bindings/index.js";
import { SearchPool } from "../../../bindings/pool/index.js";

const RealWorker = threads.Worker;
const pools = [];

afterEach(async () => {
  await Promise.all(pools.splice(0).map((pool) => pool.close()));
  jest.restoreAllMocks();
});

/** A pool that is closed when the test ends. */
export function openPool(workers = 2) {
  pools.push(new SearchPool({ workers }));
  return pools.at(-1);
}

/** Real workers, with a record of each and of what it was sent. `edit` may change their script. */
export function watchWorkers(edit = (script) => script) {
  const workers = [];
  const sent = [];
  jest.spyOn(threads, "Worker").mockImplementation((script, options) => {
    const worker = new RealWorker(edit(script, workers.length), options);
    const post = worker.postMessage.bind(worker);
    worker.postMessage = (message, transfer) => {
      sent.push({ ...message.simdSearchRequest, worker });
      post(message, transfer);
    };
    workers.push(worker);
    return worker;
  });
  return { workers, sent };
}

export const hasStopped = (worker) => worker.threadId === -1;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries === 1000) throw new Error(`never came true: ${condition}`);
    await pause(10);
  }
}

/** Much quicker than `toEqual` on long arrays. */
export function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const { is } = Object;
  expect(expected.findIndex((value, at) => !is(value, actual[at]))).toBe(-1);
}

/** Makes arrays in each kind of memory. */
export const places = {
  "ordinary arrays": () => ({
    float64: (length) => new Float64Array(length),
    float32: (length) => new Float32Array(length),
    bigInt64: (length) => new BigInt64Array(length),
    int32: (length) => new Int32Array(length),
  }),
  "a workspace": (bytes) => new Workspace({ bytes }),
  "a shared workspace": (bytes) => new Workspace({ bytes, shared: true }),
};

export function placed(memory, values, type = "float64") {
  const array = memory[type](values.length);
  array.set(values);
  return array;
}

export const x = shapedTable("gaussian", 300);

/** A search of many chunks, with its `out` full of -1. */
export function longSearch(place = "ordinary arrays", options = {}, length = 1_500_001) {
  const memory = places[place](12 * length);
  const table = new SortedTable(x, options);
  const y = memory.float64(length);
  for (let at = 0; at < length; at++) y[at] = 7 * ((at * 0.618034) % 1) - 3.5;
  return { table, y, out: memory.int32(length).fill(-1), expected: table.search(y) };
}
