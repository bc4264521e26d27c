// Finds where a value is met in a cell of a rational surface.

import { constant, gather, greater, ifEqual, ifLess, magnitude } from "../../../core/arithmetic";
import { addressOf } from "../../../search/layout";
import { bendAt, bendSlope, bendWeight } from "../../axis/bend";
import { axisOf, BENDS_SHIFT } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { bendAcross, toEdges } from "./lines";
import {
  CURSORS,
  FRACTIONS,
  FREE,
  KEYS,
  NEXT,
  PENDING,
  ROOTS,
  Solver,
  straightRoot,
  TOLERANCE,
} from "./solver";

/** A generous bound, 2^-48, on the rounding in a height, as a share of all that went into it. */
const ROUNDING: f64 = 3.552713678800501e-15;

/** Newton's method takes two or three. What is left after these goes to polish.ts. */
const MOST_ROUNDS = 16;

// How far the root misses its value, how far it may, and the slope of the miss by the root.
export const MISSES = FREE;
export const SLACKS = MISSES + NEXT;
export const SLOPES = SLACKS + NEXT;
// A cell misses its value by `gap + root * rise`, plus the weighted bends of its two edges along
// the solved axis. Signs are such that the miss rises. The root is kept between a low and a high bound.
const GAPS = SLOPES + NEXT;
const RISES = GAPS + NEXT;
const LOW_LEFTS = RISES + NEXT;
const LOW_RIGHTS = LOW_LEFTS + NEXT;
const HIGH_LEFTS = LOW_RIGHTS + NEXT;
const HIGH_RIGHTS = HIGH_LEFTS + NEXT;
const LOWS = HIGH_RIGHTS + NEXT;
const HIGHS = LOWS + NEXT;
const NOISES = HIGHS + NEXT;

