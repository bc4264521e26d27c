import { Answer, MANY_TARGETS } from "../../assembly/core/protocol.js";
import type { Batch } from "../batch/batch.js";
import { buildImage } from "../batch/building.js";
import { arenaOf, kernelsOf, run } from "../batch/run.js";
import { searchShort } from "../batch/short.js";
import { algorithms } from "../generated/names.js";
import { checkNoOutput } from "../input/columns.js";
import { floatOf, isKey, remainderOf } from "../input/keys.js";
import { type Algorithm, type Build, checkOptions, type TableOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import type { IndexArray, Key, Keys, Result } from "../input/types.js";
import type { BuildProgram } from "../loading/programs.js";
import type { Image } from "../memory/image.js";
import { type HistogramOptions, histogram, type WeightedHistogramOptions } from "./histogram.js";
import { NEAREST_KEYS, type NearestOptions, nearestBatch, nearestParameters } from "./nearest.js";
import {
  answerFor,
  checkSearchable,
  indexBuilder,
  SEARCH_KEYS,
  SEARCH_SORTED_KEYS,
  type SearchOptions,
  type SearchSortedOptions,
  searchBatch,
} from "./search.js";

interface State {
  readonly image: Image;
  readonly length: number;
  readonly descending: boolean;
  readonly algorithm: Algorithm;
}

function searchKeys({ image, length }: State, wanted: Answer, y: Key | Keys, out: unknown): unknown {
  checkSearchable(length, wanted);
  if (!isKey(y)) return searchShort(image, wanted, y, out) ?? run(searchBatch(image, length, wanted, y, out));
  checkNoOutput("out", out);
  return kernelsOf(image)._searchOne(image.address, wanted, floatOf("y", y), remainderOf(y));
}

function searchKept(state: State, wanted: Answer, y: Key | Keys, out: unknown): unknown {
  if (typeof y !== "number" || out !== undefined || state.length === 0)
    return searchKeys(state, wanted, y, out);
  return kernelsOf(state.image)._searchOne(state.image.address, wanted, y, 0);
}

/** A copy of an ascending or descending table, indexed for search. */
export class SortedTable {
  /** @internal */
  declare readonly [STATE]: () => State;

  constructor(x: Keys, options?: TableOptions) {
    checkOptions(options, "new SortedTable", ["algorithm", "build"]);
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
  search(y: Key): number;
  search<Out extends IndexArray | undefined = undefined>(
    y: Keys,
    options?: SearchOptions<Out>,
  ): Result<Out, Int32Array>;
  search(y: Key | Keys, options?: SearchOptions<unknown>): unknown {
    checkOptions(options, "table.search", SEARCH_KEYS);
    return searchKept(this[STATE](), Answer.Lowbound, y, options?.out);
  }

  /** Insertion points, from 0 to `length`, as numpy.searchsorted gives them. */
  searchSorted(y: Key, options?: Omit<SearchSortedOptions, "out">): number;
  searchSorted<Out extends IndexArray | undefined = undefined>(
    y: Keys,
    options?: SearchSortedOptions<Out>,
  ): Result<Out, Int32Array>;
  searchSorted(y: Key | Keys, options?: SearchSortedOptions<unknown>): unknown {
    checkOptions(options, "table.searchSorted", SEARCH_SORTED_KEYS);
    return searchKept(this[STATE](), answerFor(options), y, options?.out);
  }

  /** The index of the entry nearest to each target, or -1 where there is none. */
  nearest(y: Key, options?: Omit<NearestOptions, "out">): number;
  nearest<Out extends Int32Array | undefined = undefined>(
    y: Keys,
    options?: NearestOptions<Out>,
  ): Result<Out, Int32Array>;
  nearest(y: Key | Keys, options?: NearestOptions<unknown>): unknown {
    checkOptions(options, "table.nearest", NEAREST_KEYS);
    if (!isKey(y)) return run(this._nearestBatch(y, options));
    checkNoOutput("out", options?.out);
    const [direction, first, second, third, fourth] = nearestParameters(options);
    const { image } = this[STATE]();
    const arena = arenaOf(image);
    return arena
      .kernels(image.program)
      ._nearestOne(
        image.address,
        arena.scratch,
        floatOf("y", y),
        remainderOf(y),
        direction,
        first,
        second,
        third,
        fourth,
      );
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
  histogram(y: Keys, options?: HistogramOptions): Uint32Array;
  histogram(y: Keys, options?: HistogramOptions<unknown>): unknown {
    checkOptions(options, "table.histogram", ["out", "weights"]);
    const { image, length } = this[STATE]();
    return histogram(image, length, y, options);
  }

  /** @internal Checks a search, for the pool to run. */
  _batch(wanted: Answer, y: Keys, options: SearchOptions<unknown> | undefined): Batch {
    const { image, length } = this[STATE]();
    return searchBatch(image, length, wanted, y, options?.out);
  }

  /** @internal */
  _nearestBatch(y: Keys, options: NearestOptions<unknown> | undefined): Batch {
    return nearestBatch(this[STATE]().image, y, options);
  }
}
