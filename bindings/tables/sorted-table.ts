import { Answer, Element, MANY_TARGETS } from "../../assembly/core/protocol.js";
import { type Batch, batchOf, type Source } from "../batch/batch.js";
import { type Builder, buildImage } from "../batch/building.js";
import { copyOut } from "../batch/copy.js";
import { kernelsOf, run } from "../batch/run.js";
import { algorithms } from "../generated/names.js";
import { checkApart, checkNoOutput, resultColumn } from "../input/columns.js";
import { checkTableLength, numberColumn } from "../input/numbers.js";
import {
  type Algorithm,
  algorithmFrom,
  type Build,
  buildFrom,
  checkOptions,
  choiceFrom,
  type TableOptions,
} from "../input/options.js";
import { STATE } from "../input/state.js";
import type { Numbers } from "../input/types.js";
import { type BuildProgram, programFor } from "../loading/programs.js";
import type { Image } from "../memory/image.js";
import { countOf, writeKnots } from "./knots.js";

export type Side = "left" | "right";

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

const SIDES = ["left", "right"];
const INDEX_ELEMENTS = [Element.Int32];

/** @internal */
export const SEARCH_KEYS = ["out"];
/** @internal */
export const SEARCH_SORTED_KEYS = ["out", "side"];
const TABLE_KEYS = ["algorithm", "build"];

/** @internal */
export function answerFor(options: SearchSortedOptions | undefined): Answer {
  return Answer.Left + choiceFrom("side", SIDES, options?.side);
}

/** The index of `x`, for about `targets` searches. */
function indexBuilder(x: Numbers, options: TableOptions | undefined, targets: number): Builder {
  checkTableLength("x", x, 0);
  const knots = numberColumn("x", x);
  const algorithm = algorithmFrom(options);
  return {
    program: programFor(buildFrom(options)),
    columns: [knots],
    room: (kernels) => kernels._indexRoom(knots.length),
    write(site) {
      writeKnots(site, 0, knots);
      return site.kernels._build(site.address, algorithm, targets);
    },
  };
}

function checkSearchable(length: number, wanted: Answer): void {
  if (length === 0 && wanted === Answer.Lowbound) {
    throw new RangeError("search: expected a table of 1 entry or more, got an empty one");
  }
}

function searchBatch(source: Source, length: number, wanted: Answer, y: Numbers, out: unknown): Batch {
  checkSearchable(length, wanted);
  const targets = numberColumn("y", y);
  return batchOf(source, "_search", [wanted], [targets, resultColumn(out, INDEX_ELEMENTS, targets.length)]);
}

function searchKept(
  { image, length }: State,
  wanted: Answer,
  y: number | Numbers,
  out: unknown,
): number | Int32Array {
  if (typeof y !== "number") return run(searchBatch(image, length, wanted, y, out));
  checkSearchable(length, wanted);
  checkNoOutput("out", out);
  return kernelsOf(image)._searchOne(image.address, wanted, y);
}

interface State {
  readonly image: Image;
  readonly length: number;
  readonly descending: boolean;
  readonly algorithm: Algorithm;
}

/** A copy of an ascending or descending table, indexed for search. */
export class SortedTable {
  /** @internal */
  declare readonly [STATE]: () => State;

  constructor(x: Numbers, options?: TableOptions) {
    checkOptions(options, "new SortedTable", TABLE_KEYS);
    const builder = indexBuilder(x, options, MANY_TARGETS);
    const image = buildImage(builder);
    const kernels = kernelsOf(image);
    const state = {
      image,
      length: builder.columns[0].length,
      descending: kernels._isDescending(image.address) !== 0,
      algorithm: algorithms[kernels._algorithmOf(image.address)],
    };
    this[STATE] = () => state;
  }

  get length(): number {
    return this[STATE]().length;
  }

  get descending(): boolean {
    return this[STATE]().descending;
  }

  /** The algorithm in use: what "auto" chose, unless one was named. */
  get algorithm(): Algorithm {
    return this[STATE]().algorithm;
  }

  /** The build in use: what "auto" chose, unless one was named. */
  get build(): Build {
    return (this[STATE]().image.program as BuildProgram).build;
  }

  /** Lowbounds: the index of the last entry that each target has reached, or 0 if it has reached none. */
  search(y: number): number;
  search(y: Numbers, options?: SearchOptions): Int32Array;
  search(y: number | Numbers, options?: SearchOptions): number | Int32Array {
    checkOptions(options, "table.search", SEARCH_KEYS);
    return searchKept(this[STATE](), Answer.Lowbound, y, options?.out);
  }

  /** Insertion points, from 0 to `length`, as numpy.searchsorted gives them. */
  searchSorted(y: number, options?: Omit<SearchSortedOptions, "out">): number;
  searchSorted(y: Numbers, options?: SearchSortedOptions): Int32Array;
  searchSorted(y: number | Numbers, options?: SearchSortedOptions): number | Int32Array {
    checkOptions(options, "table.searchSorted", SEARCH_SORTED_KEYS);
    return searchKept(this[STATE](), answerFor(options), y, options?.out);
  }

  /** How many targets fall between each entry and the next, as numpy.histogram counts them. */
  histogram(y: Numbers, options?: HistogramOptions): Uint32Array {
    checkOptions(options, "table.histogram", SEARCH_KEYS);
    const { image, length } = this[STATE]();
    if (length < 2) throw new RangeError(`histogram: expected a table of 2 entries or more, got ${length}`);
    const targets = numberColumn("y", y);
    const bins = resultColumn(options?.out, [Element.Uint32], length - 1);
    checkApart(bins, targets);
    const batch = batchOf(image, "_tally", [], [targets]);
    batch.totals = {
      bytes: 8 * (length + 1),
      collect({ arena, kernels, address }, tally) {
        const full = kernels._finishTally(address, tally);
        if (full >= 0)
          throw new RangeError(`y: expected fewer than 2^32 targets in a bin, got more in bin ${full}`);
        copyOut(arena.view(bins.element), tally / 4, bins, 0, bins.length);
      },
    };
    run(batch);
    return bins.array as Uint32Array;
  }

  /** @internal Checks a search, for the pool to run. */
  _batch(wanted: Answer, y: Numbers, options: SearchOptions | undefined): Batch {
    const { image, length } = this[STATE]();
    return searchBatch(image, length, wanted, y, options?.out);
  }
}

function searchOnce(
  x: Numbers,
  wanted: Answer,
  y: number | Numbers,
  options: (TableOptions & SearchOptions) | undefined,
): number | Int32Array {
  const builder = indexBuilder(x, options, countOf(y));
  if (typeof y !== "number") return run(searchBatch(builder, x.length, wanted, y, options?.out));
  checkNoOutput("out", options?.out);
  return run<Int32Array>(searchBatch(builder, x.length, wanted, [y], undefined))[0];
}

/** `new SortedTable(x).search(y)`, with no more set-up than this one batch repays. */
export function search(x: Numbers, y: number, options?: TableOptions): number;
export function search(x: Numbers, y: Numbers, options?: TableOptions & SearchOptions): Int32Array;
export function search(
  x: Numbers,
  y: number | Numbers,
  options?: TableOptions & SearchOptions,
): number | Int32Array {
  checkOptions(options, "search", ["out", "algorithm", "build"]);
  return searchOnce(x, Answer.Lowbound, y, options);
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
  checkOptions(options, "searchSorted", ["out", "side", "algorithm", "build"]);
  return searchOnce(x, answerFor(options), y, options);
}
