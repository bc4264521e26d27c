// Newton's method, for a block of bent intervals. At `part` of its width, an interval misses its value by
//
//   part * rise - gap + the bends of its near edge and its far one
//
// A bend is as in axis/bend.ts. With the part as its weight, it makes a cubic. A curve has no far edge.

import { constant, greater, ifEqual, ifLess, lesser, magnitude } from "../../core/arithmetic";
import { BLOCK_TARGETS } from "../../core/block";
import { LINE_BYTES } from "../../core/protocol";
import { bendAt, bendSlope, bendWeight } from "../axis/bend";
import { timesSignOf } from "./lanes";

/** An f64 for each target. The extra line spreads such arrays over the cache. */
export const SPREAD_BYTES = 8 * BLOCK_TARGETS + LINE_BYTES;

/** A generous bound, 2^-48, on the rounding in a miss, as a share of all that went into it. */
export const ROUNDING: f64 = 3.552713678800501e-15;

/** It takes two to four. What is left after these is for bracket.ts. */
const MOST_ROUNDS = 16;

export enum Bends {
  OneCubic,
  OneRational,
  TwoRational,
}

/** The arrays of a block of roots. */
export enum Root {
  /** From the interval's start to the value, and to its end. */
  Gaps = 0,
  Rises = Gaps + SPREAD_BYTES,
  NearLefts = Rises + SPREAD_BYTES,
  NearRights = NearLefts + SPREAD_BYTES,
  FarLefts = NearRights + SPREAD_BYTES,
  FarRights = FarLefts + SPREAD_BYTES,
  /** A miss that is good enough. */
  Noises = FarRights + SPREAD_BYTES,
  /** The results: each root, the size of its miss, which is infinite unless it has settled, and that of its slope. */
  Parts = Noises + SPREAD_BYTES,
  Misses = Parts + SPREAD_BYTES,
  Slopes = Misses + SPREAD_BYTES,
  /** What each root stays between. */
  Lows = Slopes + SPREAD_BYTES,
  Highs = Lows + SPREAD_BYTES,
  /** The addresses of the lanes that are still moving. */
  Moving = Highs + SPREAD_BYTES,
  End = Moving + 4 * BLOCK_TARGETS,
}

/** The part of an interval, from 0 to 1, at which a straight rise has come so far. A flat one gives 0. @inline */
export function straightRoot<T>(distance: T, rise: T): T {
  return lesser<T>(greater<T>(constant<T>(0), distance / rise), constant<T>(1));
}

/** @inline */
function weightOf<T>(bends: Bends, part: T, left: T, right: T): T {
  return bends === Bends.OneCubic ? part : bendWeight<T>(part, left, right);
}

/** A step from the chord's root that takes the two edges as one. It costs half a round, and saves nearly a whole one. @inline */
function startRoots<T>(lanes: usize, bends: Bends): void {
  const rise = load<T>(lanes, Root.Rises);
  const part = straightRoot<T>(load<T>(lanes, Root.Gaps), rise);
  let left = load<T>(lanes, Root.NearLefts);
  let right = load<T>(lanes, Root.NearRights);
  if (bends === Bends.TwoRational) {
    left = left + load<T>(lanes, Root.FarLefts);
    right = right + load<T>(lanes, Root.FarRights);
  }
  const weight = weightOf<T>(bends, part, left, right);
  const slope = rise + bendSlope<T>(part, weight, left, right);
  store<T>(lanes, straightRoot<T>(part * slope - bendAt<T>(part, weight, left, right), slope), Root.Parts);
  store<T>(lanes, constant<T>(0), Root.Lows);
  store<T>(lanes, constant<T>(1), Root.Highs);
}

/** One step of Newton's method, or of bisection where that would leave the bounds. Tells whether a root moved. @inline */
function stepRoots<T>(lanes: usize, bends: Bends): bool {
  const part = load<T>(lanes, Root.Parts);
  const rise = load<T>(lanes, Root.Rises);
  const nearLeft = load<T>(lanes, Root.NearLefts);
  const nearRight = load<T>(lanes, Root.NearRights);
  const near = weightOf<T>(bends, part, nearLeft, nearRight);
  let bend = bendAt<T>(part, near, nearLeft, nearRight);
  let turn = bendSlope<T>(part, near, nearLeft, nearRight);
  if (bends === Bends.TwoRational) {
    const farLeft = load<T>(lanes, Root.FarLefts);
    const farRight = load<T>(lanes, Root.FarRights);
    const far = bendWeight<T>(part, farLeft, farRight);
    bend = bend + bendAt<T>(part, far, farLeft, farRight);
    turn = turn + bendSlope<T>(part, far, farLeft, farRight);
  }
  const miss = part * rise - load<T>(lanes, Root.Gaps) + bend;
  const slope = rise + turn;
  const past = timesSignOf<T>(miss, rise);
  const low = ifLess<T>(past, constant<T>(0), part, load<T>(lanes, Root.Lows));
  const high = ifLess<T>(past, constant<T>(0), load<T>(lanes, Root.Highs), part);
  const newton = part - miss / slope;
  const middle = (low + high) * constant<T>(0.5);
  const next = ifLess<T>(constant<T>(0), (newton - low) * (high - newton), newton, middle);
  // A root that has settled stays as it is while its neighbour goes on.
  const moved = ifLess<T>(load<T>(lanes, Root.Noises), magnitude<T>(miss), next, part);
  store<T>(lanes, low, Root.Lows);
  store<T>(lanes, high, Root.Highs);
  store<T>(lanes, moved, Root.Parts);
  store<T>(lanes, ifEqual<T>(moved, part, magnitude<T>(miss), constant<T>(Infinity)), Root.Misses);
  store<T>(lanes, magnitude<T>(slope), Root.Slopes);
  if (isVector<T>()) return v128.any_true(f64x2.ne(moved, part));
  else return moved !== part;
}

/** Each round is a pass over those that are left, so that their divisions overlap. */
export function findRoots<T>(roots: usize, count: i32, bends: Bends): void {
  const list = roots + Root.Moving;
  const last = roots + ((<usize>count) << 3);
  let end = list;
  do {
    startRoots<T>(roots, bends);
    store<usize>(end, roots);
    roots += sizeof<T>();
    end += 4;
  } while (roots !== last);
  for (let round = 0; round < MOST_ROUNDS && end !== list; round++) {
    let kept = list;
    let slot = list;
    do {
      const lanes = load<usize>(slot);
      store<usize>(kept, lanes);
      kept += (<usize>stepRoots<T>(lanes, bends)) << 2;
      slot += 4;
    } while (slot !== end);
    end = kept;
  }
}
