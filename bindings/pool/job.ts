// One call on a pool: it cuts its batch into tasks, gathers their results, and settles once.

import { LINE_BYTES } from "../../assembly/core/protocol.js";
import type { Batch } from "../call/batch.js";
import { copyIn } from "../call/copy.js";
import { runPart } from "../call/run.js";
import { arrayClass, type Column, checkLength, ELEMENT_KINDS, ELEMENT_SHIFTS } from "../input/columns.js";
import type { TypedArray } from "../input/types.js";
import type { Arena } from "../memory/arena.js";
import { workspaceOf } from "../memory/workspace-arena.js";
import type { Slice, Task } from "./messages.js";

/** Targets per task: enough to repay a message, and few enough that cancelling is prompt. */
const FEWEST_TARGETS = 1 << 12;
const MOST_COPIED_TARGETS = 1 << 17;
const MOST_SHARED_TARGETS = 1 << 19;

/** Targets with many fields go in smaller tasks. */
const MOST_COPIED_BYTES = 8 << 20;

/** The targets of a job that one task covers. */
export interface Chunk {
  job: Job;
  start: number;
  count: number;
}

function viewOf(buffer: ArrayBuffer, { element }: Column, byteOffset: number, length: number): Float64Array {
  return new (arrayClass(ELEMENT_KINDS[element]))(buffer, byteOffset, length);
}

const bytesOf = ({ element, width }: Column): number => width << ELEMENT_SHIFTS[element];

export class Job {
  /** The shared workspace that workers use in place. Arrays from anywhere else are copied. */
  readonly workspace: Arena | undefined;
  readonly promise: Promise<void>;
  /** Once a worker has been refused memory, the calling thread runs the rest. */
  isLocal: boolean = false;

  readonly #chunkTargets: number;
  /** The columns that are copied, each with its offset in a task's buffer. */
  readonly #copied = new Map<Column, number>();
  readonly #bufferBytes: number = 0;
  #next = 0;
  #done = 0;
  #running = 0;
  #failure: { reason: unknown } | undefined;
  #resolve!: () => void;
  #reject!: (reason: unknown) => void;

  constructor(
    readonly batch: Batch,
    workers: number,
    readonly onProgress: ((done: number, total: number) => void) | undefined,
  ) {
    const columns = batch.layout.given;
    this.workspace = columns.map(workspaceOf).find((arena) => arena?.shared);
    const copied = columns.filter(
      ({ array, isVerbatim }) => !isVerbatim || (array as TypedArray).buffer !== this.workspace?.buffer,
    );
    const copiedBytes = copied.reduce((sum, column) => sum + bytesOf(column), 0);
    const most = copiedBytes
      ? Math.min(MOST_COPIED_TARGETS, Math.ceil(MOST_COPIED_BYTES / copiedBytes))
      : MOST_SHARED_TARGETS;
    // Equal chunks, as many for each worker, so that all finish together.
    const chunks = workers * Math.ceil(batch.count / most / workers);
    this.#chunkTargets = Math.min(most, FEWEST_TARGETS * Math.ceil(batch.count / chunks / FEWEST_TARGETS));
    for (const column of copied) {
      this.#copied.set(column, this.#bufferBytes);
      this.#bufferBytes += LINE_BYTES * Math.ceil((this.#chunkTargets * bytesOf(column)) / LINE_BYTES);
    }
    this.promise = new Promise<void>((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** How many chunks no worker has been given yet. */
  get waiting(): number {
    return this.#failure ? 0 : Math.ceil((this.batch.count - this.#next) / this.#chunkTargets);
  }

  /** The next chunk. It must be ended by `complete`, `runLocally` or `abandon`. */
  take(): Chunk {
    const start = this.#next;
    this.#next = Math.min(start + this.#chunkTargets, this.batch.count);
    this.#running++;
    return { job: this, start, count: this.#next - start };
  }

  /** Says where a chunk's columns stand, and copies those inputs that have to travel. */
  pack({ start, count }: Chunk, spareBuffers: ArrayBuffer[]): Pick<Task, "slices" | "buffer"> {
    this.#checkUnchanged();
    let buffer = this.#bufferBytes ? spareBuffers.pop() : undefined;
    if ((buffer?.byteLength ?? 0) < this.#bufferBytes) buffer = new ArrayBuffer(this.#bufferBytes);
    const sliceOf = (column: Column): Slice => {
      const { element, width, written } = column;
      const offset = this.#copied.get(column);
      if (offset !== undefined && written === undefined) {
        copyIn(
          viewOf(buffer as ArrayBuffer, column, offset, count * width),
          0,
          column,
          start * width,
          count * width,
        );
      }
      const byteOffset = offset ?? column.byteOffset + start * bytesOf(column);
      return { element, width, written, inWorkspace: offset === undefined, byteOffset };
    };
    return {
      slices: this.batch.layout.columns.map((column) => (column.isGiven ? sliceOf(column) : undefined)),
      buffer,
    };
  }

  complete({ start, count }: Chunk, buffer: ArrayBuffer | undefined): void {
    this.#finish(count, () => {
      for (const [column, offset] of this.#copied) {
        const { written, width } = column;
        if (written === undefined) continue;
        const results = viewOf(buffer as ArrayBuffer, column, offset, count * width);
        (column.array as Float64Array).set(results, start * width);
      }
    });
  }

  runLocally({ start, count }: Chunk): void {
    this.isLocal = true;
    this.#finish(count, () => runPart(this.batch, start, start + count));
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

  #finish(count: number, writeResults: () => void): void {
    try {
      if (!this.#failure) {
        this.#checkUnchanged();
        writeResults();
        this.#done += count;
        this.onProgress?.call(undefined, this.#done, this.batch.count);
      }
    } catch (reason) {
      this.fail(reason);
    }
    this.#running--;
    this.#settleIfOver();
  }

  #settleIfOver(): void {
    if (!this.#failure) {
      if (this.#done === this.batch.count) this.#resolve();
      // A copy that comes back late can be dropped, but a worker in the workspace must be waited for.
    } else if (!this.workspace || this.#running === 0) this.#reject(this.#failure.reason);
  }

  /** The caller's code runs between chunks, and may detach or shorten an array. */
  #checkUnchanged(): void {
    for (const { array, length } of this.#copied.keys())
      checkLength("an array changed while its job ran", array, length);
  }
}
