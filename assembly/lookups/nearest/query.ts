import { Direction, LOOKUP_BYTES } from "../../core/protocol";
import { f64At, Index, knotsOf } from "../../search/layout";

/** What one call asks. It stands in the look-up's room. */
@unmanaged
export class Query {
  /** The tolerance, rounded, and three terms of what that leaves. Only a bigint needs those. */
  tolerance: f64;
  second: f64;
  third: f64;
  fourth: f64;
  /** Distances that differ by more than this are in the same order before rounding. */
  slack: f64;
  direction: Direction;
  /** The end of the terms of an exact sum. */
  termsEnd: usize;
}

/** The longest exact sum has four terms for each of two distances. */
const MOST_TERMS = 8;

export enum Room {
  Asked = 0,
  Terms = Asked + <i32>offsetof<Query>(),
  End = Terms + 8 * MOST_TERMS,
}
if (Room.End > LOOKUP_BYTES) ERROR("nearest overflows the scratch");

/** Whether a target's rank counts the knots that equal it. That leaves them below it, and otherwise above. @inline */
export function passesTies(direction: Direction): bool {
  return direction !== Direction.Above && direction !== Direction.Before;
}

/** Whether only the knot above a target will do. @inline */
export function looksUp(direction: Direction): bool {
  return direction === Direction.Above || direction === Direction.After;
}

/** Rounding is monotone, so plain floats need no slack. Remainders are at most 2^-53 of their floats. @inline */
export function setSlack(index: Index, query: Query, hasRemainders: bool): void {
  query.slack = hasRemainders || query.second !== 0 ? slackOfRemainders(index, query) : 0;
}

function slackOfRemainders(index: Index, query: Query): f64 {
  const largest = max(-f64At(knotsOf(index), 0), f64At(knotsOf(index), index.length - 1));
  return (largest + 2 * (query.tolerance === Infinity ? 0 : query.tolerance)) * (8 * f64.EPSILON);
}
