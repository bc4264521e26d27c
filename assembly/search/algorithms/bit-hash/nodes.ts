// A node spreads the knots of one bucket over finer buckets, linearly from its first knot to its last.
// That resolves clusters at any magnitude. To fit one v128, the scale's low bits hold the rest:
//
//   [ origin: f64 | first bucket: 32, last bucket from there: 16, the scale's leading 16 bits ]
//
// The whole second half is used as the scale, by the builder too, so those bits do no harm.

import { Block, cursorsOf, NOTE_OFFSET } from "../../../core/block";
import { firstHalves, fromHighWord, highWord, highWords, lowWords, secondHalves } from "../../../core/lanes";
import { f64At, leapRepeats } from "../../layout";
import { BitHashIndex, ENTRY_BYTES, levelOf, widthOn } from "./layout";
import { hashRoot, rootPosition } from "./root";

/** A sum with this holds a position in its low word. */
const SHIFTER: f64 = 4503599627370496;

/** The position of a node's first knot, which leaves room for the targets below it. */
const MARGIN: f64 = 0x200;

/** A value's position, from the node's first bucket. Engines branch on floats, so it clamps integers. @inline */
function positionIn(node: usize, value: f64): u32 {
  const bits = reinterpret<i64>((value - load<f64>(node)) * load<f64>(node, 8) + (SHIFTER + MARGIN));
  const last = ((<i64>load<u16>(node, 12)) << 16) | 0xffff;
  const position = min(max(bits, reinterpret<i64>(SHIFTER)) - reinterpret<i64>(SHIFTER), last);
  return <u32>select(last, position, <u64>bits > reinterpret<u64>(-Infinity));
}

/** `positionIn` in two lanes, but for the node's own end. @inline */
function positionLanes(targets: v128, origins: v128, scales: v128): v128 {
  const sums = f64x2.add(f64x2.mul(f64x2.sub(targets, origins), scales), f64x2.splat(SHIFTER + MARGIN));
  return f64x2.pmax(f64x2.splat(SHIFTER), f64x2.pmin(f64x2.splat(SHIFTER + 0xffffffff), sums));
}

/** A value's position on a level. @inline */
export function positionOn(index: BitHashIndex, level: i32, value: f64): u64 {
  let position = rootPosition(index, value);
  for (let above = 0; above < level; above++) {
    const node = levelOf(index, above) + <usize>(position >> 16) * ENTRY_BYTES;
    position = ((<u64>load<u32>(node, 8)) << 16) + positionIn(node, value);
  }
  return position;
}

/** Fits a node to the knots from `first` to `last`, and returns how many buckets it uses. */
export function fitNode(node: usize, knots: usize, first: i32, last: i32, allowance: f64, base: i32): i32 {
  while (first < last && !isFinite(f64At(knots, first))) first++;
  while (first < last && !isFinite(f64At(knots, last))) last--;
  const origin = isFinite(f64At(knots, first)) ? f64At(knots, first) : 0;
  const range = first < last ? min(f64At(knots, last) - origin, f64.MAX_VALUE) : 0;
  allowance = min(max(allowance, 0.98), 0xffff);
  // Buckets narrower than the closest two values gain nothing.
  let closest = range;
  for (let knot = first; knot < last && range < closest * allowance; knot++) {
    const gap = f64At(knots, knot + 1) - f64At(knots, knot);
    if (gap > 0) closest = min(gap, closest);
    else knot = leapRepeats(knots, knot, last);
  }
  // Rounding the scale up to 16 bits, and the bits below them, raise it by less than 13%.
  const wanted = range > 0 ? min(range / closest, allowance / 1.13) : 1;
  const word = (highWord(min((wanted * 0x10000) / range, 1e300)) | 0xffff) + 1;
  const extra = <i32>min((range * fromHighWord(word | 0xffff) + MARGIN) / 0x10000, allowance);
  store<f64>(node, origin);
  store<i32>(node, base, 8);
  store<i32>(node, word | extra, 12);
  return extra + 1;
}

/** Moves every cursor from its node to its entry among `entries`, and notes its fraction. */
function refine(block: Block, entries: usize, entryBytes: i32): void {
  const end = cursorsOf(block) + block.wordBytes;
  let targets = block.targets;
  let cursors = cursorsOf(block);
  do {
    if (ASC_FEATURE_SIMD) {
      const a = v128.load(load<u32>(cursors));
      const b = v128.load(load<u32>(cursors, 4));
      const c = v128.load(load<u32>(cursors, 8));
      const d = v128.load(load<u32>(cursors, 12));
      const near = positionLanes(v128.load(targets), firstHalves(a, b), secondHalves(a, b));
      const far = positionLanes(v128.load(targets, 16), firstHalves(c, d), secondHalves(c, d));
      const lasts = i32x4.shl(highWords(secondHalves(a, b), secondHalves(c, d)), 16);
      const firsts = lowWords(secondHalves(a, b), secondHalves(c, d));
      const positions = i32x4.min_u(lowWords(near, far), v128.or(lasts, i32x4.splat(0xffff)));
      v128.store(cursors, i32x4.shl(positions, 16), NOTE_OFFSET);
      const offsets = i32x4.mul(i32x4.add(firsts, i32x4.shr_u(positions, 16)), i32x4.splat(entryBytes));
      v128.store(cursors, i32x4.add(i32x4.splat(<i32>entries), offsets));
    } else {
      const node = load<usize>(cursors);
      const position = positionIn(node, load<f64>(targets));
      store<u32>(cursors, position << 16, NOTE_OFFSET);
      store<u32>(cursors, entries + (load<u32>(node, 8) + (position >> 16)) * entryBytes);
    }
    targets += ASC_FEATURE_SIMD ? 32 : 8;
    cursors += ASC_FEATURE_SIMD ? 16 : 4;
  } while (cursors !== end);
}

/** Takes a block as far as its leaves. @inline */
export function hashTargets(index: BitHashIndex, block: Block): void {
  hashRoot(index, block);
  for (let level = 1; level <= index.depth; level++)
    refine(block, levelOf(index, level), 1 << widthOn(index, level));
}
