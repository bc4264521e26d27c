// Judges. They share no code with any contestant.

import type { Judge } from "./measure.js";

/** Tests a claim that y has passed `rank` entries against the definition, which takes no search. */
function rankTest(x: Float64Array): (rank: number, y: number) => boolean {
  const descending = x[0] > x[x.length - 1];
  const passes = (y: number, at: number): boolean => (descending ? y <= x[at] : !(y < x[at]));
  return (rank, y) =>
    Number.isInteger(rank) &&
    rank >= 0 &&
    rank <= x.length &&
    (rank === 0 || passes(y, rank - 1)) &&
    (rank === x.length || !passes(y, rank));
}

/** Expects insertion points on the right. */
export function rankJudge(x: Float64Array, y: ArrayLike<number>): Judge {
  const isRank = rankTest(x);
  return { length: y.length, accepts: (answer, at) => isRank(answer, y[at]) };
}

export function lowboundJudge(x: Float64Array, y: ArrayLike<number>): Judge {
  const isRank = rankTest(x);
  return {
    length: y.length,
    accepts: (answer, at) => (answer >= 0 && isRank(answer + 1, y[at])) || (answer === 0 && isRank(0, y[at])),
  };
}
