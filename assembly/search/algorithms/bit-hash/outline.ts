// For a long table that no hash spreads. Bisecting its wide buckets would wait for memory at every step.
// Its outline, the last knot of each run of 16, has an index of its own and is far likelier to be cached.
// A rank there leaves one run to search, in two cache lines.

import { Block, cursorsOf, touchWindows } from "../../../core/block";
import { addressOf, f64At, knotsOf, startIndex } from "../../layout";
import { bisect, bisectOne, settle } from "../../passes/bisect";
import { pullBack } from "../../passes/marks";
import { SCAN_KNOTS, scan } from "../../passes/scan";
import { BitHashIndex } from "./layout";

const RUN_KNOTS = 16;

/** A target has not passed the last knot of its run. */
const RUN_WINDOW = RUN_KNOTS - 1;

/** @inline */
export function outlineOf(index: BitHashIndex): BitHashIndex {
  return changetype<BitHashIndex>(addressOf(index) + index.outlineAt);
}

/** Starts the outline at the end of the index, as a table that has yet to be indexed. */
export function startOutline(index: BitHashIndex): BitHashIndex {
  index.outlineAt = index.bytes;
  const outline = outlineOf(index);
  outline.length = index.length / RUN_KNOTS;
  startIndex(outline, outline.length, false);
  for (let run = 0; run < outline.length; run++) {
    store<f64>(knotsOf(outline) + ((<usize>run) << 3), f64At(knotsOf(index), run * RUN_KNOTS + RUN_WINDOW));
  }
  return outline;
}

/** Finishes a search whose ranks in the outline stand where its answers will go. */
export function searchRuns(index: BitHashIndex, block: Block): void {
  const knots = knotsOf(index);
  for (let at: usize = 0, end = block.wordBytes, out = block.out; at !== end; at += 4) {
    store<u32>(cursorsOf(block) + at, knots + load<usize>(out + at) * (RUN_KNOTS << 3));
  }
  pullBack(index, block, RUN_WINDOW);
  touchWindows(block, RUN_WINDOW);
  bisect(block, RUN_WINDOW, SCAN_KNOTS);
  scan(block);
  settle(index, block);
}

/** How many knots a lone target passes, given its rank in the outline. @inline */
export function passedInRun(index: BitHashIndex, run: i32, target: f64, ties: bool): i32 {
  const first = min(run * RUN_KNOTS, index.length - RUN_WINDOW);
  return first + bisectOne(knotsOf(index) + ((<usize>first) << 3), RUN_WINDOW, target, ties);
}
