import { MANY_TARGETS } from "../../../assembly/core/protocol.js";
import { buildImage } from "../../call/building.js";
import { checkNoOutputs, kernelsAt, linkOf, SCRATCH } from "../../call/point.js";
import { run } from "../../call/run.js";
import { algorithms } from "../../generated/names.js";
import { isKey } from "../../input/keys.js";
import { type Algorithm, type Build, checkOptions, type TableOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { IndexArray, Key, Keys, Numbers, Result } from "../../input/types.js";
import type { BuildProgram } from "../../loading/programs.js";
import type { Image } from "../../memory/image.js";
import { describeIndex, type Index } from "./build.js";
import {
  HISTOGRAM,
  type HistogramOptions,
  WEIGHTED_HISTOGRAM,
  type WeightedHistogramOptions,
} from "./histogram.js";
import { NEAREST, type NearestOptions, nearestOne, nearestParameters } from "./nearest.js";
import {
  lowboundsOf,
  SEARCH,
  SEARCH_SORTED,
  type SearchOptions,
  type SearchSortedOptions,
  sideFrom,
} from "./search.js";

interface State extends Index<Image> {
  readonly descending: boolean;
  readonly algorithm: Algorithm;
}

/** Those of one number, from when its options have been read until its kernel is called. */
const parameters: number[] = [];

/** A copy of an ascending or descending table, indexed for search. */
export class SortedTable {
  /** @internal */
  declare readonly [STATE]: () => State;

  /** `x` ascends or descends, and holds no NaN. */
  constructor(x: Keys, options?: TableOptions) {
    checkOptions(options, "new SortedTable", ["algorithm", "build"]);
    const { source, plans, length } = describeIndex(x, options, MANY_TARGETS);
    const image = buildImage(source);
    const kernels = linkOf(image).kernels;
    const state = {
      source: image,
      refuses: false,
      plans,
      length,
      descending: kernels._isDescending(image.address) !== 0,
      algorithm: algorithms[kernels._algorithmOf(image.address)],
    };
    this[STATE] = () => state;
  }

  /** The number of entries. */
  get length(): number {
    return this[STATE]().length;
  }

  /** Whether the first entry is greater than the last. */
  get descending(): boolean {
    return this[STATE]().descending;
  }

  /** The algorithm in use: what "auto" chose, unless one was named. */
  get algorithm(): Algorithm {
    return this[STATE]().algorithm;
  }

  /** The build in use: what "auto" chose, unless one was named. */
  get build(): Build {
    return (this[STATE]().source.program as BuildProgram).build;
  }

  /** The index of the last entry that the target has reached, or 0 if it has reached none. */
  search(y: Key): number;
  /** Lowbounds: the index of the last entry that each target has reached, or 0 if it has reached none. */
  search<Out extends IndexArray | undefined = undefined>(
    y: Keys,
    options?: SearchOptions<Out>,
  ): Result<Out, Int32Array>;
  search(y: Key | Keys, options?: SearchOptions<unknown>): unknown {
    if (options !== undefined) checkOptions(options, "table.search", SEARCH.options);
    const table = this[STATE]();
    if (!isKey(y)) return run(SEARCH, table, options, y);
    const wanted = lowboundsOf(table);
    if (options) checkNoOutputs(SEARCH, options);
    return kernelsAt(table.source, y)._searchOne(table.source.address, SCRATCH, wanted);
  }

  /** Where the target would go, from 0 to `length`. */
  searchSorted(y: Key, options?: Omit<SearchSortedOptions, "out">): number;
  /** Insertion points, from 0 to `length`, as numpy.searchsorted gives them. */
  searchSorted<Out extends IndexArray | undefined = undefined>(
    y: Keys,
    options?: SearchSortedOptions<Out>,
  ): Result<Out, Int32Array>;
  searchSorted(y: Key | Keys, options?: SearchSortedOptions<unknown>): unknown {
    if (options !== undefined) checkOptions(options, "table.searchSorted", SEARCH_SORTED.options);
    const table = this[STATE]();
    if (!isKey(y)) return run(SEARCH_SORTED, table, options, y);
    const side = sideFrom(options);
    if (options) checkNoOutputs(SEARCH_SORTED, options);
    return kernelsAt(table.source, y)._searchOne(table.source.address, SCRATCH, side);
  }

  /** The index of the entry nearest to the target, or -1 if there is none. */
  nearest(y: Key, options?: Omit<NearestOptions, "out">): number;
  /** The index of the entry nearest to each target, or -1 where there is none. */
  nearest<Out extends Int32Array | undefined = undefined>(
    y: Keys,
    options?: NearestOptions<Out>,
  ): Result<Out, Int32Array>;
  nearest(y: Key | Keys, options?: NearestOptions<unknown>): unknown {
    if (options !== undefined) checkOptions(options, "table.nearest", NEAREST.options);
    const table = this[STATE]();
    if (!isKey(y)) return run(NEAREST, table, options, y);
    if (options) checkNoOutputs(NEAREST, options);
    nearestParameters(parameters, options);
    return nearestOne(kernelsAt(table.source, y), table.source.address, parameters);
  }

  /** How many targets fall between each entry and the next, as numpy.histogram counts them. */
  histogram<Out extends Uint32Array | undefined = undefined>(
    y: Keys,
    options?: HistogramOptions<Out> & { weights?: undefined },
  ): Result<Out, Uint32Array>;
  /** The sum of the weights of the targets that fall between each entry and the next. */
  histogram<Out extends Float64Array | undefined = undefined>(
    y: Keys,
    options: WeightedHistogramOptions<Out>,
  ): Result<Out, Float64Array>;
  /** Sums where there are weights, and otherwise counts. */
  histogram(y: Keys, options: { weights: Numbers | undefined; out?: undefined }): Uint32Array | Float64Array;
  /** How many targets fall between each entry and the next. */
  histogram(y: Keys, options?: HistogramOptions): Uint32Array;
  histogram(y: Keys, options?: HistogramOptions<unknown> & { weights?: unknown }): unknown {
    checkOptions(options, "table.histogram", HISTOGRAM.options);
    return run(options?.weights === undefined ? HISTOGRAM : WEIGHTED_HISTOGRAM, this[STATE](), options, y);
  }
}
