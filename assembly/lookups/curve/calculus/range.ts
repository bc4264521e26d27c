// The integral over one range, for any curve and any keys.

import { exactRank } from "../../../search/keys";
import { addressOf } from "../../../search/layout";
import { rankByCall } from "../../../search/rank";
import { wrapExactly } from "../../axis/wrap";
import { Curve, indexOf } from "../layout";
import { keyWraps } from "../mapping";
import { areaOn, distanceBetween, onKnot } from "./area";
import { End, endOf, Integrator, Room } from "./integrator";
import { areaBetweenKnots } from "./totals";

/** The part of the first piece, the whole intervals, and the part of the last. */
function areaBetween(integrator: Integrator, low: End, high: End): f64 {
  if (low.rank >= high.rank) return areaOn(integrator, low.rank, low, high);
  const knot = endOf(integrator, Room.Knot);
  const head = areaOn(integrator, low.rank, low, onKnot(integrator.curve, low.rank, knot));
  const tail = areaOn(integrator, high.rank, onKnot(integrator.curve, high.rank - 1, knot), high);
  return areaBetweenKnots(integrator, low.rank, high.rank - 1) + head + tail;
}

/** Moves an end by whole periods if its rule says so, and tells whether it did. */
function wrap(curve: Curve, end: End): bool {
  const remainder = end.remainder;
  if (!keyWraps(curve, end.float, remainder)) return false;
  end.remainder = 0;
  end.float = wrapExactly(curve, end.float, remainder, addressOf(end) + offsetof<End>("remainder"));
  const index = indexOf(curve);
  const rank = exactRank(index, rankByCall(index, end.float, true), end.float, end.remainder, true);
  end.rank = min(rank, curve.length - 1);
  return true;
}

/** It is finite for any finite ends. @inline */
function halfDistance(from: f64, to: f64): f64 {
  return 0.5 * to - 0.5 * from;
}

/** Where the range crosses a seam, no part of it is found as a difference. */
function areaOfRange(integrator: Integrator, low: End, high: End): f64 {
  const curve = integrator.curve;
  if (!isFinite(low.float) || !isFinite(high.float)) return NaN;
  const distance = distanceBetween(low, high);
  const half = halfDistance(low.float, high.float);
  const lowMoved = wrap(curve, low);
  if (!wrap(curve, high) && !lowMoved) return areaBetween(integrator, low, high);
  const period = curve.greatest - curve.least + (curve.greatestRemainder - curve.leastRemainder);
  const halfPeriod = halfDistance(curve.least, curve.greatest);
  const seams = nearest(
    isFinite(distance + period)
      ? (distance - distanceBetween(low, high)) / period
      : half / halfPeriod - halfDistance(low.float, high.float) / halfPeriod,
  );
  if (seams === 0) return areaBetween(integrator, low, high);
  const seam = endOf(integrator, Room.Seam);
  seam.float = curve.greatest;
  seam.remainder = curve.greatestRemainder;
  seam.rank = curve.length - 1;
  let area = areaBetween(integrator, low, seam);
  onKnot(curve, 0, low).rank = 1;
  area += areaBetween(integrator, low, high);
  if (seams === 1) return area;
  const whole = areaBetween(integrator, low, seam);
  // Beside more periods than a float can count, the two parts are nothing.
  return isFinite(seams) ? area + (seams - 1) * whole : 2 * (half * (whole / period));
}

/** It may change both ends. */
export function integralBetween(integrator: Integrator, from: End, to: End): f64 {
  if (distanceBetween(from, to) < 0) return 0 - areaOfRange(integrator, to, from);
  return 0 + areaOfRange(integrator, from, to);
}
