import { Element } from "../../../assembly/core/protocol.js";
import {
  type Declaration,
  declare,
  From,
  type Input,
  type Operation,
  type Table,
} from "../../call/operation.js";
import { setArray } from "../../input/columns.js";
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

/** @internal How a histogram meets a kind of table. */
export interface Binning<Of> extends Pick<Declaration<Of, unknown>, "parameters" | "kernel"> {
  readonly points: Input;
  /** The number of bins. */
  size(table: Of): number;
}

/** @internal Counts into Uint32, or sums of weights into Float64. */
export function declareTally<Of extends Table>(
  { points, size, parameters, kernel }: Binning<Of>,
  element: Element,
): Operation<Of, unknown> {
  return declare<Of>({
    parameters,
    inputs: [points, { name: "weights", from: From.Option }],
    outputs: [{ name: "out", elements: [element], length: size }],
    totals: {
      bytes: (table) => 8 * (size(table) + 2),
      finish({ arena, kernels }, tally, _, { outputs: [bins] }) {
        // The totals at both ends are of the points that are in no bin.
        const first = tally + 8;
        const full = element === Element.Uint32 ? kernels._narrowCounts(first, bins.length) : -1;
        if (full >= 0) {
          throw new RangeError(
            `${points.name}: expected fewer than 2^32 targets in a bin, got too many in bin ${full}`,
          );
        }
        setArray(bins.array, arena.part(element, first, bins.length), 0);
      },
    },
    kernel,
  });
}

const BETWEEN_ENTRIES: Binning<Index> = {
  points: TARGETS,
  size: ({ length }) => length - 1,
  parameters(_, { length }) {
    if (length < 2) throw new RangeError(`histogram: expected a table of 2 entries or more, got ${length}`);
  },
  kernel: "_histogram",
};

/** @internal */
export const HISTOGRAM = /* @__PURE__ */ declareTally(BETWEEN_ENTRIES, Element.Uint32);
/** @internal */
export const WEIGHTED_HISTOGRAM = /* @__PURE__ */ declareTally(BETWEEN_ENTRIES, Element.Float64);
