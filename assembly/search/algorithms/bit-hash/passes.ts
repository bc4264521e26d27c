import { Block } from "../../../core/block";
import { searchBuckets } from "../../passes/buckets";
import { BitHashIndex } from "./layout";
import { compareLeaves } from "./leaves";
import { outlineOf, searchRuns } from "./outline";
import { refine } from "./refine";
import { hashRoot } from "./root";
import { searchSketches } from "./sketch";

function searchByOutline(index: BitHashIndex, block: Block): void {
  const flip = block.flip;
  const bias = block.bias;
  block.flip = 0;
  block.bias = 0;
  searchByPasses(outlineOf(index), block);
  block.flip = flip;
  block.bias = bias;
  searchRuns(index, block);
}

/** The way that answers any block. */
export function searchByPasses(index: BitHashIndex, block: Block): void {
  if (index.outlineAt) {
    searchByOutline(index, block);
    return;
  }
  hashRoot(index, block);
  for (let level = 0; level < index.depth; level++) refine(index, block, level);
  if (index.oneCompare) compareLeaves(block);
  else if (index.sketched) searchSketches(index, block);
  else searchBuckets(index, block);
}
