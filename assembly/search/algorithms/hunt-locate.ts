// The paper's stateless hunt and locate. Every target hunts from the start of the table through
// bounds 1, 2, 4, ..., then bisects the bracket that it stopped in. Brackets differ in width, so each
// target carries a step of its own, in the block's notes.

import { Block, cursorsOf, notesOf } from "../../core/block";
import { choose, chooseLanes, fourShortOf, gatherPair, passes } from "../../core/lanes";
import { f64At, Index, knotsOf } from "../layout";
import { settle } from "../passes/bisect";

/** Leaves each target's rank between `passed` and twice that, and returns the OR of all `passed`. @inline */
function hunt(index: Index, block: Block, ties: bool): i32 {
  const knots = knotsOf(index);
  const count = index.length;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let widest = 0;
  for (let at: usize = 0; at !== block.wordBytes; at += stride) {
    const targets = block.targets + (at << 1);
    if (ASC_FEATURE_SIMD) {
      let passed = i32x4.splat(0);
      for (let bound = 1; bound <= count; bound <<= 1) {
        const knot = v128.load64_splat(knots + ((<usize>(bound - 1)) << 3));
        const short = fourShortOf(targets, knot, knot, ties);
        // A hunt through a short table costs less than the mispredicted exit from it.
        if (bound > 256 && i32x4.all_true(short)) break;
        passed = i32x4.max_s(passed, chooseLanes(short, i32x4.splat(bound << 3)));
        widest |= bound;
      }
      v128.store(cursorsOf(block) + at, i32x4.add(i32x4.splat(<i32>knots), passed));
      v128.store(notesOf(block) + at, passed);
    } else {
      const target = load<f64>(targets);
      let passed = 0;
      for (let bound = 1; bound <= count; bound <<= 1) {
        const beyond = passes(target, f64At(knots, bound - 1), ties);
        if (bound > 256 && !beyond) break;
        passed += choose(beyond, bound - (bound >> 1));
      }
      store<u32>(cursorsOf(block) + at, knots + (passed << 3));
      store<u32>(notesOf(block) + at, passed << 3);
      widest |= passed;
    }
  }
  return widest;
}

/** Halves every target's step and takes it, stopping at the end of the table. @inline */
function locate(index: Index, block: Block, ties: bool): void {
  const knotsEnd = <u32>knotsOf(index) + (index.length << 3);
  const toNotes = notesOf(block) - cursorsOf(block);
  const end = cursorsOf(block) + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 16 : 4;
  let targets = block.targets;
  for (let cursors = cursorsOf(block); cursors !== end; cursors += stride) {
    // A spent step is 0, and goes nowhere whatever the 8 bytes before its cursor hold.
    if (ASC_FEATURE_SIMD) {
      const steps = i32x4.shl(i32x4.shr_u(v128.load(cursors + toNotes), 4), 3);
      const from = v128.load(cursors);
      const to = i32x4.min_u(i32x4.add(from, steps), i32x4.splat(knotsEnd));
      const probes = i32x4.sub(to, i32x4.splat(8));
      const near = gatherPair(i32x4.extract_lane(probes, 0), i32x4.extract_lane(probes, 1));
      const far = gatherPair(i32x4.extract_lane(probes, 2), i32x4.extract_lane(probes, 3));
      const short = fourShortOf(targets, near, far, ties);
      v128.store(cursors, i32x4.max_u(from, chooseLanes(short, to)));
      v128.store(cursors + toNotes, steps);
    } else {
      const step = (load<u32>(cursors + toNotes) >> 4) << 3;
      const from = load<u32>(cursors);
      const to = min(from + step, knotsEnd);
      const passed = passes(load<f64>(targets), load<f64>(to - 8), ties);
      store<u32>(cursors, from + choose(passed, to - from));
      store<u32>(cursors + toNotes, step);
    }
    targets += stride << 1;
  }
}

/** @inline */
function huntAndLocate(index: Index, block: Block, ties: bool): void {
  for (let width = hunt(index, block, ties); width > 1; width >>= 1) locate(index, block, ties);
}

export function searchHuntLocate(index: Index, block: Block): void {
  if (block.ties) huntAndLocate(index, block, true);
  else huntAndLocate(index, block, false);
  settle(index, block);
}
