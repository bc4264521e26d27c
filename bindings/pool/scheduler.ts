// Deals the chunks of all jobs to the workers in turn, and starts and stops workers as they are needed.

import { failOnAbort } from "./abort.js";
import type { Job } from "./job.js";
import { WorkerHandle } from "./worker-handle.js";

/** One to run and one in its queue, so that a worker never waits for the main thread. */
const CHUNKS_PER_WORKER = 2;

/** Each worker holds a memory, so pools that were dropped without `close` must not keep more than this. */
const MOST_IDLE_WORKERS = 16;

/** The workers of all pools that have no job, the longest idle first. */
const idleWorkers = /* @__PURE__ */ new Set<WorkerHandle>();

/** Where the host has a remedy, the cause names it. */
function cannotStart(cause: unknown): Error {
  return new Error(
    `SearchPool: a worker could not start (${cause}): without workers, call the table directly`,
    { cause },
  );
}

export class Scheduler {
  /** Jobs that have not settled. */
  readonly #jobs = new Set<Job>();
  readonly #handles = new Set<WorkerHandle>();
  readonly #stopping = new Set<Promise<unknown>>();
  /** Jobs that may still have chunks to deal. The first has waited longest for its turn. */
  readonly #queue = new Set<Job>();

  closing: Promise<void> | undefined;

  constructor(readonly workers: number) {}

  async run(job: Job, signal: AbortSignal | undefined): Promise<void> {
    const stopListening = signal && failOnAbort(job, signal);
    this.#jobs.add(job);
    this.#queue.add(job);
    if (this.#jobs.size === 1) this.#setBusy(true);
    this.#advance();
    try {
      await job.promise;
    } finally {
      stopListening?.();
      this.#jobs.delete(job);
      this.#queue.delete(job);
      if (this.#jobs.size === 0) this.#setBusy(false);
    }
  }

  /** Waits for the jobs, and then for the workers to stop. No job may be added meanwhile. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(Array.from(this.#jobs, (job) => job.promise)).then(async () => {
      for (const worker of this.#handles) this.#stop(worker);
      await Promise.all(this.#stopping);
    });
    return this.closing;
  }

  #setBusy(busy: boolean): void {
    for (const worker of this.#handles) {
      worker.keepAlive(busy);
      idleWorkers[busy ? "delete" : "add"](worker);
    }
    for (const worker of idleWorkers) {
      if (idleWorkers.size <= Math.max(MOST_IDLE_WORKERS, this.workers)) break;
      idleWorkers.delete(worker);
      worker.retire();
    }
  }

  #advance(): void {
    this.#deal();
    for (const worker of this.#handles) if (worker.retiring && worker.chunks.length === 0) this.#stop(worker);
    this.#startWorkers();
  }

  #deal(): void {
    // A job that is put back goes to the end, and this loop comes to it again.
    for (const job of this.#queue) {
      const worker = this.#leastBusy();
      if (!worker) return;
      this.#queue.delete(job);
      while (job.isLocal && job.waiting > 0) job.runLocally(job.take());
      if (job.waiting > 0) worker.send(job.take());
      if (job.waiting > 0) this.#queue.add(job);
    }
  }

  #leastBusy(): WorkerHandle | undefined {
    let best: WorkerHandle | undefined;
    for (const worker of this.#handles) {
      if (!worker.ready || worker.retiring) continue;
      if (worker.chunks.length < (best?.chunks.length ?? CHUNKS_PER_WORKER)) best = worker;
    }
    return best;
  }

  /** Starts workers, up to one for each chunk that is waiting or running. */
  #startWorkers(): void {
    if (this.#handles.size === this.workers) return;
    let wanted = 0;
    for (const worker of this.#handles) wanted += worker.chunks.length;
    for (const job of this.#queue) {
      wanted += job.waiting;
      if (wanted >= this.workers) break;
    }
    try {
      while (this.#handles.size < Math.min(wanted, this.workers)) this.#handles.add(this.#start());
    } catch (cause) {
      this.#failToStart(cause);
    }
  }

  #start(): WorkerHandle {
    const worker: WorkerHandle = new WorkerHandle({
      change: () => this.#advance(),
      end: (cause) => {
        this.#handles.delete(worker);
        idleWorkers.delete(worker);
        if (worker.ready) this.#advance();
        else this.#failToStart(cause);
      },
    });
    worker.keepAlive(this.#jobs.size > 0);
    return worker;
  }

  /** Trying again could go on for ever, so the waiting jobs end here. The next job tries afresh. */
  #failToStart(cause: unknown): void {
    for (const job of this.#queue) job.fail(cannotStart(cause));
  }

  #stop(worker: WorkerHandle): void {
    this.#handles.delete(worker);
    idleWorkers.delete(worker);
    const stopped = Promise.resolve(worker.stop()).finally(() => this.#stopping.delete(stopped));
    this.#stopping.add(stopped);
  }
}
