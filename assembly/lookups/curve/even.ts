// Samples from a clock are almost even, so arithmetic tells which knot is nearest to a target, and one compare its
// rank. That spares a curve that is used once its search. The ranks are guesses, which `followChords` checks.

import { constant, gather, ROUNDER, read } from "../../core/arithmetic";
import { Block } from "../../core/block";
import { fourShortOf, lowWords } from "../../core/lanes";
import { f64At, knotsOf } from "../../search/layout";
import { rankByCall } from "../../search/one";
import { Curve, indexOf } from "./layout";
import { arrayOf, Lookup, Room } from "./lookup";

/** The nearest knot, in a lane's low word, where the knot `start` stands at `origin`. @inline */
function nearestKnot<T>(targets: usize, start: i32, origin: f64, knotsPerUnit: f64): T {
  return (
    (read<T>(targets) - constant<T>(origin)) * constant<T>(knotsPerUnit) + constant<T>(ROUNDER + <f64>start)
  );
}

/** Writes a guess at each rank and returns true, unless the block's last target shows that the axis is uneven. */
export function guessRanks(curve: Curve, block: Block, lookup: Lookup): bool {
  const knots = knotsOf(indexOf(curve));
  const last = curve.length - 1;
  const knotsPerUnit = <f64>last / (curve.greatest - curve.least);
  // Counting from where the block before ended, a clock's drift never adds up. The first block is searched for.
  const start = min(block.previous || rankByCall(indexOf(curve), load<f64>(lookup.targets), true), last);
  const origin = f64At(knots, start);
  const end = lookup.targets + lookup.bytes;
  const tail = min<u32>(<u32>reinterpret<u64>(nearestKnot<f64>(end - 8, start, origin, knotsPerUnit)), last);
  if (!(abs(load<f64>(end - 8) - f64At(knots, tail)) * knotsPerUnit < 1)) return false;
  let targets = lookup.targets;
  let ranks = arrayOf(lookup, Room.Ranks);
  do {
    if (ASC_FEATURE_SIMD) {
      const near = nearestKnot<v128>(targets, start, origin, knotsPerUnit);
      const far = nearestKnot<v128>(targets + 16, start, origin, knotsPerUnit);
      const nearest = i32x4.min_u(lowWords(near, far), i32x4.splat(last));
      const at = i32x4.add(i32x4.shl(nearest, 3), i32x4.splat(<i32>knots));
      const nearKnots = gather<v128>(i32x4.extract_lane(at, 0), i32x4.extract_lane(at, 1));
      const farKnots = gather<v128>(i32x4.extract_lane(at, 2), i32x4.extract_lane(at, 3));
      v128.store(ranks, i32x4.sub(nearest, v128.not(fourShortOf(targets, nearKnots, farKnots, true))));
    } else {
      const nearest = min<u32>(
        <u32>reinterpret<u64>(nearestKnot<f64>(targets, start, origin, knotsPerUnit)),
        last,
      );
      store<u32>(ranks, nearest + <u32>(f64At(knots, nearest) <= load<f64>(targets)));
    }
    targets += ASC_FEATURE_SIMD ? 32 : 8;
    ranks += ASC_FEATURE_SIMD ? 16 : 4;
  } while (targets !== end);
  block.previous = tail;
  return true;
}
