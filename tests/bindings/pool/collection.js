// What a pool does once its tables and workspaces are collected. Each runs in a process of its own, since
// finalizers sometimes never run in one that Jest has used for other files.

import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import threads from "node:worker_threads";
import { SortedTable, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const workers = [];
const sent = [];
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    workers.push(this);
  }

  postMessage(message, transfer) {
    const { imageId, forgetImage } = message.simdSearchRequest;
    sent.push({ imageId, forgetImage });
    super.postMessage(message, transfer);
  }
};

/** Gives up well before an idle worker would stop of itself. */
async function collectUntil(condition) {
  for (const end = Date.now() + 10_000; !condition() && Date.now() < end; await setTimeout(10))
    collectGarbage();
}

export async function dropTable() {
  const pool = new SearchPool({ workers: 1 });
  await (() => pool.search(new SortedTable([1, 2]), [2]))();
  await collectUntil(() => sent.length > 1);
  return sent;
}

export async function dropWorkspace() {
  const [pool, table] = [new SearchPool({ workers: 1 }), new SortedTable([1, 2])];
  await (async () => {
    const workspace = new Workspace({ bytes: 12 * 99, shared: true });
    await pool.search(table, workspace.float64(99), { out: workspace.int32(99) });
  })();
  const hasStopped = () => workers[0].threadId === -1;
  await collectUntil(hasStopped);
  return { stopped: hasStopped(), next: [...(await pool.search(table, [2]))] };
}
