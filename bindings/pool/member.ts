// The pool's side of one worker: what it has been sent, and what it has yet to answer.

import type { Arena } from "../memory/arena.js";
import type { Image } from "../memory/image.js";
import { takeSeat } from "../memory/workspaces.js";
import { compiled } from "../registry.js";
import type { Chunk } from "./job.js";
import type { Outcome, Reply, Task } from "./messages.js";
import { startThread, type Thread } from "./thread.js";

/** Browsers have address space for about a hundred memories, and a worker pins each that it has seen. */
const MOST_WORKSPACES = 32;

export interface MemberEvents {
  /** It has room for a task, or has become spent. */
  change(): void;
  /** It has died, or never started. Its chunks have been abandoned. */
  end(cause: unknown): void;
}

function watcher<Held>(collected: (held: Held) => void): FinalizationRegistry<Held> | undefined {
  return typeof FinalizationRegistry === "function" ? new FinalizationRegistry(collected) : undefined;
}

export class Member {
  ready = false;
  /**
   * It takes no more tasks, and should be stopped once it has none. That is the only sure way to make
   * it release a workspace: an idle thread never collects its garbage.
   */
  spent = false;
  readonly chunks: Chunk[] = [];

  readonly #events: MemberEvents;
  readonly #thread: Thread;
  readonly #sent = new WeakSet<Image | WebAssembly.Module>();
  readonly #workspaceIds = new WeakMap<Arena, number>();
  readonly #seatReleases: (() => void)[] = [];
  readonly #spareParcels: ArrayBuffer[] = [];
  #workspaces = 0;
  #over = false;

  readonly #imageWatcher = watcher((forgetImage: number) => {
    if (!this.#over) this.#thread.post({ forgetImage }, []);
  });
  readonly #workspaceWatcher = watcher(() => this.#retire());

  constructor(events: MemberEvents) {
    this.#events = events;
    this.#thread = startThread({ reply: (reply) => this.#receive(reply), end: (cause) => this.#end(cause) });
  }

  keepAlive(wanted: boolean): void {
    this.#thread.keepAlive(wanted);
  }

  send(chunk: Chunk): void {
    const { job, count } = chunk;
    const { image, operation } = job.batch;
    try {
      const task: Task = {
        ...job.pack(chunk, this.#spareParcels),
        operation,
        count,
        build: image.build,
        imageId: image.id,
        workspaceId: undefined,
      };
      this.#supplyImage(task, image);
      if (job.workspace) this.#supplyWorkspace(task, job.workspace);
      const transfer = [task.parcel, task.imageBytes?.buffer as ArrayBuffer | undefined];
      this.#thread.post(
        task,
        transfer.filter((buffer) => buffer !== undefined),
      );
      this.chunks.push(chunk);
    } catch (reason) {
      // What it holds is no longer known.
      this.spent = true;
      job.abandon(reason);
    }
  }

  /** No task of its may be running in a workspace: a browser does not say when a worker has stopped. */
  stop(): unknown {
    this.#leave();
    return this.#thread.stop();
  }

  /** The value, the first time that it is asked for. */
  #once<Value extends object>(value: Value | undefined): Value | undefined {
    if (!value || this.#sent.has(value)) return undefined;
    this.#sent.add(value);
    return value;
  }

  #supplyImage(task: Task, image: Image): void {
    task.module = this.#once(compiled(false)[image.build]);
    if (!this.#once(image)) return;
    // The bytes may be a view of a whole linear memory.
    task.imageBytes = image.bytes.slice();
    this.#imageWatcher?.register(image, image.id);
  }

  #supplyWorkspace(task: Task, arena: Arena): void {
    task.sharedModule = this.#once(compiled(true)[task.build]);
    if (!this.#workspaceIds.has(arena)) {
      this.#workspaceIds.set(arena, ++this.#workspaces);
      const seat = takeSeat(arena);
      if (seat) this.#seatReleases.push(seat.release);
      task.workspace = { memory: arena.memory, seat: seat?.number };
      this.#workspaceWatcher?.register(arena, undefined);
      if (this.#workspaces === MOST_WORKSPACES) this.spent = true;
    }
    task.workspaceId = this.#workspaceIds.get(arena);
  }

  #receive(reply: Reply): void {
    if (this.#over) return;
    if (reply === "ready") this.ready = true;
    else if (reply === "idle") this.spent ||= this.chunks.length === 0;
    else this.#finishChunk(reply);
    this.#events.change();
  }

  #finishChunk(outcome: Outcome): void {
    const chunk = this.chunks.shift();
    if ("failure" in outcome) {
      this.spent = true;
      chunk?.job.abandon(new Error(`SearchPool: a worker failed: ${outcome.failure}`));
    } else {
      chunk?.job.complete(chunk, outcome.parcel);
      if (outcome.parcel) this.#spareParcels.push(outcome.parcel);
    }
  }

  #retire(): void {
    this.spent = true;
    if (!this.#over) this.#events.change();
  }

  #end(cause: unknown): void {
    if (this.#over) return;
    this.#leave();
    for (const { job } of this.chunks.splice(0)) {
      job.abandon(new Error(`SearchPool: a worker died (${cause}); the next job starts another`, { cause }));
    }
    this.#events.end(cause);
  }

  #leave(): void {
    this.#over = true;
    for (const release of this.#seatReleases.splice(0)) release();
  }
}
