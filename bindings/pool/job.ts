// One call on a pool: it cuts its batch into tasks, gathers their results, and settles once.

import type { Batch } from "../batch.js";
import { checkLength, typedArrayKind } from "../checks.js";
import type { Arena } from "../memory/arena.js";
import { copyNumbers, type Output } from "../memory/staging.js";
import { workspaceOf } from "../memory/workspaces.js";
import { type ArrayName, arrayTypes, INPUTS, OUTPUTS, type Part, type Task } from "./messages.js";

export interface JobOptions {
  /** Cancels the job, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called as results arrive, with counts of targets. If it throws, the job rejects with that error. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Targets per task: enough to repay a message, and few enough that cancelling is prompt. */
const FEWEST_TARGETS = 1 << 12;
const MOST_COPIED_TARGETS = 1 << 17;
const MOST_SHARED_TARGETS = 1 << 19;

const ARRAYS = [...INPUTS, ...OUTPUTS];

/** A parcel has a slot of this size for each array. */
const SLOT_BYTES = 8 * MOST_COPIED_TARGETS;

/** The targets of a job that one task covers. */
export interface Chunk {
  job: Job;
  start: number;
  count: number;
}

export class Job {
  /** The shared workspace that workers use in place. Arrays from anywhere else travel in parcels. */
  readonly workspace: Arena | undefined;
  readonly promise: Promise<void>;

  readonly #total: number;
  readonly #chunkTargets: number;
  readonly #copied: ArrayName[];
  readonly #onProgress: JobOptions["onProgress"];
  #next = 0;
  #done = 0;
  #running = 0;
  #failure: { reason: unknown } | undefined;
  #resolve!: () => void;
  #reject!: (reason: unknown) => void;

  constructor(
    readonly batch: Batch<Output>,
    workers: number,
    { signal, onProgress }: JobOptions,
  ) {
    this.workspace = ARRAYS.map((name) => workspaceOf(batch[name])).find((arena) => arena?.shared);
    this.#copied = ARRAYS.filter((name) => batch[name] && !this.#isShared(name));
    this.#total = batch.xs.length;
    this.#onProgress = onProgress;
    const most = this.#copied.length > 0 ? MOST_COPIED_TARGETS : MOST_SHARED_TARGETS;
    // Equal chunks, as many for each worker, so that all finish together.
    const chunks = workers * Math.ceil(this.#total / most / workers);
    this.#chunkTargets = FEWEST_TARGETS * Math.ceil(this.#total / chunks / FEWEST_TARGETS);

    const abort = (): void => this.fail(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.promise = new Promise<void>((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    }).finally(() => signal?.removeEventListener("abort", abort));
  }

  /** How many chunks no worker has been given yet. */
  get waiting(): number {
    return this.#failure ? 0 : Math.ceil((this.#total - this.#next) / this.#chunkTargets);
  }

  /** The next chunk. It must be ended by `complete` or `abandon`. */
  take(): Chunk {
    const start = this.#next;
    this.#next = Math.min(start + this.#chunkTargets, this.#total);
    this.#running++;
    return { job: this, start, count: this.#next - start };
  }

  /** Says where a chunk's arrays stand, and copies those inputs that have to travel. */
  pack({ start, count }: Chunk, spareParcels: ArrayBuffer[]): Pick<Task, "parts" | "parcel"> {
    this.#checkUnchanged();
    const parcel =
      this.#copied.length > 0
        ? (spareParcels.pop() ?? new ArrayBuffer(ARRAYS.length * SLOT_BYTES))
        : undefined;
    const parts: Task["parts"] = {};
    for (const name of ARRAYS) if (this.batch[name]) parts[name] = this.#partOf(name, start);
    for (const name of INPUTS) {
      const input = this.batch[name];
      if (!input || !parcel || parts[name]?.inWorkspace) continue;
      copyNumbers(new Float64Array(parcel, parts[name]?.byteOffset, count), input, start, count);
    }
    return { parts, parcel };
  }

  complete({ start, count }: Chunk, parcel: ArrayBuffer | undefined): void {
    try {
      if (!this.#failure) {
        if (parcel) this.#unpack(parcel, start, count);
        this.#done += count;
        this.#onProgress?.call(undefined, this.#done, this.#total);
      }
    } catch (reason) {
      this.fail(reason);
    }
    this.#running--;
    this.#settleIfOver();
  }

  abandon(reason: unknown): void {
    this.#running--;
    this.fail(reason);
  }

  /** The first reason is the one that the job rejects with. */
  fail(reason: unknown): void {
    this.#failure ??= { reason };
    this.#settleIfOver();
  }

  #settleIfOver(): void {
    if (!this.#failure) {
      if (this.#done === this.#total) this.#resolve();
      // A parcel that comes back late can be dropped, but a worker in the workspace must be waited for.
    } else if (!this.workspace || this.#running === 0) this.#reject(this.#failure.reason);
  }

  #isShared(name: ArrayName): boolean {
    const array = this.batch[name];
    return (
      this.workspace !== undefined &&
      workspaceOf(array) === this.workspace &&
      (typedArrayKind(array) as string) in arrayTypes
    );
  }

  #partOf(name: ArrayName, start: number): Part {
    const array = this.batch[name] as Output;
    const type = typedArrayKind(array) as Part["type"];
    if (!this.#copied.includes(name)) {
      return { type, inWorkspace: true, byteOffset: array.byteOffset + start * array.BYTES_PER_ELEMENT };
    }
    const byteOffset = ARRAYS.indexOf(name) * SLOT_BYTES;
    return { type: name === "results" ? type : "Float64Array", inWorkspace: false, byteOffset };
  }

  #unpack(parcel: ArrayBuffer, start: number, count: number): void {
    this.#checkUnchanged();
    for (const name of OUTPUTS) {
      if (!this.#copied.includes(name)) continue;
      const { type, byteOffset } = this.#partOf(name, start);
      this.batch[name]?.set(new arrayTypes[type](parcel, byteOffset, count), start);
    }
  }

  /** The caller's code runs between chunks, and may detach or shorten an array. */
  #checkUnchanged(): void {
    for (const name of this.#copied) {
      checkLength("an array changed while its job ran", this.batch[name] as Output, this.#total);
    }
  }
}
