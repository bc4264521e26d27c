// What a pool and its workers say to each other. A worker answers each task once, in order.
//
// Preloaded scripts and watchers use the same ports. So each message stands under a key of the
// library's own, a different one each way, and whatever lacks that key is not for the pool.

import type { Element } from "../../assembly/core/protocol.js";
import type { Batch } from "../call/batch.js";

/** Where a task's part of a column stands: in the shared workspace, or else in the task's buffer. */
export interface Slice {
  element: Element;
  width: number;
  written: Element | undefined;
  inWorkspace: boolean;
  byteOffset: number;
}

/** One chunk of a job. */
export interface Task extends Pick<Batch, "kernel" | "parameters" | "count"> {
  slices: (Slice | undefined)[];
  /** Carries the slices that are in no shared workspace, there and back. */
  buffer: ArrayBuffer | undefined;
  programId: number;
  imageId: number;
  workspaceId?: number | undefined;

  // These come only with the first task that needs them.
  module?: WebAssembly.Module | undefined;
  sharedModule?: WebAssembly.Module | undefined;
  imageBytes?: Uint8Array;
  /** `partition` is the worker's own region of the memory, if one was free. */
  workspace?: { memory: WebAssembly.Memory; partition: number | undefined };
}

export type Request = Task | { forgetImage: number };

/** A worker that is `outOfMemory` has written nothing. */
export type Outcome = { buffer: ArrayBuffer | undefined } | { outOfMemory: true } | { failure: string };

export type Reply = "ready" | "idle" | Outcome;

export type RequestMessage = { simdSearchRequest?: Request } | null | undefined;
export type ReplyMessage = { simdSearchReply?: Reply } | null | undefined;
