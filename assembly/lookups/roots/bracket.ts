// Settles an answer that is in doubt, by asking `at` itself. Counted in floats, it takes ever longer strides
// from a guess until it has passed the crossing, and then bisects. So a good guess takes a round or two, and
// none takes more than 81.

/** `at` of an answer must be this near its value, as a share of the largest value around it. Half of what is promised. */
export const TOLERANCE: f64 = 5e-13;

/** The floats on either side of a crossing, and by how much `at` misses the value there. */
@unmanaged
export class Bracket {
  low: f64;
  high: f64;
  lowMiss: f64;
  highMiss: f64;
}

/** Floats in order map to integers in order, and back. @inline */
function flipNegative(bits: i64): i64 {
  return bits < 0 ? i64.MIN_VALUE - bits : bits;
}

/** Moves a bound to the guess, which is short of the crossing or past it. Returns the next guess, or NaN if no float is left. */
export function narrow(bracket: Bracket, guess: f64, miss: f64, isShort: bool, round: i32): f64 {
  if (isShort) {
    bracket.low = guess;
    bracket.lowMiss = miss;
  } else {
    bracket.high = guess;
    bracket.highMiss = miss;
  }
  const low = flipNegative(reinterpret<i64>(bracket.low));
  const high = flipNegative(reinterpret<i64>(bracket.high));
  const step = min((<u64>1) << min(4 * round, 63), <u64>(high - low) >> 1);
  return step ? reinterpret<f64>(flipNegative(isShort ? low + step : high - step)) : NaN;
}

/** @inline */
export function nearerBound(bracket: Bracket): f64 {
  return abs(bracket.highMiss) < abs(bracket.lowMiss) ? bracket.high : bracket.low;
}
