// The leaf that suits any table. It takes few bytes a knot, so in a table too long for the cache most
// targets wait for memory once.
//
//   [ a key for each of the bucket's first 12 knots: u8 | the bucket's first knot: i32 ]
//
// A key is the leading 8 bits of a fraction. A target is in doubt if a knot has its key, or if it has
// reached the twelfth. Knots that would share a key take the next free ones, which only adds doubts.

import { BLOCK_TARGETS, Block, cursorsOf, NOTE_OFFSET } from "../../../core/block";
import { firstHalves, secondHalves } from "../../../core/lanes";
import { knotsOf } from "../../layout";
import { BitHashIndex, ENTRY_BYTES, levelOf } from "./layout";
import { hashTargets } from "./nodes";

export const SKETCH_KNOTS = 12;

/** Fills the places of absent knots. It is above the key of any value. */
const NO_KEY = 255;

/** @inline */
function keyOf(fraction: u32): i32 {
  return min(<i32>(fraction >> 24), NO_KEY - 1);
}

/** Writes the sketches, and returns the most knots in one. Knots are hashed as targets are, in `block`. */
export function writeSketches(index: BitHashIndex, buckets: i32, block: Block): i32 {
  const sketches = levelOf(index, index.depth);
  // This also gives an empty bucket a negative end.
  memory.fill(sketches, <u8>NO_KEY, buckets * ENTRY_BYTES);
  for (let knot = 0, place = 0, key = 0, previous: usize = 0; knot < index.length; ) {
    const count = min(index.length - knot, BLOCK_TARGETS);
    block.targets = knotsOf(index) + ((<usize>knot) << 3);
    block.wordBytes = ((count + 7) & -8) << 2;
    hashTargets(index, block);
    // No branch, as no bucket's size can be foreseen. A key that has no place is overwritten by the end.
    for (let cursor = cursorsOf(block), end = knot + count; knot < end; cursor += 4) {
      const sketch = load<usize>(cursor);
      const follows = -(<i32>(sketch === previous));
      place = (place + 1) & follows;
      key = max((key + 1) & follows, keyOf(load<u32>(cursor, NOTE_OFFSET)));
      previous = sketch;
      store<u8>(sketch + min(place, SKETCH_KNOTS), min(key, NO_KEY));
      store<i32>(sketch, ++knot, SKETCH_KNOTS);
    }
  }
  let widest = 0;
  for (let sketch = sketches, first = 0; buckets > 0; buckets--, sketch += ENTRY_BYTES) {
    const end = max(load<i32>(sketch, SKETCH_KNOTS), first);
    store<i32>(sketch, first, SKETCH_KNOTS);
    widest = max(widest, end - first);
    first = end;
  }
  return widest;
}

/** 1 if the key at an address is below `key`, by the sign of their difference. @inline */
function below(at: usize, key: i32): i32 {
  return (<i32>load<u8>(at) - key) >>> 31;
}

/** @inline */
export function readSketch(sketch: usize, fraction: u32): i32 {
  const key = keyOf(fraction);
  let passed = (below(sketch + 3, key) + below(sketch + 7, key)) << 2;
  passed += below(sketch + passed + 1, key) << 1;
  passed += below(sketch + passed, key);
  return (load<i32>(sketch, SKETCH_KNOTS) + passed) | (below(sketch + passed, key + 1) << 31);
}

/** @inline */
function countLanes(keysAbove: v128, knotKeys: v128, most: i32): v128 {
  return i8x16.min_u(i8x16.sub_sat_u(keysAbove, knotKeys), i32x4.splat(most));
}

/** @inline */
export function readSketchLanes(front: v128, middle: v128, near: v128, far: v128, cursors: usize): v128 {
  // One more than each target's key, in all four bytes of its lane.
  const leading = i32x4(0x03030303, 0x07070707, 0x0b0b0b0b, 0x0f0f0f0f);
  const keys = i8x16.add_sat_u(i8x16.swizzle(v128.load(cursors, NOTE_OFFSET), leading), i8x16.splat(1));
  // A knot counts 2 if it is passed, and 1 if it is tied or is the twelfth. So a doubt makes the sum odd.
  const counts = i8x16.add(
    i8x16.add(countLanes(keys, front, 0x02020202), countLanes(keys, middle, 0x02020202)),
    countLanes(keys, firstHalves(near, far), 0x01020202),
  );
  // A product's top byte is the sum of a lane's four bytes.
  const sums = i32x4.mul(counts, i32x4.splat(0x01010101));
  const ranks = i32x4.add(secondHalves(near, far), i32x4.shr_u(sums, 25));
  return v128.or(ranks, i32x4.shl(i32x4.shr_u(sums, 24), 31));
}
