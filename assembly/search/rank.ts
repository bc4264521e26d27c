// From ranks among ascending knots to the answers that callers ask for.

import { answer, Block } from "../core/block";
import { lowWords } from "../core/lanes";
import { Operation } from "../core/protocol";
import { rankByBitHash } from "./algorithms/bit-hash/search";
import { Algorithm, searchBlock } from "./algorithms/list";
import { Index, knotsOf } from "./layout";
import { bisectOne } from "./passes/bisect";

/** In a descending table, the entries before a target are the knots that it has not passed. @inline */
function countsTies(index: Index, operation: Operation): bool {
  return (operation !== Operation.Left) !== index.descending;
}

/** @inline */
function flipOf(index: Index): i32 {
  return -(<i32>index.descending);
}

/** `length - rank` is `(rank ^ -1) + length + 1`. @inline */
function biasOf(index: Index, operation: Operation): i32 {
  return (flipOf(index) & (index.length + 1)) - <i32>(operation === Operation.Lowbound);
}

export function rankOne(index: Index, target: f64, ties: bool): i32 {
  if (index.algorithm === Algorithm.BitHash) return rankByBitHash(index, target, ties);
  return bisectOne(knotsOf(index), index.length, target, ties);
}

export function searchOne(index: Index, operation: Operation, target: f64): i32 {
  const rank = rankOne(index, target, countsTies(index, operation));
  return answer(rank, flipOf(index), biasOf(index, operation));
}

/** @inline */
export function searchTargets(index: Index, operation: Operation, block: Block): void {
  if (index.length === 0) {
    memory.fill(block.results, 0, block.wordBytes);
    return;
  }
  block.targets = block.xs;
  block.out = block.results;
  block.ties = countsTies(index, operation);
  block.flip = flipOf(index);
  block.bias = biasOf(index, operation);
  searchBlock(index, block);
}

/** Writes to `ranks` how many knots are at or below each target. */
export function rankTargets(index: Index, block: Block, targets: usize, ranks: usize): void {
  block.targets = targets;
  block.out = ranks;
  block.ties = true;
  block.flip = 0;
  block.bias = 0;
  searchBlock(index, block);
}

/**
 * Follows `rankTargets`, where the greatest knot belongs to the table and what lies above it does
 * not. Adds 1 to the ranks of the latter, and of NaN, then makes each rank `table + (rank << width)`.
 * @inline
 */
export function ranksToEntries(block: Block, greatest: f64, table: usize, width: i32): void {
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  const end = block.out + block.wordBytes;
  let targets = block.targets;
  let ranks = block.out;
  do {
    if (ASC_FEATURE_SIMD) {
      const top = f64x2.splat(greatest);
      const within = lowWords(f64x2.le(v128.load(targets), top), f64x2.le(v128.load(targets, 16), top));
      const offsets = i32x4.shl(i32x4.add(v128.load(ranks), within), width);
      v128.store(ranks, i32x4.add(offsets, i32x4.splat(<i32>table + (1 << width))));
    } else {
      const rank = load<i32>(ranks) + <i32>!(load<f64>(targets) <= greatest);
      store<u32>(ranks, table + (rank << width));
    }
    targets += stride << 1;
    ranks += stride;
  } while (ranks !== end);
}
