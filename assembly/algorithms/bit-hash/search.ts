import { bisectOne } from "../../bisect";
import { Block, mayTryShortCut } from "../../block";
import { windowAt } from "../../buckets";
import { Index, i32At, knotsOf, trueRank } from "../../layout";
import { searchByCarry } from "./carry";
import { BitHashIndex, ENTRY_BYTES, levelOf } from "./layout";
import { leafRank } from "./leaves";
import { searchByPasses } from "./passes";
import { searchAroundPlateau } from "./plateau";
import { refinedBucket } from "./refine";
import { rootBucket } from "./root";

/** @inline */
export function searchBitHash(base: Index, block: Block): void {
  const index = changetype<BitHashIndex>(base);
  if (index.carryAt && searchByCarry(index, block)) return;
  if (index.plateauEnd && mayTryShortCut(block) && searchAroundPlateau(index, block)) return;
  searchByPasses(index, block);
}

/** The rank of a lone target, without the fixed cost of a block's passes. @inline */
export function rankByBitHash(base: Index, target: f64, ties: bool): i32 {
  const index = changetype<BitHashIndex>(base);
  let bucket = rootBucket(index, target);
  for (let level = 0; level < index.depth; level++) {
    bucket = refinedBucket(levelOf(index, level) + <usize>(bucket * ENTRY_BYTES), target);
  }
  const leaves = levelOf(index, index.depth);
  if (index.oneCompare) return leafRank(leaves + <usize>(bucket * ENTRY_BYTES), target, ties);
  const start = i32At(leaves, bucket);
  const window = windowAt(knotsOf(index), start);
  const passed = bisectOne(window, start < 0 ? index.widest : index.window, target, ties);
  return trueRank(index, <i32>((window - knotsOf(index)) >> 3) + passed);
}
