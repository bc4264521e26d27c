// The pool's side of one worker: what it has been sent, and what it has yet to answer.

import type { Arena } from "../memory/arena.js";
import type { Image } from "../memory/image.js";
import { PARTITIONS } from "../memory/workspace-arena.js";
import type { Chunk } from "./job.js";
import type { Outcome, Reply, Task } from "./messages.js";
import { isOutOfMemory, startThread, type Thread } from "./thread.js";

/** Browsers have address space for about a hundred memories, and a worker pins each that it has seen. */
const MOST_WORKSPACES = 32;

/** The partitions of each shared workspace that a worker of any pool has. */
const takenPartitions = /* @__PURE__ */ new WeakMap<Arena, Set<number>>();

export interface WorkerEvents {
  /** It has room for a task, or is retiring. */
  change(): void;
  /** It has died, or never started. Its chunks have been ended. */
  end(cause: unknown): void;
}

function watcher<Held>(collected: (held: Held) => void): FinalizationRegistry<Held> | undefined {
  return typeof FinalizationRegistry === "function" ? new FinalizationRegistry(collected) : undefined;
}

function died(cause: unknown): Error {
  return new Error(`SearchPool: a worker died (${cause}); the next job starts another`, { cause });
}

export class WorkerHandle {
  ready = false;
  /**
   * It takes no more tasks, and should be stopped once it has none. That is the only sure way to make
   * it release a workspace: an idle thread never collects its garbage.
   */
  retiring = false;
  readonly chunks: Chunk[] = [];

  readonly #events: WorkerEvents;
  readonly #thread: Thread;
  readonly #sent = new WeakSet<object>();
  readonly #workspaceIds = new WeakMap<Arena, number>();
  readonly #partitions: [taken: Set<number>, own: number][] = [];
  readonly #spareBuffers: ArrayBuffer[] = [];
  #workspaces = 0;
  #over = false;
  /** After one failure, none of its replies is trusted. */
  #failure: string | undefined;

  readonly #imageWatcher = watcher((forgetImage: number) => {
    if (!this.#over) this.#thread.post({ forgetImage }, []);
  });
  readonly #workspaceWatcher = watcher(() => this.retire());

  constructor(events: WorkerEvents) {
    this.#events = events;
    this.#thread = startThread({ reply: (reply) => this.#receive(reply), end: (cause) => this.#end(cause) });
  }

  keepAlive(wanted: boolean): void {
    this.#thread.keepAlive(wanted);
  }

  send(chunk: Chunk): void {
    const { job, count } = chunk;
    const { kernel, parameters } = job.batch;
    const image = job.batch.source as Image;
    try {
      const task: Task = {
        ...job.pack(chunk, this.#spareBuffers),
        kernel,
        parameters,
        count,
        programId: image.program.id,
        imageId: image.id,
      };
      if (this.#isNew(image.program)) task.module = image.program.module;
      if (this.#isNew(image)) {
        task.imageBytes = image.bytes;
        this.#imageWatcher?.register(image, image.id);
      }
      if (job.workspace) this.#supplyWorkspace(task, job.workspace, image.program.sharedModule());
      this.#thread.post(task, task.buffer ? [task.buffer] : []);
      this.chunks.push(chunk);
    } catch (reason) {
      // What it holds is no longer known.
      this.retiring = true;
      job.abandon(reason);
    }
  }

  retire(): void {
    this.retiring = true;
    if (!this.#over) this.#events.change();
  }

  /** No task of its may be running in a workspace: a browser does not say when a worker has stopped. */
  stop(): unknown {
    this.#leave();
    return this.#thread.stop();
  }

  /** Whether the worker has yet to be sent this. From now on, it has been. */
  #isNew(supply: object): boolean {
    const isNew = !this.#sent.has(supply);
    this.#sent.add(supply);
    return isNew;
  }

  #supplyWorkspace(task: Task, arena: Arena, sharedModule: WebAssembly.Module | undefined): void {
    if (sharedModule && this.#isNew(sharedModule)) task.sharedModule = sharedModule;
    if (!this.#workspaceIds.has(arena)) {
      this.#workspaceIds.set(arena, ++this.#workspaces);
      task.workspace = { memory: arena.memory, partition: this.#takePartition(arena) };
      this.#workspaceWatcher?.register(arena, undefined);
      if (this.#workspaces === MOST_WORKSPACES) this.retiring = true;
    }
    task.workspaceId = this.#workspaceIds.get(arena);
  }

  #takePartition(arena: Arena): number | undefined {
    const taken = takenPartitions.get(arena) ?? new Set();
    takenPartitions.set(arena, taken);
    let partition = 0;
    while (taken.has(partition)) partition++;
    if (partition === PARTITIONS) return undefined;
    this.#partitions.push([taken.add(partition), partition]);
    return partition;
  }

  #receive(reply: Reply): void {
    if (this.#over) return;
    if (reply === "ready") this.ready = true;
    else if (reply === "idle") this.retiring ||= this.chunks.length === 0;
    else this.#finishChunk(reply);
    this.#events.change();
  }

  #finishChunk(outcome: Outcome): void {
    const chunk = this.chunks.shift();
    if ("failure" in outcome) this.#failure ??= outcome.failure;
    if (this.#failure !== undefined) {
      this.retiring = true;
      chunk?.job.abandon(new Error(`SearchPool: a worker failed: ${this.#failure}`));
    } else if (!("buffer" in outcome)) chunk?.job.runLocally(chunk);
    else {
      chunk?.job.complete(chunk, outcome.buffer);
      if (outcome.buffer) this.#spareBuffers.push(outcome.buffer);
    }
  }

  #end(cause: unknown): void {
    if (this.#over) return;
    this.#leave();
    for (const chunk of this.chunks.splice(0)) {
      // No output overlaps an input, so a chunk that was begun can be run again.
      if (isOutOfMemory(cause)) chunk.job.runLocally(chunk);
      else chunk.job.abandon(died(cause));
    }
    this.#events.end(cause);
  }

  #leave(): void {
    this.#over = true;
    for (const [taken, own] of this.#partitions.splice(0)) taken.delete(own);
  }
}
