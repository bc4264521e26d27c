import { Operation } from "../../assembly/core/protocol.js";
import type { Batch } from "../batch.js";
import { describe, type Numbers } from "../checks.js";
import { Curve, type CurveAtOptions } from "../curve.js";
import type { Output } from "../memory/staging.js";
import { checkOptions, operationFor } from "../options.js";
import { type SearchOptions, type SearchSortedOptions, SortedTable } from "../sorted-table.js";
import { Surface, type SurfaceAtOptions } from "../surface.js";
import { Job, type JobOptions } from "./job.js";
import { Scheduler } from "./scheduler.js";
import { coreCount } from "./thread.js";

export interface SearchPoolOptions {
  /** The most workers to run at once. The default is one for each core. */
  workers?: number | undefined;
}

function wrongTable(expected: string, given: unknown): TypeError {
  const ours = [SortedTable, Curve, Surface].some((kind) => given instanceof kind);
  const hint =
    !ours && "_batch" in Object(given)
      ? " from another copy of simd-search: load it and its pool both by import, or both by require"
      : "";
  return new TypeError(`table: expected ${expected}, got ${describe(given)}${hint}`);
}

function checkJobOptions(options: JobOptions | undefined): void {
  checkOptions(options);
  const { signal, onProgress } = options ?? {};
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(`signal: expected an AbortSignal, got ${describe(signal)}`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`onProgress: expected a function, got ${describe(onProgress)}`);
  }
}

/**
 * Runs batches on worker threads, which start when first needed. Leave a job's arrays alone until its
 * promise settles. From then on, nothing more is written to them.
 */
export class SearchPool {
  readonly #scheduler: Scheduler;
  #closing: Promise<void> | undefined;

  constructor(options?: SearchPoolOptions) {
    checkOptions(options);
    const { workers = coreCount() } = options ?? {};
    if (typeof workers !== "number")
      throw new TypeError(`workers: expected a number, got ${describe(workers)}`);
    if (!Number.isInteger(workers) || workers < 1) {
      throw new RangeError(`workers: expected a whole number from 1 up, got ${workers}`);
    }
    this.#scheduler = new Scheduler(workers);
  }

  /** `table.search(y)` on the workers. */
  search(table: SortedTable, y: Numbers, options?: SearchOptions & JobOptions): Promise<Int32Array> {
    return this.#run(options, () => searchBatch(table, Operation.Lowbound, y, options));
  }

  /** `table.searchSorted(y)` on the workers. */
  searchSorted(
    table: SortedTable,
    y: Numbers,
    options?: SearchSortedOptions & JobOptions,
  ): Promise<Int32Array> {
    return this.#run(options, () => searchBatch(table, operationFor(options?.side), y, options));
  }

  /** `curve.at(y)` on the workers. */
  at(curve: Curve, y: Numbers, options?: CurveAtOptions & JobOptions): Promise<Float64Array>;
  /** `surface.at(xs, ys)` on the workers. */
  at(
    surface: Surface,
    xs: Numbers,
    ys: Numbers,
    options?: SurfaceAtOptions & JobOptions,
  ): Promise<Float64Array>;
  at(table: Curve | Surface, xs: Numbers, third?: unknown, fourth?: unknown): Promise<Float64Array> {
    if (!(table instanceof Curve || table instanceof Surface)) {
      return Promise.reject(wrongTable("a Curve or a Surface", table));
    }
    const options = (table instanceof Curve ? third : fourth) as CurveAtOptions &
      SurfaceAtOptions &
      JobOptions;
    return this.#run(options, () =>
      table instanceof Curve ? table._batch(xs, options) : table._batch(xs, third as Numbers, options),
    );
  }

  /** Refuses new jobs, lets those under way finish, and then stops the workers. */
  close(): Promise<void> {
    this.#closing ??= this.#scheduler.close();
    return this.#closing;
  }

  async #run<Results extends Output>(
    options: JobOptions | undefined,
    check: () => Batch<Results>,
  ): Promise<Results> {
    if (this.#closing) throw new Error("SearchPool: this pool is closed; make a new one");
    checkJobOptions(options);
    const batch = check();
    if (options?.signal?.aborted) throw options.signal.reason;
    if (batch.xs.length > 0)
      await this.#scheduler.run(new Job(batch, this.#scheduler.workers, options ?? {}));
    return batch.results;
  }
}

function searchBatch(
  table: SortedTable,
  operation: Operation,
  y: Numbers,
  options: SearchOptions | undefined,
): Batch<Int32Array> {
  if (!(table instanceof SortedTable)) throw wrongTable("a SortedTable", table);
  return table._batch(operation, y, options);
}
