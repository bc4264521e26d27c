import { nextBlock, startBatch } from "../../core/batch";
import { Bins } from "./layout";
import { locate } from "./locate";
import { tallyBlock } from "./tally";

/** A histogram on any number of axes. Columns: the keys of each axis, weights, the tally. */
export function countPoints(bins: Bins, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); )
    tallyBlock(block, bins.axes, locate(bins, block));
}
