// Each is the SortedTable method of its name, with no more set-up than this one batch repays.

import type { Answer } from "../../../assembly/core/protocol.js";
import type { Builder } from "../../call/building.js";
import { builtAt, checkNoOutputs, SCRATCH } from "../../call/point.js";
import { run } from "../../call/run.js";
import { isKey } from "../../input/keys.js";
import { checkOptions, type TableOptions } from "../../input/options.js";
import type { IndexArray, Key, Keys, Result } from "../../input/types.js";
import { describeIndex } from "./build.js";
import { countOf } from "./knots.js";
import { NEAREST, type NearestOptions, nearestOne, nearestParameters } from "./nearest.js";
import {
  lowboundsOf,
  SEARCH,
  SEARCH_SORTED,
  type SearchOptions,
  type SearchSortedOptions,
  sideFrom,
} from "./search.js";

type Options = TableOptions & SearchSortedOptions<unknown> & NearestOptions<unknown>;

function searchOne(builder: Builder, wanted: Answer, y: Key, options: Options | undefined): number {
  if (options) checkNoOutputs(SEARCH, options);
  const { kernels, address } = builtAt(builder, y);
  return kernels._searchOne(address, SCRATCH, wanted);
}

/** The index of the last entry of `x` that the target has reached, or 0 if it has reached none. */
export function search(x: Keys, y: Key, options?: TableOptions): number;
/** `new SortedTable(x).search(y)`: the last entry that each target has reached, or 0. */
export function search<Out extends IndexArray | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & SearchOptions<Out>,
): Result<Out, Int32Array>;
export function search(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "search", ["out", "algorithm", "build"]);
  const index = describeIndex(x, options, countOf(y));
  return isKey(y) ? searchOne(index.source, lowboundsOf(index), y, options) : run(SEARCH, index, options, y);
}

/** Where the target would go in `x`, from 0 to its length. */
export function searchSorted(
  x: Keys,
  y: Key,
  options?: TableOptions & Omit<SearchSortedOptions, "out">,
): number;
/** `new SortedTable(x).searchSorted(y)`: insertion points, as numpy.searchsorted gives them. */
export function searchSorted<Out extends IndexArray | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & SearchSortedOptions<Out>,
): Result<Out, Int32Array>;
export function searchSorted(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "searchSorted", ["out", "side", "algorithm", "build"]);
  const side = sideFrom(options);
  const index = describeIndex(x, options, countOf(y));
  return isKey(y) ? searchOne(index.source, side, y, options) : run(SEARCH_SORTED, index, options, y);
}

/** The index of the entry of `x` nearest to the target, or -1 if there is none. */
export function nearest(x: Keys, y: Key, options?: TableOptions & Omit<NearestOptions, "out">): number;
/** `new SortedTable(x).nearest(y)`: the entry nearest to each target, or -1 where there is none. */
export function nearest<Out extends Int32Array | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & NearestOptions<Out>,
): Result<Out, Int32Array>;
export function nearest(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "nearest", ["out", "direction", "tolerance", "algorithm", "build"]);
  const index = describeIndex(x, options, countOf(y));
  if (!isKey(y)) return run(NEAREST, index, options, y);
  if (options) checkNoOutputs(NEAREST, options);
  const parameters = nearestParameters([], options);
  const { kernels, address } = builtAt(index.source, y);
  return nearestOne(kernels, address, parameters);
}
