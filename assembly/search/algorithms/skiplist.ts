// Skiplist search: bisect a list that has one entry per cache line of knots, then scan that line.

import { Block, cursorsOf } from "../../core/block";
import { addressOf, append, f64At, Index, knotsOf } from "../layout";
import { bisectAll, settle } from "../passes/bisect";
import { addUp, scanLanes, scanOne } from "../passes/scan";

const LINE_KNOTS = 8;

@unmanaged
class SkiplistIndex extends Index {
  /** The last knot of every line but the final one. */
  listAt: u32;
  entries: i32;
}

export function buildSkiplist(base: Index): void {
  const index = changetype<SkiplistIndex>(base);
  const knots = knotsOf(index);
  index.entries = (index.length - 1) / LINE_KNOTS;
  index.listAt = append(index, index.entries << 3);
  const list = addressOf(index) + index.listAt;
  for (let line = 0; line < index.entries; line++) {
    store<f64>(list + ((<usize>line) << 3), f64At(knots, (line + 1) * LINE_KNOTS - 1));
  }
}

/** @inline */
function scanLineLanes(line: usize, target: usize, ties: bool): v128 {
  const both = v128.load64_splat(target);
  return i32x4.add(scanLanes(line, both, ties), scanLanes(line + 32, both, ties));
}

/** @inline */
function scanLines(index: SkiplistIndex, block: Block, ties: bool): void {
  // A list entry takes 8 bytes and a line 64, so eight times the one's address leads to the other's.
  const toLine = <u32>(knotsOf(index) - ((addressOf(index) + index.listAt) << 3));
  // Infinity and NaN pass the padding of the last line, and are stopped here.
  const knotsEnd = <u32>knotsOf(index) + (index.length << 3);
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let targets = block.targets;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += stride) {
    const line = toLine + (load<u32>(cursors) << 3);
    if (ASC_FEATURE_SIMD) {
      const short = addUp(
        scanLineLanes(line, targets, ties),
        scanLineLanes(toLine + (load<u32>(cursors, 4) << 3), targets + 8, ties),
        scanLineLanes(toLine + (load<u32>(cursors, 8) << 3), targets + 16, ties),
        scanLineLanes(toLine + (load<u32>(cursors, 12) << 3), targets + 24, ties),
      );
      const moved = i32x4.shl(i32x4.add(v128.load(cursors), short), 3);
      const reached = i32x4.add(moved, i32x4.splat(toLine + LINE_KNOTS * 8));
      v128.store(cursors, i32x4.min_u(reached, i32x4.splat(knotsEnd)));
    } else {
      const target = load<f64>(targets);
      const passed = scanOne(line, target, ties) + scanOne(line + 32, target, ties);
      store<u32>(cursors, min(line + (passed << 3), knotsEnd));
    }
    targets += stride << 1;
  }
}

export function searchSkiplist(base: Index, block: Block): void {
  const index = changetype<SkiplistIndex>(base);
  bisectAll(block, addressOf(index) + index.listAt, index.entries);
  if (block.ties) scanLines(index, block, true);
  else scanLines(index, block, false);
  settle(index, block);
}
