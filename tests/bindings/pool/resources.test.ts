import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { SortedTable } from "../../../bindings/index.js";
import {
  PARTITION_CACHE_BYTES,
  PARTITIONS,
  partitionStart,
} from "../../../bindings/memory/workspace-arena.js";
import { callInChild } from "../../support/child.js";
import { expectSame, hasStopped, longSearch, openPool, until, watchWorkers } from "./fixtures.js";

test("a table travels to each worker once, and ordinary arrays in bounded chunks", async () => {
  const [pool, { sent }, { table, y }] = [openPool(), watchWorkers(), longSearch()];
  for (let job = 0; job < 3; job++) await pool.search(table, y);
  const deliveries = sent.filter((task) => task.imageBytes);
  expect(deliveries).toHaveLength(new Set(sent.map((task) => task.worker)).size);
  expect(Math.max(...sent.map((task) => task.count))).toBeLessThanOrEqual(131_072);
});

test("a shared workspace is searched in place, with the table in the worker's partition", async () => {
  const [pool, { sent }] = [openPool(1), watchWorkers()];
  const { table, y, out, expected } = longSearch("a shared workspace");
  const partition = new Uint8Array(y.buffer, partitionStart(0), PARTITION_CACHE_BYTES);
  expect(partition.some(Boolean)).toBe(false);
  expectSame(await pool.search(table, y, { out }), expected);
  expect(sent.filter((task) => task.buffer)).toEqual([]);
  expect(partition.some(Boolean)).toBe(true);
});

test("each worker has a partition of its own until they run out, and gives it back", async () => {
  const [{ sent }, { table, y, out, expected }] = [watchWorkers(), longSearch("a shared workspace", {}, 99)];
  // A pool of so many workers may keep them all idle, but one small job starts only one.
  const pools = Array.from({ length: PARTITIONS + 2 }, () => openPool(PARTITIONS + 2));
  for (const pool of pools) {
    if (pool === pools.at(-1)) await pools[3].close();
    expectSame(await pool.search(table, y, { out: out.fill(-1) }), expected);
  }
  expect(sent.map((task) => task.workspace.partition)).toEqual([...Array(PARTITIONS).keys(), undefined, 3]);
});

test("a worker is told to forget a table that has been collected", () => {
  const [task, notice] = callInChild(join(__dirname, "collection.js"), "dropTable");
  expect(notice).toEqual({ forgetImage: task.imageId });
});

test("a worker that holds a collected workspace is stopped", () => {
  expect(callInChild(join(__dirname, "collection.js"), "dropWorkspace")).toEqual({
    stopped: true,
    next: [1],
  });
});

test("an idle worker stops, and the next job starts another", async () => {
  const hurry = "{ const every = setInterval; globalThis.setInterval = (tick) => every(tick, 20); }";
  const [pool, { workers }] = [openPool(1), watchWorkers((script) => hurry + script)];
  for (const worker of [0, 1]) {
    expect(await pool.search(new SortedTable([1, 2]), [2])).toEqual(Int32Array.of(1));
    await until(() => hasStopped(workers[worker]));
  }
});

test.each(["module", "commonjs"])("in a %s script, only a busy pool keeps Node alive", (type) => {
  const script = `Promise.all([import("simd-search"), import("simd-search/pool")]).then(async ([main, { SearchPool }]) => {
    const pool = new SearchPool();
    for (const y of [2, 3]) console.log(...await pool.search(new main.SortedTable([1, 2, 3]), [y]));
  })`;
  const options = { encoding: "utf8", timeout: 12_000, env: { ...process.env, FORCE_COLOR: "0" } };
  expect(execFileSync(process.execPath, [`--input-type=${type}`, "-e", script], options)).toBe("1\n2\n");
});

test("pools that are left open keep at most 16 idle workers between them, and still work", async () => {
  const [{ workers }, table] = [watchWorkers(), new SortedTable([1, 2])];
  const pools = Array.from({ length: 20 }, () => openPool(1));
  for (const pool of [...pools, pools[0]]) expect(await pool.search(table, [2])).toEqual(Int32Array.of(1));
  await until(() => workers.filter((worker) => !hasStopped(worker)).length === 16);
});
