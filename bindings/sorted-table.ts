import { MANY_TARGETS, Operation } from "../assembly/core/protocol.js";
import { arenaFor, type Batch, run, runIn } from "./batch.js";
import { checkApart, checkKnots, checkNoOutput, checkNumbers, checkOutput, type Numbers } from "./checks.js";
import { algorithms } from "./generated/names.js";
import type { Build } from "./kernels.js";
import { countOf, writeKnots } from "./knots.js";
import { arenaHolding } from "./memory/common.js";
import { Draft, sizer } from "./memory/drafting.js";
import type { Image } from "./memory/image.js";
import {
  type Algorithm,
  algorithmFrom,
  buildFrom,
  checkOptions,
  operationFor,
  type Side,
  type TableOptions,
} from "./options.js";

export interface SearchOptions {
  /** Filled and returned. It has exactly one element per target. */
  out?: Int32Array | undefined;
}

export interface SearchSortedOptions extends SearchOptions {
  /** Whether a target goes before ("left", the default) or after the entries that equal it. */
  side?: Side | undefined;
}

export interface HistogramOptions {
  /** Overwritten and returned. It has exactly one element per bin. */
  out?: Uint32Array | undefined;
}

/** Builds the index of `x` for about `targets` searches, and returns it with its size. */
function draftIndex(x: Numbers, options: TableOptions | undefined, targets: number): [Draft, number] {
  checkOptions(options);
  checkKnots("x", x, 0);
  const algorithm = algorithmFrom(options);
  const build = buildFrom(options);
  const sizes = sizer(build);
  const draft = new Draft(
    build,
    sizes._indexRoom(x.length),
    sizes._tallyBytes(x.length),
    targets < MANY_TARGETS,
  );
  writeKnots(draft, 0, "x", x);
  return [draft, draft.kernels._build(draft.address, algorithm, targets)];
}

function checkSearchable(length: number, operation: Operation): void {
  if (length === 0 && operation === Operation.Lowbound) {
    throw new RangeError("search: expected a table of 1 entry or more, got an empty one");
  }
}

function searchNumber(image: Image, operation: Operation, y: number, out: unknown): number {
  checkNoOutput("out", out);
  return arenaHolding(image, 0).kernels(image.build)._searchOne(image.address, operation, y);
}

function searchBatch(
  image: Image,
  operation: Operation,
  y: Numbers,
  out: Int32Array | undefined,
): Batch<Int32Array> {
  checkNumbers("y", y);
  if (out !== undefined) checkOutput("out", out, "Int32Array", y.length);
  checkApart("out", out, "y", y);
  const results = out ?? new Int32Array(y.length);
  return { image, operation, xs: y, ys: undefined, results, slopesX: undefined, slopesY: undefined };
}

function answer(
  image: Image,
  operation: Operation,
  y: number | Numbers,
  out: Int32Array | undefined,
): number | Int32Array {
  return typeof y === "number"
    ? searchNumber(image, operation, y, out)
    : run(searchBatch(image, operation, y, out));
}

/** A copy of an ascending or descending table, indexed for search. */
export class SortedTable {
  readonly #image: Image;
  readonly #length: number;
  readonly #descending: boolean;
  readonly #algorithm: Algorithm;

  constructor(x: Numbers, options?: TableOptions) {
    const [draft, size] = draftIndex(x, options, MANY_TARGETS);
    this.#length = x.length;
    this.#descending = draft.kernels._descends(draft.address) !== 0;
    this.#algorithm = algorithms[draft.kernels._algorithmOf(draft.address)];
    this.#image = draft.finish(size);
  }

  get length(): number {
    return this.#length;
  }

  get descending(): boolean {
    return this.#descending;
  }

  /** The algorithm in use: what "auto" chose, unless one was named. */
  get algorithm(): Algorithm {
    return this.#algorithm;
  }

