// What each worker runs. The build bundles it into a string, so that no bundler has to find it.

import { type Batch, run } from "../batch.js";
import { Arena } from "../memory/arena.js";
import { Image } from "../memory/image.js";
import type { Output } from "../memory/staging.js";
import { enlist, SEAT_CACHE_BYTES, seatStart } from "../memory/workspaces.js";
import { compiled } from "../registry.js";
import { arrayTypes, type Part, type Reply, type Request, type Task } from "./messages.js";

/** A worker that has had no task for one to two such periods offers to stop. */
const IDLE_MILLISECONDS = 15_000;

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as MessagePort;

const images = new Map<number, Image>();
const workspaces = new Map<number | undefined, ArrayBufferLike>();
let worked = true;

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

function keepSupplies({
  build,
  module,
  sharedModule,
  imageId,
  imageBytes,
  workspaceId,
  workspace,
}: Task): void {
  if (module) compiled(false)[build] = module;
  if (sharedModule) compiled(true)[build] = sharedModule;
  if (imageBytes) images.set(imageId, new Image(imageBytes, build));
  if (!workspace) return;
  const { memory, seat } = workspace;
  workspaces.set(workspaceId, memory.buffer);
  if (seat !== undefined) enlist(new Arena(memory, seatStart(seat), SEAT_CACHE_BYTES, true));
}

function perform(task: Task): void {
  keepSupplies(task);
  const view = ({ type, inWorkspace, byteOffset }: Part) => {
    const buffer = inWorkspace ? workspaces.get(task.workspaceId) : task.parcel;
    if (!buffer) throw new Error("the workspace did not arrive");
    return new arrayTypes[type](buffer as ArrayBuffer, byteOffset, task.count);
  };
  const { xs, ys, results, slopesX, slopesY } = task.parts;
  run({
    image: images.get(task.imageId),
    operation: task.operation,
    xs: xs && view(xs),
    ys: ys && view(ys),
    results: results && view(results),
    slopesX: slopesX && view(slopesX),
    slopesY: slopesY && view(slopesY),
  } as Batch<Output>);
}

port.addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("forgetImage" in data) {
    images.delete(data.forgetImage);
    return;
  }
  worked = true;
  try {
    perform(data);
    reply({ parcel: data.parcel }, data.parcel && [data.parcel]);
  } catch (error) {
    reply({ failure: String(error) });
  }
});
port.addEventListener("messageerror", () => reply({ failure: "it could not read its task" }));

// The clock runs here, where it cannot keep the main thread alive.
setInterval(() => {
  if (!worked) reply("idle");
  worked = false;
}, IDLE_MILLISECONDS);

reply("ready");
