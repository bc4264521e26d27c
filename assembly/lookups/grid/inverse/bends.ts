// Sets up Newton's method in the cells of a rational surface.

import { constant, gather, greater, magnitude } from "../../../core/arithmetic";
import { addressOf } from "../../../search/layout";
import { TOLERANCE } from "../../roots/bracket";
import { ROUNDING, Root } from "../../roots/newton";
import { axisOf, BENDS_SHIFT } from "../layout";
import { firsts, otherPairAt, pairAt, seconds } from "../pairs";
import { writeBends } from "./heights";
import { Lines, Room, Solver, toEdges } from "./solver";

/** Fills the inputs among the `Root` arrays, and the slacks. */
export function describeCells<T>(solver: Solver): void {
  const toNext = <usize>axisOf(solver.points.grid, solver.along).step;
  const toHigh = <usize>axisOf(solver.points.grid, solver.across).step;
  const edgesAlong = toEdges(solver, solver.along);
  const end = addressOf(solver) + ((<usize>solver.count) << 3);
  let floats = addressOf(solver);
  let words = addressOf(solver);
  writeBends<T>(solver, 0, Lines.Bends);
  writeBends<T>(solver, <i32>toNext, Lines.NextBends);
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
    const from = low + fraction * (high - low) + load<T>(floats, Lines.Bends);
    const to = nextLow + fraction * (nextHigh - nextLow) + load<T>(floats, Lines.NextBends);
    const rest = constant<T>(1) - fraction;
    const nearA = pairAt<T>(edgesAlong + (a << BENDS_SHIFT));
    const nearB = otherPairAt<T>(edgesAlong + (b << BENDS_SHIFT));
    const farA = pairAt<T>(edgesAlong + ((a + toHigh) << BENDS_SHIFT));
    const farB = otherPairAt<T>(edgesAlong + ((b + toHigh) << BENDS_SHIFT));
    const nearLeft = rest * firsts<T>(nearA, nearB);
    const nearRight = rest * seconds<T>(nearA, nearB);
    const farLeft = fraction * firsts<T>(farA, farB);
    const farRight = fraction * seconds<T>(farA, farB);
    const bends =
      magnitude<T>(nearLeft) + magnitude<T>(nearRight) + (magnitude<T>(farLeft) + magnitude<T>(farRight));
    const size =
      bends + (magnitude<T>(from) + magnitude<T>(to)) + corner * (magnitude<T>(fraction) + constant<T>(1));
    const noise = size * constant<T>(ROUNDING);
    store<T>(floats, load<T>(floats, Room.Keys) - from, Room.Stage + Root.Gaps);
    store<T>(floats, to - from, Room.Stage + Root.Rises);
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
