// Sets up Newton's method in the cells of a rational surface.

import { constant, gather, greater, magnitude } from "../../../core/arithmetic";
import { addressOf } from "../../../search/layout";
import { TOLERANCE } from "../../roots/bracket";
import { ROUNDING, Root } from "../../roots/newton";
import { axisOf, BENDS_SHIFT } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { bendAcross, toEdges } from "./lines";
import { Room, Solver } from "./solver";

/** -1 in the lanes that fall, and 1 in the others. @inline */
function signsAt<T>(words: usize): T {
  if (isVector<T>())
    return f64x2.convert_low_i32x4_s(v128.or(v128.load64_zero(words, Room.Falling), i32x4.splat(1)));
  else return <f64>(load<i32>(words, Room.Falling) | 1);
}

/** Fills the inputs among the `Root` arrays, and the slacks. */
export function describeCells<T>(solver: Solver): void {
  const toNext = <usize>axisOf(solver.points.grid, solver.along).step;
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const edgesAcross = toEdges(solver, solver.across);
  const edgesAlong = toEdges(solver, solver.along);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  do {
    const a = load<usize>(words, Room.Cursors);
    const b = isVector<T>() ? load<usize>(words, Room.Cursors + 4) : a;
    const fraction = load<T>(floats, Room.Fractions);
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
    const sign = signsAt<T>(words);
    const weight = sign * fraction;
    const nearA = pairAt<T>(edgesAlong + (a << BENDS_SHIFT));
    const nearB = otherPairAt<T>(edgesAlong + (b << BENDS_SHIFT));
    const farA = pairAt<T>(edgesAlong + ((a + toHigh) << BENDS_SHIFT));
    const farB = otherPairAt<T>(edgesAlong + ((b + toHigh) << BENDS_SHIFT));
    const nearLeft = (sign - weight) * firsts<T>(nearA, nearB);
    const nearRight = (sign - weight) * seconds<T>(nearA, nearB);
    const farLeft = weight * firsts<T>(farA, farB);
    const farRight = weight * seconds<T>(farA, farB);
    const bends =
      magnitude<T>(nearLeft) + magnitude<T>(nearRight) + (magnitude<T>(farLeft) + magnitude<T>(farRight));
    const size =
      bends + (magnitude<T>(from) + magnitude<T>(to)) + corner * (magnitude<T>(fraction) + constant<T>(1));
    const noise = size * constant<T>(ROUNDING);
    store<T>(floats, sign * (from - load<T>(floats, Room.Keys)), Room.Stage + Root.Gaps);
    store<T>(floats, sign * (to - from), Room.Stage + Root.Rises);
    store<T>(floats, nearLeft, Room.Stage + Root.NearLefts);
    store<T>(floats, nearRight, Room.Stage + Root.NearRights);
    store<T>(floats, farLeft, Room.Stage + Root.FarLefts);
    store<T>(floats, farRight, Room.Stage + Root.FarRights);
    store<T>(floats, noise, Room.Stage + Root.Noises);
    store<T>(floats, corner * constant<T>(TOLERANCE) - noise, Room.Slacks);
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (floats !== end);
}
