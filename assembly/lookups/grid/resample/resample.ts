// Resamples a grid, a chunk of the result at a time. A batch's only column is that chunk, and the Resampling follows it.

import { columnOf, nextBlock, startBatch, targetsLeft } from "../../../core/batch";
import { Block, roomOf } from "../../../core/block";
import { f64At } from "../../../search/layout";
import { fillConstants } from "../at";
import { interpolate } from "../interpolate";
import { Grid } from "../layout";
import { locate, pointsOf, wrappedOn } from "../points";
import { mayOverflow, Resampling, sweepOf } from "./layout";
import { writeLines } from "./lines";

/** Lists a block's points, and looks them up as `at` does. Only a result's last block has padding. @inline */
function writePoints<T>(resampling: Resampling, block: Block): void {
  const grid = resampling.grid;
  const points = pointsOf(block, grid, <i32>(block.wordBytes >> 2));
  for (let point = 0; point < points.count; point++) {
    for (let k = grid.axes - 1, rest = resampling.listed++; k >= 0; k--) {
      const sweep = sweepOf(resampling, k);
      const earlier = rest / sweep.length;
      store<f64>(wrappedOn(points, k) + 8 * point, f64At(sweep.targets, rest - earlier * sweep.length));
      rest = earlier;
    }
  }
  for (let k = 0; k < grid.axes; k++) locate<T>(points, block, k, wrappedOn(points, k));
  const out = columnOf(block, 0);
  fillConstants<T>(points, out, false, !interpolate<T>(points, out, 0, 0));
}

/** @inline */
function resampleChunk<T>(grid: Grid, block: Block): void {
  const resampling = changetype<Resampling>(columnOf(block, 1));
  const out = columnOf(block, 0);
  const end = out + 8 * grid.fields * targetsLeft(block);
  if (!resampling.hasPages || mayOverflow(resampling))
    while (nextBlock(block)) writePoints<T>(resampling, block);
  if (resampling.hasPages) writeLines<T>(resampling, roomOf(block), out, end);
}

export function resample(grid: Grid, scratch: usize): void {
  if (ASC_FEATURE_SIMD) resampleChunk<v128>(grid, startBatch(scratch));
  else resampleChunk<f64>(grid, startBatch(scratch));
}
