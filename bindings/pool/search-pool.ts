import type { Operation, Table } from "../call/operation.js";
import { Plan } from "../call/plan.js";
import { runPrecheck } from "../call/precheck.js";
import { checkCount, describe } from "../input/errors.js";
import { checkOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { IndexArray, Keys, Numbers, Result, ValueOutput } from "../input/types.js";
import { CURVE_AT, type CurveAtOptions } from "../tables/curve/at.js";
import { Curve } from "../tables/curve/curve.js";
import { GRID_AT, type GridAtOptions, SURFACE_AT } from "../tables/grid/at.js";
import { Grid } from "../tables/grid/grid.js";
import type { Coordinates } from "../tables/grid/options.js";
import { NEAREST, type NearestOptions } from "../tables/sorted-table/nearest.js";
import {
  SEARCH,
  SEARCH_SORTED,
  type SearchOptions,
  type SearchSortedOptions,
} from "../tables/sorted-table/search.js";
import { SortedTable } from "../tables/sorted-table/sorted-table.js";
import type { SurfaceAtOptions } from "../tables/surface/options.js";
import { SOLVES, type SolveOptions } from "../tables/surface/solve.js";
import { Surface } from "../tables/surface/surface.js";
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

/** A class whose state is a table of some kind. */
type Class<Of> = new (...args: never[]) => { readonly [STATE]: () => Of };

function stateOf<Of>(table: unknown, Kind: Class<Of>, expected: string): Of {
  if (table instanceof Kind) return table[STATE]();
  if (STATE in Object(table))
    throw new TypeError(`table: expected ${expected}, got another class of simd-search`);
  const hint = Object.getOwnPropertySymbols(Object(table)).some(
    (key) => key.description === STATE.description,
  )
    ? " from another copy of simd-search: load it and its pool both by import, or both by require"
    : "";
  throw new TypeError(`table: expected ${expected}, got ${describe(table)}${hint}`);
}

interface Call<Of, Options> {
  method: string;
  operation: Operation<Of, Options>;
  /** Checks the table, once the options have been. */
  table(): Of;
  inputs: unknown[];
  options: (Options & JobOptions) | undefined;
}

async function submit<Output, Of extends Table, Options>(
  pool: SearchPool,
  { method, operation, table, inputs, options }: Call<Of, Options>,
): Promise<Output> {
  const scheduler = pool[STATE]();
  if (scheduler.closing) throw new Error("SearchPool: this pool is closed; make a new one");
  checkOptions(options, `pool.${method}`, [...operation.options, "signal", "onProgress"]);
  const { signal, onProgress } = options ?? {};
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(`signal: expected an AbortSignal, got ${describe(signal)}`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`onProgress: expected a function, got ${describe(onProgress)}`);
  }
  const state = table();
  // A job outlasts its call, so it has a plan of its own.
  const batch = new Plan(operation, state.plans);
  batch.check(state, options, inputs[0], inputs[1]);
  if (signal?.aborted) throw signal.reason;
  if (state.refuses) runPrecheck(batch, false);
  if (batch.count > 0) await scheduler.run(new Job(batch, scheduler.workers, onProgress), signal);
  return batch.outputs[0].array as Output;
}

const sorted = (table: unknown) => () => stateOf(table, SortedTable, "a SortedTable");
const solvable = (surface: unknown) => () => stateOf(surface, Surface, "a Surface");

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
    return submit(this, { method: "search", operation: SEARCH, table: sorted(table), inputs: [y], options });
  }

  /** `table.searchSorted(y)` on the workers. */
  searchSorted<Out extends IndexArray | undefined = undefined>(
    table: SortedTable,
    y: Keys,
    options?: SearchSortedOptions<Out> & JobOptions,
  ): Promise<Result<Out, Int32Array>> {
    return submit(this, {
      method: "searchSorted",
      operation: SEARCH_SORTED,
      table: sorted(table),
      inputs: [y],
      options,
    });
  }

  /** `table.nearest(y)` on the workers. */
  nearest<Out extends Int32Array | undefined = undefined>(
    table: SortedTable,
    y: Keys,
    options?: NearestOptions<Out> & JobOptions,
  ): Promise<Result<Out, Int32Array>> {
    return submit(this, {
      method: "nearest",
      operation: NEAREST,
      table: sorted(table),
      inputs: [y],
      options,
    });
  }

  /** `curve.at(y)` on the workers. */
  at<Out extends ValueOutput | undefined = undefined>(
    curve: Curve,
    y: Keys,
    options?: CurveAtOptions<Out, ValueOutput> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  /** `surface.at(xs, ys)` on the workers. */
  at<Out extends ValueOutput | undefined = undefined>(
    surface: Surface,
    xs: Coordinates,
    ys: Coordinates,
    options?: SurfaceAtOptions<Out, ValueOutput> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  /** `grid.at(points)` on the workers, with an array of targets for each axis. */
  at<Out extends ValueOutput | undefined = undefined>(
    grid: Grid,
    points: readonly Coordinates[],
    options?: GridAtOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>>;
  at(table: Curve | Surface | Grid, xs: unknown, third?: object, fourth?: object): Promise<ValueOutput> {
    const call = { method: "at", inputs: [xs, third], options: third };
    if (table instanceof Grid) return submit(this, { ...call, operation: GRID_AT, table: table[STATE] });
    if (table instanceof Surface)
      return submit(this, { ...call, operation: SURFACE_AT, table: table[STATE], options: fourth });
    const curve = () => stateOf(table, Curve, "a Grid, a Curve or a Surface");
    return submit(this, { ...call, operation: CURVE_AT, table: curve });
  }

  /** `surface.solveX(values, ys)` on the workers. */
  solveX<Out extends ValueOutput | undefined = undefined>(
    surface: Surface,
    values: Numbers,
    ys: Coordinates,
    options?: SolveOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>> {
    return submit(this, {
      method: "solveX",
      operation: SOLVES[0],
      table: solvable(surface),
      inputs: [values, ys],
      options,
    });
  }

  /** `surface.solveY(xs, values)` on the workers. */
  solveY<Out extends ValueOutput | undefined = undefined>(
    surface: Surface,
    xs: Coordinates,
    values: Numbers,
    options?: SolveOptions<Out> & JobOptions,
  ): Promise<Result<Out, Float64Array>> {
    return submit(this, {
      method: "solveY",
      operation: SOLVES[1],
      table: solvable(surface),
      inputs: [xs, values],
      options,
    });
  }

  /** Refuses new jobs, lets those under way finish, and then stops the workers. */
  close(): Promise<void> {
    return this[STATE]().close();
  }
}
