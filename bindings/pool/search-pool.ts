import { Answer } from "../../assembly/core/protocol.js";
import type { Batch } from "../batch/batch.js";
import { runPart } from "../batch/run.js";
import { checkCount, describe } from "../input/errors.js";
import { checkOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { IndexArray, Keys, Numbers, Result, ValueArray } from "../input/types.js";
import { CURVE_AT_KEYS, Curve, type CurveAtOptions } from "../tables/curve.js";
import { GRID_AT_KEYS, Grid, type GridAtOptions } from "../tables/grid.js";
import { NEAREST_KEYS, type NearestOptions } from "../tables/nearest.js";
import {
  answerFor,
  SEARCH_KEYS,
  SEARCH_SORTED_KEYS,
  type SearchOptions,
  type SearchSortedOptions,
} from "../tables/search.js";
import { SortedTable } from "../tables/sorted-table.js";
import {
  SOLVE_KEYS,
  type SolveOptions,
  SURFACE_AT_KEYS,
  Surface,
  type SurfaceAtOptions,
} from "../tables/surface.js";
import { Job } from "./job.js";
import { Scheduler } from "./scheduler.js";
import { coreCount } from "./thread.js";

export interface SearchPoolOptions {
  /** The most workers to run at once. The default is one for each core. */
  workers?: number | undefined;
}

/** The host's AbortSignal, named so that no particular library of types is needed. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Own } } ? Own : never;

export interface JobOptions {
  /** Cancels the job, which then rejects with the signal's reason. */
  signal?: Signal | undefined;
  /** Called as results arrive, with counts of targets. If it throws, the job rejects with that error. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

function checked<Table>(table: unknown, Kind: new (...args: never[]) => Table, expected: string): Table {
  if (table instanceof Kind) return table;
  if (STATE in Object(table))
    throw new TypeError(`table: expected ${expected}, got another class of simd-search`);
  const hint =
    "_batch" in Object(table)
      ? " from another copy of simd-search: load it and its pool both by import, or both by require"
      : "";
  throw new TypeError(`table: expected ${expected}, got ${describe(table)}${hint}`);
}

/** `describeBatch` checks the call's other arguments. */
async function submit<Output>(
  scheduler: Scheduler,
  method: string,
  keys: readonly string[],
  options: JobOptions | undefined,
  describeBatch: () => Batch,
): Promise<Output> {
  if (scheduler.closing) throw new Error("SearchPool: this pool is closed; make a new one");
  checkOptions(options, `pool.${method}`, [...keys, "signal", "onProgress"]);
  const { signal, onProgress } = options ?? {};
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(`signal: expected an AbortSignal, got ${describe(signal)}`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`onProgress: expected a function, got ${describe(onProgress)}`);
  }
  const batch = describeBatch();
  if (signal?.aborted) throw signal.reason;
  if (batch.precheck) runPart(batch, batch.precheck, 0, 0);
  if (batch.count > 0) await scheduler.run(new Job(batch, scheduler.workers, onProgress), signal);
  return batch.result as Output;
}

/**
 * Runs batches on worker threads, which start when first needed. Leave a job's arrays alone until its
 * promise settles. From then on, nothing more is written to them.
 */
export class SearchPool {
  /** @internal */
  declare readonly [STATE]: () => Scheduler;

  constructor(options?: SearchPoolOptions) {
    checkOptions(options, "new SearchPool", ["workers"]);
    const { workers = coreCount() } = options ?? {};
    checkCount("workers", workers, 1, Number.MAX_VALUE);
    const scheduler = new Scheduler(workers);
    this[STATE] = () => scheduler;
  }

  /** `table.search(y)` on the workers. */
  search<Out extends IndexArray | undefined = undefined>(
    table: SortedTable,
    y: Keys,
    options?: SearchOptions<Out> & JobOptions,
  ): Promise<Result<Out, Int32Array>> {
    return submit(this[STATE](), "search", SEARCH_KEYS, options, () =>
      checked(table, SortedTable, "a SortedTable")._batch(Answer.Lowbound, y, options),
    );
  }

  /** `table.searchSorted(y)` on the workers. */
  searchSorted<Out extends IndexArray | undefined = undefined>(
    table: SortedTable,
    y: Keys,
    options?: SearchSortedOptions<Out> & JobOptions,
  ): Promise<Result<Out, Int32Array>> {
    return submit(this[STATE](), "searchSorted", SEARCH_SORTED_KEYS, options, () =>
      checked(table, SortedTable, "a SortedTable")._batch(answerFor(options), y, options),
    );
  }

  /** `table.nearest(y)` on the workers. */
  nearest<Out extends Int32Array | undefined = undefined>(
    table: SortedTable,
    y: Keys,
    options?: NearestOptions<Out> & JobOptions,
  ): Promise<Result<Out, Int32Array>> {
    return submit(this[STATE](), "nearest", NEAREST_KEYS, options, () =>
      checked(table, SortedTable, "a SortedTable")._nearestBatch(y, options),
    );
  }

  /** `curve.at(y)` on the workers. */
  at<Out extends ValueArray | undefined = undefined>(
    curve: Curve,
    y: Keys,
    options?: CurveAtOptions<Out, ValueArray> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  /** `surface.at(xs, ys)` on the workers. */
  at<Out extends ValueArray | undefined = undefined>(
    surface: Surface,
    xs: Numbers,
    ys: Numbers,
    options?: SurfaceAtOptions<Out, ValueArray> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  /** `grid.at(points)` on the workers, with an array of targets for each axis. */
  at<Out extends ValueArray | undefined = undefined>(
    grid: Grid,
    points: readonly Numbers[],
    options?: GridAtOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  at(table: Curve | Surface | Grid, xs: unknown, third?: object, fourth?: object): Promise<ValueArray> {
    if (table instanceof Grid) {
      return submit(this[STATE](), "at", GRID_AT_KEYS, third, () => table._batch(xs as Numbers[], third));
    }
    if (table instanceof Surface) {
      return submit(this[STATE](), "at", SURFACE_AT_KEYS, fourth, () =>
        table._batch(xs as Numbers, third as Numbers, fourth),
      );
    }
    return submit(this[STATE](), "at", CURVE_AT_KEYS, third, () =>
      checked(table, Curve, "a Grid, a Curve or a Surface")._batch(xs as Numbers, third),
    );
  }

  /** `surface.solveX(values, ys)` on the workers. */
  solveX<Out extends ValueArray | undefined = undefined>(
    surface: Surface,
    values: Numbers,
    ys: Numbers,
    options?: SolveOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>> {
    return submit(this[STATE](), "solveX", SOLVE_KEYS, options, () =>
      checked(surface, Surface, "a Surface")._solveBatch(0, [values, ys], options),
    );
  }

  /** `surface.solveY(xs, values)` on the workers. */
  solveY<Out extends ValueArray | undefined = undefined>(
    surface: Surface,
    xs: Numbers,
    values: Numbers,
    options?: SolveOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>> {
    return submit(this[STATE](), "solveY", SOLVE_KEYS, options, () =>
      checked(surface, Surface, "a Surface")._solveBatch(1, [xs, values], options),
    );
  }

  /** Refuses new jobs, lets those under way finish, and then stops the workers. */
  close(): Promise<void> {
    return this[STATE]().close();
  }
}
