// Lowbounds and insertion points.

import { Answer, Element } from "../../../assembly/core/protocol.js";
import { declare, From, type Input } from "../../call/operation.js";
import { Accepts } from "../../input/keys.js";
import { choiceFrom } from "../../input/options.js";
import type { Index } from "./build.js";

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

/** @internal The targets of a table or a curve. */
export const TARGETS: Input = { name: "y", from: From.First, accepts: Accepts.Keys };

/** @internal An empty table has no lowbounds. */
export function lowboundsOf({ length }: Index): Answer {
  if (length > 0) return Answer.Lowbound;
  throw new RangeError("search: expected a table of 1 entry or more, got an empty one");
}

/** @internal */
export function sideFrom(options: SearchSortedOptions<unknown> | undefined): Answer {
  return options === undefined ? Answer.Left : Answer.Left + choiceFrom("side", SIDES, options.side);
}

/** @internal */
export const SEARCH = /* @__PURE__ */ declare<Index>({
  parameters(into, index) {
    into[0] = lowboundsOf(index);
  },
  inputs: [TARGETS],
  outputs: [{ name: "out", elements: INDEX_ELEMENTS, greatest: ({ length }) => length - 1 }],
  kernel: "_search",
});

/** @internal */
export const SEARCH_SORTED = /* @__PURE__ */ declare<Index, SearchSortedOptions<unknown>>({
  options: ["side"],
  parameters(into, _, options) {
    into[0] = sideFrom(options);
  },
  inputs: [TARGETS],
  outputs: [{ name: "out", elements: INDEX_ELEMENTS, greatest: ({ length }) => length }],
  kernel: "_search",
});
