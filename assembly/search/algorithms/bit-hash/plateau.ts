// A short cut for tables that are mostly one value, such as the quantiles of data that is mostly 0.
// Targets that equal the value are answered at once, and only the others are searched.

import {
  answer,
  asideOf,
  BLOCK_TARGETS,
  Block,
  GROUP_TARGETS,
  marksOf,
  readAhead,
  tookShortCut,
} from "../../../core/block";
import { lowWords } from "../../../core/lanes";
import { f64At, knotsOf, trueRank } from "../../layout";
import { countMarked, listMarked, markLanes } from "../../passes/marks";
import { BitHashIndex } from "./layout";
import { searchByPasses } from "./passes";

// Relative costs per target, in units of one bisection step over a block.
const SIFTING_COST: f32 = 1.5;
const SETTING_ASIDE_COST: f32 = 4;

/** Turns the short cut on if it pays, and returns the cost of a search. */
export function addPlateau(index: BitHashIndex, cost: f32): f32 {
  for (let knot = 0; index.ranksAt && knot < index.count; knot++) {
    const start = trueRank(index, knot);
    const end = trueRank(index, knot + 1);
    const others = <f32>(index.length - (end - start)) / <f32>index.length;
    const sifted = SIFTING_COST + others * (SETTING_ASIDE_COST + cost);
    if (others >= 0.5 || sifted >= cost) continue;
    index.plateau = f64At(knotsOf(index), knot);
    index.plateauStart = start;
    index.plateauEnd = end;
    return sifted;
  }
  return cost;
}

/** @inline */
function differLanes(targets: usize, value: v128): v128 {
  return lowWords(f64x2.ne(v128.load(targets), value), f64x2.ne(v128.load(targets, 16), value));
}

/** Gives every target the plateau's answer, and marks those that differ from it. */
function sift(index: BitHashIndex, block: Block): void {
  const plateau = index.plateau;
  const common = answer(block.ties ? index.plateauEnd : index.plateauStart, block.flip, block.bias);
  const ahead = block.aheadBytes;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  let out = block.out;
  let marks = marksOf(block, 0);
  do {
    if (ASC_FEATURE_SIMD) {
      readAhead(targets, ahead);
      markLanes(
        marks,
        differLanes(targets, f64x2.splat(plateau)),
        differLanes(targets + 32, f64x2.splat(plateau)),
      );
      v128.store(out, i32x4.splat(common));
      v128.store(out, i32x4.splat(common), 16);
    } else {
      let differing = 0;
      for (let at = GROUP_TARGETS - 1; at >= 0; at--) {
        differing = (differing << 1) + <i32>(f64At(targets, at) !== plateau);
        store<i32>(out + ((<usize>at) << 2), common);
      }
      store<u8>(marks, differing);
    }
    targets += 64;
    out += 32;
    marks++;
  } while (out !== end);
}

/** Answers the block and returns true, or returns false if too many of its targets are off the plateau. */
export function searchAroundPlateau(index: BitHashIndex, block: Block): bool {
  const targets = block.targets;
  const out = block.out;
  const wordBytes = block.wordBytes;
  const list = asideOf(block);
  const answers = list + <usize>(BLOCK_TARGETS * 4);
  const others = answers + <usize>(BLOCK_TARGETS * 4);
  sift(index, block);
  const listBytes = countMarked(block, marksOf(block, 0)) << 2;
  if (listBytes > wordBytes >> 1) return tookShortCut(block, 0);

  if (listBytes) {
    listMarked(block, marksOf(block, 0), list, 0);
    // The last group is filled up with whatever the scratch holds, which is as good as any target.
    for (let at: usize = 0; at !== listBytes; at += 4) {
      store<f64>(others + (at << 1), load<f64>(targets + (load<usize>(list + at) << 1)));
    }
    block.targets = others;
    block.out = answers;
    block.wordBytes = (listBytes + GROUP_TARGETS * 4 - 1) & <usize>(-4 * GROUP_TARGETS);
    searchByPasses(index, block);
    for (let at: usize = 0; at !== listBytes; at += 4) {
      store<i32>(out + load<usize>(list + at), load<i32>(answers + at));
    }
    block.targets = targets;
    block.out = out;
  }
  return tookShortCut(block, wordBytes);
}
