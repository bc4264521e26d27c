// Each is the SortedTable method of its name, with no more set-up than this one batch repays.

import { Answer } from "../../assembly/core/protocol.js";
import { run } from "../batch/run.js";
import { searchShort } from "../batch/short.js";
import { checkNoOutput } from "../input/columns.js";
import { isKey, keysOf } from "../input/keys.js";
import { checkOptions, type TableOptions } from "../input/options.js";
import type { IndexArray, Key, Keys, Result } from "../input/types.js";
import { countOf } from "./knots.js";
import { type NearestOptions, nearestBatch } from "./nearest.js";
import {
  answerFor,
  checkSearchable,
  indexBuilder,
  type SearchOptions,
  type SearchSortedOptions,
  searchBatch,
} from "./search.js";

type Options = TableOptions & SearchSortedOptions<unknown> & NearestOptions<unknown>;

/** One key is a batch of one. */
function answerOnce(y: Key | Keys, out: unknown, answer: (y: unknown) => unknown): unknown {
  if (!isKey(y)) return answer(y);
  checkNoOutput("out", out);
  return (answer(keysOf("y", y)) as Int32Array)[0];
}

function searchOnce(x: Keys, wanted: Answer, y: Key | Keys, options: Options | undefined): unknown {
  const builder = indexBuilder(x, options, countOf(y));
  const { length } = builder.columns[0];
  const out = options?.out;
  checkSearchable(length, wanted);
  return (
    searchShort(builder, wanted, y, out) ??
    answerOnce(y, out, (targets) => run(searchBatch(builder, length, wanted, targets, out)))
  );
}

export function search(x: Keys, y: Key, options?: TableOptions): number;
export function search<Out extends IndexArray | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & SearchOptions<Out>,
): Result<Out, Int32Array>;
export function search(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "search", ["out", "algorithm", "build"]);
  return searchOnce(x, Answer.Lowbound, y, options);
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
  return searchOnce(x, answerFor(options), y, options);
}

export function nearest(x: Keys, y: Key, options?: TableOptions & Omit<NearestOptions, "out">): number;
export function nearest<Out extends Int32Array | undefined = undefined>(
  x: Keys,
  y: Keys,
  options?: TableOptions & NearestOptions<Out>,
): Result<Out, Int32Array>;
export function nearest(x: Keys, y: Key | Keys, options?: Options): unknown {
  checkOptions(options, "nearest", ["out", "direction", "tolerance", "algorithm", "build"]);
  const builder = indexBuilder(x, options, countOf(y));
  return answerOnce(y, options?.out, (targets) => run(nearestBatch(builder, targets, options)));
}
