// Deals the chunks of all jobs to the workers in turn, and starts and stops workers as they are needed.

import type { Job } from "./job.js";
import { Member } from "./member.js";

/** One to run and one in its queue, so that a worker never waits for the main thread. */
const CHUNKS_PER_WORKER = 2;

function cannotStart(cause: unknown): Error {
  return new Error(
    `SearchPool: a worker could not start (${cause}): in a browser, allow worker-src blob: in the ` +
      "Content-Security-Policy; in Node, use version 20.16 or later; or call the table directly",
    { cause },
  );
}

export class Scheduler {
  /** Jobs that have not settled. */
  readonly #jobs = new Set<Job>();
  readonly #members = new Set<Member>();
  readonly #stopping = new Set<Promise<unknown>>();
  /** Jobs that may still have chunks to deal. The first has waited longest for its turn. */
  readonly #queue = new Set<Job>();

  constructor(readonly workers: number) {}

  async run(job: Job): Promise<void> {
    this.#jobs.add(job);
    this.#queue.add(job);
    if (this.#jobs.size === 1) this.#keepAlive(true);
    this.#advance();
    try {
      await job.promise;
    } finally {
      this.#jobs.delete(job);
      this.#queue.delete(job);
      if (this.#jobs.size === 0) this.#keepAlive(false);
    }
  }

  /** Waits for the jobs, and then for the workers to stop. No job may be added meanwhile. */
  async close(): Promise<void> {
    await Promise.allSettled(Array.from(this.#jobs, (job) => job.promise));
    for (const member of this.#members) this.#dismiss(member);
    await Promise.all(this.#stopping);
  }

  #keepAlive(wanted: boolean): void {
    for (const member of this.#members) member.keepAlive(wanted);
  }

  #advance(): void {
    this.#deal();
    for (const member of this.#members) if (member.spent && member.chunks.length === 0) this.#dismiss(member);
    this.#recruit();
  }

  #deal(): void {
    // A job that is put back goes to the end, and this loop comes to it again.
    for (const job of this.#queue) {
      const member = this.#leastBusy();
      if (!member) return;
      this.#queue.delete(job);
      if (job.waiting > 0) member.send(job.take());
      if (job.waiting > 0) this.#queue.add(job);
    }
  }

  #leastBusy(): Member | undefined {
    let best: Member | undefined;
    for (const member of this.#members) {
      if (!member.ready || member.spent) continue;
      if (member.chunks.length < (best?.chunks.length ?? CHUNKS_PER_WORKER)) best = member;
    }
    return best;
  }

  /** Starts workers, up to one for each chunk that is waiting or running. */
  #recruit(): void {
    if (this.#members.size === this.workers) return;
    let wanted = 0;
    for (const member of this.#members) wanted += member.chunks.length;
    for (const job of this.#queue) {
      wanted += job.waiting;
      if (wanted >= this.workers) break;
    }
    try {
      while (this.#members.size < Math.min(wanted, this.workers)) this.#members.add(this.#start());
    } catch (cause) {
      this.#failToStart(cause);
    }
  }

  #start(): Member {
    const member: Member = new Member({
      change: () => this.#advance(),
      end: (cause) => {
        this.#members.delete(member);
        if (member.ready) this.#advance();
        else this.#failToStart(cause);
      },
    });
    member.keepAlive(this.#jobs.size > 0);
    return member;
  }

  /** Trying again could go on for ever, so the waiting jobs end here. The next job tries afresh. */
  #failToStart(cause: unknown): void {
    for (const job of this.#queue) job.fail(cannotStart(cause));
  }

  #dismiss(member: Member): void {
    this.#members.delete(member);
    const stopped = Promise.resolve(member.stop()).finally(() => this.#stopping.delete(stopped));
    this.#stopping.add(stopped);
  }
}
