import { Block } from "../../block";
import { searchBuckets } from "../../buckets";
import { BitHashIndex } from "./layout";
import { compareLeaves } from "./leaves";
import { refine } from "./refine";
import { hashRoot } from "./root";

/** The way that answers any block. */
export function searchByPasses(index: BitHashIndex, block: Block): void {
  hashRoot(index, block);
  for (let level = 0; level < index.depth; level++) refine(index, block, level);
  if (index.oneCompare) compareLeaves(block);
  else searchBuckets(index, block);
}
