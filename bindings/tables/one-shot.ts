// Each is the SortedTable method of its name, with no more set-up than this one batch repays.

import { Answer } from "../../assembly/core/protocol.js";
import type { Batch } from "../batch/batch.js";
import type { Builder } from "../batch/building.js";
import { run } from "../batch/run.js";
import { checkNoOutput } from "../input/columns.js";
import { isKey } from "../input/keys.js";
import { checkOptions, type TableOptions } from "../input/options.js";
import type { IndexArray, Key, Keys, Result } from "../input/types.js";
import { countOf } from "./knots.js";
import { type NearestOptions, nearestBatch } from "./nearest.js";
import {
  answerFor,
  indexBuilder,
  type SearchOptions,
  type SearchSortedOptions,
  searchBatch,
} from "./search.js";

type Options = TableOptions & SearchSortedOptions<unknown> & NearestOptions<unknown>;

function lookUpOnce(
  x: Keys,
  y: Key | Keys,
  options: Options | undefined,
  describeBatch: (builder: Builder, y: unknown) => Batch,
): unknown {
  const builder = indexBuilder(x, options, countOf(y));
  if (!isKey(y)) return run(describeBatch(builder, y));
  checkNoOutput("out", options?.out);
  return run<Int32Array>(describeBatch(builder, [y]))[0];
}

export function search(x: Keys, y: Key, options?: TableOptions): number;
export function search<Out extends IndexArray | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & SearchOptions<Out>,
): Result<Out, Int32Array>;
export function search(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "search", ["out", "algorithm", "build"]);
  return lookUpOnce(x, y, options, (builder, targets) =>
    searchBatch(builder, x.length, Answer.Lowbound, targets, options?.out),
  );
}

export function searchSorted(
  x: Keys,
  y: Key,
  options?: TableOptions & Omit<SearchSortedOptions, "out">,
): number;
export function searchSorted<Out extends IndexArray | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & SearchSortedOptions<Out>,
): Result<Out, Int32Array>;
export function searchSorted(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "searchSorted", ["out", "side", "algorithm", "build"]);
  return lookUpOnce(x, y, options, (builder, targets) =>
    searchBatch(builder, x.length, answerFor(options), targets, options?.out),
  );
}

export function nearest(x: Keys, y: Key, options?: TableOptions & Omit<NearestOptions, "out">): number;
export function nearest<Out extends Int32Array | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & NearestOptions<Out>,
): Result<Out, Int32Array>;
export function nearest(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "nearest", ["out", "direction", "tolerance", "algorithm", "build"]);
  return lookUpOnce(x, y, options, (builder, targets) => nearestBatch(builder, targets, options));
}
