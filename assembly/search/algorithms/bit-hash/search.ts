import { Block } from "../../../core/block";
import { Index, i32At, knotsOf } from "../../layout";
import { bisectOne } from "../../passes/bisect";
import { windowAt } from "../../passes/buckets";
import { searchByCarry } from "./carry";
import { BitHashIndex, ENTRY_BYTES, levelOf } from "./layout";
import { leafRank } from "./leaves";
import { outlineOf, passedInRun } from "./outline";
import { searchByPasses } from "./passes";
import { bucketOn } from "./refine";
import { passedInSketch } from "./sketch";

/** @inline */
export function searchBitHash(base: Index, block: Block): void {
  const index = changetype<BitHashIndex>(base);
  if (index.carryAt && searchByCarry(index, block)) return;
  searchByPasses(index, block);
}

/** @inline */
function rankByHash(index: BitHashIndex, target: f64, ties: bool): i32 {
  const bucket = bucketOn(index, index.depth, target);
  const leaves = levelOf(index, index.depth);
  const leaf = leaves + <usize>(bucket * ENTRY_BYTES);
  if (index.oneCompare) return leafRank(leaf, target, ties);
  if (index.sketched) return passedInSketch(index, leaf, target, ties);
  const start = i32At(leaves, bucket);
  const window = windowAt(knotsOf(index), start);
  const passed = bisectOne(window, start < 0 ? index.widest : index.window, target, ties);
  return <i32>((window - knotsOf(index)) >> 3) + passed;
}

function rankByOutline(index: BitHashIndex, target: f64, ties: bool): i32 {
  const outline = outlineOf(index);
  const run = outline.outlineAt ? rankByOutline(outline, target, ties) : rankByHash(outline, target, ties);
  return passedInRun(index, run, target, ties);
}

/** The rank of a lone target, without the fixed cost of a block's passes. @inline */
export function rankByBitHash(base: Index, target: f64, ties: bool): i32 {
  const index = changetype<BitHashIndex>(base);
  return index.outlineAt ? rankByOutline(index, target, ties) : rankByHash(index, target, ties);
}