/** Starts each root where it would be if the cell were straight along the solved axis. */
function startRoots<T>(solver: Solver): void {
  const toNext = <usize>axisOf(solver.points.grid, solver.along).step;
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const edgesAcross = toEdges(solver, solver.across);
  const edgesAlong = toEdges(solver, solver.along);
  const sign = constant<T>(solver.falls ? -1 : 1);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  do {
    const a = load<usize>(words, CURSORS);
    const b = isVector<T>() ? load<usize>(words, CURSORS + 4) : a;
    const fraction = load<T>(floats, FRACTIONS);
    const low = gather<T>(a, b);
    const high = gather<T>(a + toHigh, b + toHigh);
    const nextLow = gather<T>(a + toNext, b + toNext);
    const nextHigh = gather<T>(a + toNext + toHigh, b + toNext + toHigh);
    const corner = greater<T>(
      greater<T>(magnitude<T>(low), magnitude<T>(high)),
      greater<T>(magnitude<T>(nextLow), magnitude<T>(nextHigh)),
    );
    const from = low + fraction * (high - low) + bendAcross<T>(edgesAcross, a, b, fraction);
    const to =
      nextLow +
      fraction * (nextHigh - nextLow) +
      bendAcross<T>(edgesAcross, a + toNext, b + toNext, fraction);
    const gap = sign * (from - load<T>(floats, KEYS));
    const rise = sign * (to - from);
    const weight = sign * fraction;
    const lowA = pairAt<T>(edgesAlong + (a << BENDS_SHIFT));
    const lowB = otherPairAt<T>(edgesAlong + (b << BENDS_SHIFT));
    const highA = pairAt<T>(edgesAlong + ((a + toHigh) << BENDS_SHIFT));
    const highB = otherPairAt<T>(edgesAlong + ((b + toHigh) << BENDS_SHIFT));
    const lowLeft = (sign - weight) * firsts<T>(lowA, lowB);
    const lowRight = (sign - weight) * seconds<T>(lowA, lowB);
    const highLeft = weight * firsts<T>(highA, highB);
    const highRight = weight * seconds<T>(highA, highB);
    const bends =
      magnitude<T>(lowLeft) + magnitude<T>(lowRight) + (magnitude<T>(highLeft) + magnitude<T>(highRight));
    store<T>(floats, lowLeft, LOW_LEFTS);
    store<T>(floats, lowRight, LOW_RIGHTS);
    store<T>(floats, highLeft, HIGH_LEFTS);
    store<T>(floats, highRight, HIGH_RIGHTS);
    const size =
      bends + (magnitude<T>(from) + magnitude<T>(to)) + corner * (magnitude<T>(fraction) + constant<T>(1));
    const noise = size * constant<T>(ROUNDING);
    store<T>(floats, gap, GAPS);
    store<T>(floats, rise, RISES);
    store<T>(floats, constant<T>(0), LOWS);
    store<T>(floats, constant<T>(1), HIGHS);
    store<T>(floats, noise, NOISES);
    store<T>(floats, corner * constant<T>(TOLERANCE) - noise, SLACKS);
    store<T>(floats, straightRoot<T>(constant<T>(0) - gap, rise), ROOTS);
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
}

/** A first step that takes the two edges as one. It costs half a round, and saves nearly a whole one. */
function nudgeRoots<T>(solver: Solver): void {
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  do {
    const root = load<T>(floats, ROOTS);
    const left = load<T>(floats, LOW_LEFTS) + load<T>(floats, HIGH_LEFTS);
    const right = load<T>(floats, LOW_RIGHTS) + load<T>(floats, HIGH_RIGHTS);
    const weight = bendWeight<T>(root, left, right);
    const slope = load<T>(floats, RISES) + bendSlope<T>(root, weight, left, right);
    store<T>(floats, straightRoot<T>(root * slope - bendAt<T>(root, weight, left, right), slope), ROOTS);
    floats += sizeof<T>();
  } while (floats !== end);
}

/** One step of Newton's method, or of bisection where that would leave the bounds. Tells whether a root moved. @inline */
function stepRoots<T>(floats: usize): bool {
  const root = load<T>(floats, ROOTS);
  const rise = load<T>(floats, RISES);
  const nearLeft = load<T>(floats, LOW_LEFTS);
  const nearRight = load<T>(floats, LOW_RIGHTS);
  const farLeft = load<T>(floats, HIGH_LEFTS);
  const farRight = load<T>(floats, HIGH_RIGHTS);
  const near = bendWeight<T>(root, nearLeft, nearRight);
  const far = bendWeight<T>(root, farLeft, farRight);
  const bend = bendAt<T>(root, near, nearLeft, nearRight) + bendAt<T>(root, far, farLeft, farRight);
  const turn = bendSlope<T>(root, near, nearLeft, nearRight) + bendSlope<T>(root, far, farLeft, farRight);
  const miss = load<T>(floats, GAPS) + root * rise + bend;
  const slope = rise + turn;
  const low = ifLess<T>(miss, constant<T>(0), root, load<T>(floats, LOWS));
  const high = ifLess<T>(miss, constant<T>(0), load<T>(floats, HIGHS), root);
  const newton = root - miss / slope;
  const middle = (low + high) * constant<T>(0.5);
  const next = ifLess<T>(constant<T>(0), (newton - low) * (high - newton), newton, middle);
  // A root that has settled stays as it is while its neighbour goes on.
  const moved = ifLess<T>(load<T>(floats, NOISES), magnitude<T>(miss), next, root);
  store<T>(floats, low, LOWS);
  store<T>(floats, high, HIGHS);
  store<T>(floats, moved, ROOTS);
  store<T>(floats, ifEqual<T>(moved, root, magnitude<T>(miss), constant<T>(Infinity)), MISSES);
  store<T>(floats, magnitude<T>(slope), SLOPES);
  if (isVector<T>()) return v128.any_true(f64x2.ne(moved, root));
  else return moved !== root;
}

/** Each round is a pass over those that are left, so that their divisions overlap. */
function iterate<T>(solver: Solver): void {
  const list = addressOf(solver) + PENDING;
  let end = list;
  for (let at: usize = 0; at !== (<usize>solver.count) << 3; at += sizeof<T>(), end += 4) {
    store<usize>(end, addressOf(solver) + at);
  }
  for (let round = 0; round < MOST_ROUNDS && end !== list; round++) {
    let kept = list;
    let slot = list;
    do {
      const floats = load<usize>(slot);
      store<usize>(kept, floats);
      kept += (<usize>stepRoots<T>(floats)) << 2;
      slot += 4;
    } while (slot !== end);
    end = kept;
  }
}

/** Fills ROOTS, and what tells how good they are. @inline */
export function findBentRoots<T>(solver: Solver): void {
  startRoots<T>(solver);
  nudgeRoots<T>(solver);
  iterate<T>(solver);
}
