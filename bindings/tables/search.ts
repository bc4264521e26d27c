// The index of a table and the batch of a search, for kept tables and one-shot calls alike.

import { Answer, Element } from "../../assembly/core/protocol.js";
import { type Batch, batchOf, type Source } from "../batch/batch.js";
import type { Builder } from "../batch/building.js";
import { resultColumn } from "../input/columns.js";
import { keyColumn } from "../input/keys.js";
import { checkTableLength } from "../input/numbers.js";
import { algorithmFrom, buildFrom, choiceFrom, type TableOptions } from "../input/options.js";
import type { Keys } from "../input/types.js";
import { programFor } from "../loading/programs.js";
import { writeKnots } from "./knots.js";

export type Side = "left" | "right";

export interface SearchOptions<Out = Int32Array> {
  /** Filled and returned. It has exactly one element per target. */
  out?: Out | undefined;
}

export interface SearchSortedOptions<Out = Int32Array> extends SearchOptions<Out> {
  /** Whether a target goes before ("left", the default) or after the entries that equal it. */
  side?: Side | undefined;
}

const SIDES = ["left", "right"];
const INDEX_ELEMENTS = [Element.Int32, Element.Uint32, Element.Uint16, Element.Uint8];

/** @internal */
export const SEARCH_KEYS = ["out"];
/** @internal */
export const SEARCH_SORTED_KEYS = ["out", "side"];

/** @internal */
export function answerFor(options: SearchSortedOptions<unknown> | undefined): Answer {
  return Answer.Left + choiceFrom("side", SIDES, options?.side);
}

/** @internal The index of `x`, for about `targets` searches. */
export function indexBuilder(x: Keys, options: TableOptions | undefined, targets: number): Builder {
  checkTableLength("x", x, 0);
  const knots = keyColumn("x", x);
  const algorithm = algorithmFrom(options);
  return {
    program: programFor(buildFrom(options)),
    columns: [knots],
    room: (kernels) => kernels._indexRoom(knots.length),
    write(site) {
      writeKnots(site, 0, knots, true);
      return site.kernels._build(site.address, algorithm, targets);
    },
  };
}

/** @internal */
export function checkSearchable(length: number, wanted: Answer): void {
  if (length === 0 && wanted === Answer.Lowbound) {
    throw new RangeError("search: expected a table of 1 entry or more, got an empty one");
  }
}

/** @internal `length` is that of the table. */
export function searchBatch(source: Source, length: number, wanted: Answer, y: unknown, out: unknown): Batch {
  checkSearchable(length, wanted);
  const targets = keyColumn("y", y);
  const answers = resultColumn(out, INDEX_ELEMENTS, targets.length);
  const greatest = wanted === Answer.Lowbound ? length - 1 : length;
  if (answers.element >= Element.Uint16 && greatest > (answers.element === Element.Uint8 ? 0xff : 0xffff)) {
    throw new RangeError(
      `out: expected a type that holds ${greatest}, this table's greatest answer, got a ${answers.kind}`,
    );
  }
  return batchOf(source, "_search", [wanted], [targets, answers]);
}
