import { Element } from "../../../assembly/core/protocol.js";
import { copyOut } from "../../call/copy.js";
import { type Declaration, declare, From } from "../../call/operation.js";
import { ELEMENT_SHIFTS } from "../../input/columns.js";
import type { Numbers } from "../../input/types.js";
import type { Index } from "./build.js";
import { TARGETS } from "./search.js";

export interface HistogramOptions<Out = Uint32Array> {
  /** Overwritten and returned. It has exactly one element per bin. */
  out?: Out | undefined;
}

export interface WeightedHistogramOptions<Out = Float64Array> extends HistogramOptions<Out> {
  /** What each target adds to its bin. */
  weights: Numbers;
}

function histogramInto(element: Element): Declaration<Index, unknown> {
  return {
    parameters(_, { length }) {
      if (length < 2) throw new RangeError(`histogram: expected a table of 2 entries or more, got ${length}`);
    },
    inputs: [TARGETS, { name: "weights", from: From.Option }],
    outputs: [{ name: "out", elements: [element], length: ({ length }) => length - 1 }],
    totals: {
      bytes: ({ length }) => 8 * (length + 1),
      finish({ arena, kernels, address }, tally, _, { outputs: [bins] }) {
        const full = kernels._finishTally(address, tally, +(element === Element.Float64));
        if (full >= 0)
          throw new RangeError(`y: expected fewer than 2^32 targets in a bin, got too many in bin ${full}`);
        copyOut(arena.view(element), (tally + 8) >>> ELEMENT_SHIFTS[element], bins, 0, bins.length);
      },
    },
    kernel: "_tally",
  };
}

/** @internal */
export const HISTOGRAM = /* @__PURE__ */ declare(/* @__PURE__ */ histogramInto(Element.Uint32));
/** @internal */
export const WEIGHTED_HISTOGRAM = /* @__PURE__ */ declare(/* @__PURE__ */ histogramInto(Element.Float64));