  /** The build in use: what "auto" chose, unless one was named. */
  get build(): Build {
    return this.#image.build;
  }

  /** Lowbounds: the index of the last entry that each target has reached, or 0 if it has reached none. */
  search(y: number): number;
  search(y: Numbers, options?: SearchOptions): Int32Array;
  search(y: number | Numbers, options?: SearchOptions): number | Int32Array {
    checkOptions(options);
    checkSearchable(this.#length, Operation.Lowbound);
    return answer(this.#image, Operation.Lowbound, y, options?.out);
  }

  /** Insertion points, from 0 to `length`, as numpy.searchsorted gives them. */
  searchSorted(y: number, options?: Omit<SearchSortedOptions, "out">): number;
  searchSorted(y: Numbers, options?: SearchSortedOptions): Int32Array;
  searchSorted(y: number | Numbers, options?: SearchSortedOptions): number | Int32Array {
    checkOptions(options);
    return answer(this.#image, operationFor(options?.side), y, options?.out);
  }

  /** How many targets fall between each entry and the next, as numpy.histogram counts them. */
  histogram(y: Numbers, options?: HistogramOptions): Uint32Array {
    checkOptions(options);
    const bins = this.#length - 1;
    if (bins < 1)
      throw new RangeError(`histogram: expected a table of 2 entries or more, got ${this.#length}`);
    checkNumbers("y", y);
    const out = options?.out;
    if (out !== undefined) checkOutput("out", out, "Uint32Array", bins);
    checkApart("out", out, "y", y);

    const image = this.#image;
    const batch: Batch = {
      image,
      operation: Operation.Histogram,
      xs: y,
      ys: undefined,
      results: undefined,
      slopesX: undefined,
      slopesY: undefined,
    };
    const arena = arenaFor(batch, sizer(image.build)._tallyBytes(this.#length));
    const kernels = arena.kernels(image.build);
    kernels._startTally(image.address, arena.free);
    runIn(arena, batch);
    const counts = out ?? new Uint32Array(bins);
    counts.set(new Uint32Array(arena.buffer, kernels._finishTally(image.address, arena.free) >>> 0, bins));
    return counts;
  }

  /** @internal Checks a search, for the pool to run. */
  _batch(operation: Operation, y: Numbers, options: SearchOptions | undefined): Batch<Int32Array> {
    checkSearchable(this.#length, operation);
    return searchBatch(this.#image, operation, y, options?.out);
  }
}

function searchOnce(
  x: Numbers,
  operation: Operation,
  y: number | Numbers,
  options: (TableOptions & SearchOptions) | undefined,
): number | Int32Array {
  const out = options?.out;
  const [draft, size] = draftIndex(x, options, countOf(y));
  checkSearchable(x.length, operation);
  if (ArrayBuffer.isView(out)) checkApart("out", out, "x", x);
  return answer(draft.borrow(size), operation, y, out);
}

/** `new SortedTable(x).search(y)`, with no more set-up than this one batch repays. */
export function search(x: Numbers, y: number, options?: TableOptions): number;
export function search(x: Numbers, y: Numbers, options?: TableOptions & SearchOptions): Int32Array;
export function search(
  x: Numbers,
  y: number | Numbers,
  options?: TableOptions & SearchOptions,
): number | Int32Array {
  return searchOnce(x, Operation.Lowbound, y, options);
}

/** `new SortedTable(x).searchSorted(y)`, with no more set-up than this one batch repays. */
export function searchSorted(
  x: Numbers,
  y: number,
  options?: TableOptions & Omit<SearchSortedOptions, "out">,
): number;
export function searchSorted(
  x: Numbers,
  y: Numbers,
  options?: TableOptions & SearchSortedOptions,
): Int32Array;
export function searchSorted(
  x: Numbers,
  y: number | Numbers,
  options?: TableOptions & SearchSortedOptions,
): number | Int32Array {
  return searchOnce(x, operationFor(options?.side), y, options);
}
