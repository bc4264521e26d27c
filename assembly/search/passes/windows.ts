// What every hash ends with. It has found each target's least possible rank, and the true one lies in a
// window of knots from there. Most targets need a short window or none, so only the rest get the widest.

import { answer, Block, cursorsOf, notesOf, rankOf, rankOfLanes, touchWindows } from "../../core/block";
import { choose, passes } from "../../core/lanes";
import { f64At, Index, knotsOf, LONG_TABLE } from "../layout";
import { bisect, bisectOne, settle, stepToward } from "./bisect";
import { listFew, noteOne } from "./doubts";
import { SCAN_KNOTS, scan, scanOne } from "./scan";

/** Touching the two ends of a wider window fetches lines that its bisection may never read. */
const TOUCHED_KNOTS = 16;

@unmanaged
export class HashIndex extends Index {
  /** Knots that a pass over a whole block searches first. */
  window: i32;
  /** Knots in the fullest bucket. */
  widest: i32;
}

/** `mostlyWide` tells whether so many targets need more than one scan that all had better skip it. */
export function setWindows(index: HashIndex, widest: i32, mostlyWide: bool): void {
  index.widest = widest > 1 ? min(max(widest, SCAN_KNOTS), index.length) : widest;
  index.window = mostlyWide ? index.widest : min(index.widest, SCAN_KNOTS);
}

/** The cursor for a least rank, far enough back that its window ends inside the knots. @inline */
export function cursorAt(knots: usize, rank: i32, lastRank: i32): usize {
  return knots + ((<usize>min(rank, lastRank)) << 3);
}

/** @inline */
export function cursorLanes(knots: usize, ranks: v128, lastRank: i32): v128 {
  return i32x4.add(i32x4.splat(<i32>knots), i32x4.shl(i32x4.min_s(ranks, i32x4.splat(lastRank)), 3));
}

/** Points every cursor at a window that starts at its answer so far, which counts every `stride`th knot. */
export function resume(index: Index, block: Block, window: i32, stride: i32): void {
  const knots = knotsOf(index);
  const lastRank = index.length - window;
  const flip = block.flip;
  const bias = block.bias;
  const cursors = cursorsOf(block);
  const out = block.out;
  const end = block.wordBytes;
  let at: usize = 0;
  do {
    if (ASC_FEATURE_SIMD) {
      const ranks = rankOfLanes(v128.load(out + at), i32x4.splat(flip), i32x4.splat(bias));
      v128.store(cursors + at, cursorLanes(knots, i32x4.mul(ranks, i32x4.splat(stride)), lastRank));
    } else {
      store<u32>(cursors + at, cursorAt(knots, rankOf(load<i32>(out + at), flip, bias) * stride, lastRank));
    }
    at += ASC_FEATURE_SIMD ? 16 : 4;
  } while (at !== end);
}

/** Answers every target from its window. After a scan, it returns the end of the doubts. */
function searchWindow(index: Index, block: Block, window: i32): usize {
  if (index.length > LONG_TABLE && window <= TOUCHED_KNOTS) touchWindows(block, window);
  bisect(block, window, window < SCAN_KNOTS ? 0 : SCAN_KNOTS);
  if (window >= SCAN_KNOTS) return scan(index, block);
  settle(index, block);
  return 0;
}

/** Moves each listed answer on by one scan, and returns the end of those that are still in doubt. */
function scanListed(index: Index, block: Block, listEnd: usize): usize {
  const ties = block.ties;
  const lastRank = index.length - SCAN_KNOTS;
  const toTarget = block.targets - (block.out << 1);
  const flip = block.flip;
  const bias = block.bias;
  let list = notesOf(block);
  let kept = list;
  do {
    const out = load<usize>(list);
    const first = min(rankOf(load<i32>(out), flip, bias), lastRank);
    const passed = <i32>(
      scanOne(knotsOf(index) + ((<usize>first) << 3), load<f64>(toTarget + (out << 1)), ties)
    );
    store<i32>(out, answer(first + passed, flip, bias));
    if (passed === SCAN_KNOTS) kept = noteOne(kept, out, first < lastRank);
    list += 4;
  } while (list !== listEnd);
  return kept;
}

/** Decides each listed answer in the widest window. They take each step together, so their loads overlap. */
function bisectListed(index: HashIndex, block: Block, listEnd: usize): void {
  const toTarget = block.targets - (block.out << 1);
  const ties = block.ties;
  const flip = block.flip;
  const bias = block.bias;
  for (let window = index.widest; window > 0 && listEnd !== notesOf(block); ) {
    const step = stepToward(window, 0);
    const lastRank = index.length - window;
    for (let list = notesOf(block); list !== listEnd; list += 4) {
      const out = load<usize>(list);
      const first = min(rankOf(load<i32>(out), flip, bias), lastRank);
      const passed = passes(load<f64>(toTarget + (out << 1)), f64At(knotsOf(index), first + step - 1), ties);
      store<i32>(out, answer(first + choose(passed, step), flip, bias));
    }
    window -= step;
  }
}

/** Finishes a search whose cursors point at their first windows. */
export function searchWindows(index: HashIndex, block: Block): void {
  const doubts = searchWindow(index, block, index.window);
  if (index.window === index.widest) return;
  const listEnd = listFew(block, doubts);
  if (listEnd) {
    bisectListed(index, block, listEnd);
  } else {
    resume(index, block, index.widest, 1);
    searchWindow(index, block, index.widest);
  }
}

/** Finishes a search that has answered with least ranks, and has noted some doubts up to `doubts`. */
export function settleDoubts(index: HashIndex, block: Block, doubts: usize): void {
  const listEnd = listFew(block, doubts);
  if (listEnd === notesOf(block)) return;
  if (listEnd && index.length >= SCAN_KNOTS) {
    bisectListed(index, block, scanListed(index, block, listEnd));
  } else {
    resume(index, block, index.window, 1);
    searchWindows(index, block);
  }
}

/** The rank of a lone target that lies within `window` knots of `least`. */
export function rankIn(index: Index, least: i32, window: i32, target: f64, ties: bool): i32 {
  const first = min(least, index.length - window);
  return first + bisectOne(knotsOf(index) + ((<usize>first) << 3), window, target, ties);
}

/** The rank of a lone target, from its least. */
export function rankFrom(index: HashIndex, least: i32, target: f64, ties: bool): i32 {
  let rank = rankIn(index, least, index.window, target, ties);
  if (index.window < index.widest && rank - least >= index.window)
    rank = rankIn(index, least, index.widest, target, ties);
  return rank;
}
