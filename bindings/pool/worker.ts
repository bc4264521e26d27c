// What each worker runs. The build bundles it into a string, so that no bundler has to find it.

import { Layout } from "../call/layout.js";
import { runPart } from "../call/run.js";
import { arrayClass, Column, ELEMENT_KINDS } from "../input/columns.js";
import { NO_LINK, type Program } from "../loading/program.js";
import { Image } from "../memory/image.js";
import { addWorkspace, PARTITION_CACHE_BYTES, partitionStart } from "../memory/workspace-arena.js";
import type { Reply, RequestMessage, Slice, Task } from "./messages.js";

/** A worker that has had no task for one to two such periods offers to stop. */
const IDLE_MILLISECONDS = 15_000;

const nodePort = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
const port = (nodePort ?? globalThis) as unknown as MessagePort;

const programs = new Map<number, Program>();
const sharedModules = new Map<number, WebAssembly.Module>();
const images = new Map<number, Image>();
const workspaces = new Map<number | undefined, ArrayBufferLike>();
let worked = true;

function reply(simdSearchReply: Reply, transfer: ArrayBuffer[] = []): void {
  port.postMessage({ simdSearchReply }, transfer);
}

function keepSupplies(task: Task): void {
  const { programId: id, module, sharedModule, imageBytes, workspace } = task;
  if (module) programs.set(id, { id, module, link: NO_LINK, sharedModule: () => sharedModules.get(id) });
  if (sharedModule) sharedModules.set(id, sharedModule);
  if (imageBytes) images.set(task.imageId, new Image(imageBytes, programs.get(id) as Program));
  if (!workspace) return;
  const { memory, partition } = workspace;
  workspaces.set(task.workspaceId, memory.buffer);
  if (partition !== undefined) addWorkspace(memory, partitionStart(partition), PARTITION_CACHE_BYTES, true);
}

function columnOf(task: Task, { element, width, written, inWorkspace, byteOffset }: Slice): Column {
  const buffer = inWorkspace ? workspaces.get(task.workspaceId) : task.buffer;
  if (!buffer) throw new Error("the workspace did not arrive");
  const kind = ELEMENT_KINDS[element];
  const array = new (arrayClass(kind))(buffer as ArrayBuffer, byteOffset, task.count * width);
  return new Column("a slice", width, written).hold(array, kind, element);
}

function perform(task: Task): void {
  keepSupplies(task);
  const { kernel, parameters, count } = task;
  const columns = task.slices.map((slice) => (slice ? columnOf(task, slice) : new Column("none")));
  const source = images.get(task.imageId) as Image;
  const layout = new Layout(columns).fit(0);
  runPart({ source, kernel, parameters, layout, count, inputs: [], outputs: [], address: 0 }, 0, count);
}

/** From Node 22 on, `addEventListener` loads undici, which takes time and a WebAssembly memory of its own. */
function listen(type: "message" | "messageerror", listener: (message: RequestMessage) => void): void {
  if (nodePort) nodePort.on(type, listener);
  else port.addEventListener(type, ({ data }) => listener(data));
}

listen("message", (message) => {
  const request = message?.simdSearchRequest;
  if (!request) return;
  if ("forgetImage" in request) {
    images.delete(request.forgetImage);
    return;
  }
  worked = true;
  try {
    perform(request);
    reply({ buffer: request.buffer }, request.buffer && [request.buffer]);
  } catch (error) {
    // The arguments were checked by the caller, so only memory is left to be out of range.
    reply(error instanceof RangeError ? { outOfMemory: true } : { failure: String(error) });
  }
});
listen("messageerror", () => reply({ failure: "it could not read its task" }));

// The clock runs here, where it cannot keep the main thread alive.
setInterval(() => {
  if (!worked) reply("idle");
  worked = false;
}, IDLE_MILLISECONDS);

reply("ready");
