import { Element } from "../../assembly/core/protocol.js";
import { batchOf } from "../batch/batch.js";
import { copyOut } from "../batch/copy.js";
import { run } from "../batch/run.js";
import { checkApart, checkLength, ELEMENT_SHIFTS, resultColumn } from "../input/columns.js";
import { keyColumn } from "../input/keys.js";
import { numberColumn } from "../input/numbers.js";
import type { Numbers } from "../input/types.js";
import type { Image } from "../memory/image.js";

export interface HistogramOptions<Out = Uint32Array> {
  /** Overwritten and returned. It has exactly one element per bin. */
  out?: Out | undefined;
}

export interface WeightedHistogramOptions<Out = Float64Array> extends HistogramOptions<Out> {
  /** What each target adds to its bin. */
  weights: Numbers;
}

/** @internal `length` is that of the table. */
export function histogram(
  image: Image,
  length: number,
  y: unknown,
  options: Partial<WeightedHistogramOptions<unknown>> | undefined,
): unknown {
  if (length < 2) throw new RangeError(`histogram: expected a table of 2 entries or more, got ${length}`);
  const targets = keyColumn("y", y);
  const weights = options?.weights === undefined ? undefined : numberColumn("weights", options.weights);
  if (weights) checkLength("weights", weights, targets.length);
  const bins = resultColumn(options?.out, [weights ? Element.Float64 : Element.Uint32], length - 1);
  checkApart(bins, targets);
  checkApart(bins, weights);
  const batch = batchOf(image, "_tally", [], [targets, weights]);
  batch.totals = {
    bytes: 8 * (length + 1),
    collect({ arena, kernels, address }, tally) {
      const full = kernels._finishTally(address, tally, weights ? 1 : 0);
      if (full >= 0)
        throw new RangeError(`y: expected fewer than 2^32 targets in a bin, got too many in bin ${full}`);
      copyOut(
        arena.view(bins.element),
        (tally + 8) >>> ELEMENT_SHIFTS[bins.element],
        bins.array,
        0,
        bins.length,
      );
    },
  };
  run(batch);
  return bins.array;
}
