// Judges of searches. No judge shares code with a contestant.

import type { Judge } from "../measure.js";
import { closeJudge, locate } from "./close.js";

type Key = number | bigint;
type Keys = ArrayLike<Key>;

/** Tests a claim that y has passed `rank` entries against the definition, which takes no search. */
function rankTest(x: Keys): (rank: number, y: Key) => boolean {
  const descending = x[0] > x[x.length - 1];
  const passes = (y: Key, at: number): boolean => (descending ? y <= x[at] : !(y < x[at]));
  return (rank, y) =>
    Number.isInteger(rank) &&
    rank >= 0 &&
    rank <= x.length &&
    (rank === 0 || passes(y, rank - 1)) &&
    (rank === x.length || !passes(y, rank));
}

/** Expects insertion points on the right. */
export function rankJudge(x: Keys, y: Keys): Judge {
  const isRank = rankTest(x);
  return { length: y.length, accepts: (answer, at) => isRank(answer, y[at]) };
}

export function lowboundJudge(x: Keys, y: Keys): Judge {
  const isRank = rankTest(x);
  return {
    length: y.length,
    accepts: (answer, at) => (answer >= 0 && isRank(answer + 1, y[at])) || (answer === 0 && isRank(0, y[at])),
  };
}

/** Expects the last entry that each target has reached, or -1. */
export function belowJudge(x: Keys, y: Keys): Judge {
  const isRank = rankTest(x);
  return { length: y.length, accepts: (answer, at) => isRank(answer + 1, y[at]) };
}

/** For distinct, ascending entries, of which the nearest is the one that is no farther than its neighbours. */
export function nearestJudge(x: Float64Array, y: Float64Array, tolerance: number = Infinity): Judge {
  const distance = (entry: number, at: number): number => Math.abs((x[entry] ?? Infinity) - y[at]);
  const accepts = (answer: number, at: number): boolean => {
    if (answer !== -1) {
      return (
        answer in x &&
        distance(answer, at) <= Math.min(distance(answer - 1, at), distance(answer + 1, at), tolerance)
      );
    }
    const { low } = locate(x, y[at]);
    return Math.min(distance(low, at), distance(low + 1, at)) > tolerance;
  };
  return { length: y.length, accepts };
}

export function histogramJudge(x: Float64Array, y: Float64Array, weights?: Float64Array): Judge {
  const sums = new Float64Array(x.length - 1);
  for (let at = 0; at < y.length; at++) sums[locate(x, y[at]).low] += weights?.[at] ?? 1;
  // Weights may be added in any order.
  return closeJudge(sums.length, (bin) => ({ value: sums[bin], scale: weights ? sums[bin] : 0 }), 1e-11);
}
