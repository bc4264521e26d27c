// What the kernels of bins and their binding agree on. Both compile this file, so it holds only constants.

/** Which of its two edges a bin holds: the lesser, or the greater. */
export enum Closed {
  Left,
  Right,
}

/**
 * What a summary may keep. It has an array for each that is wanted, in this order, with an element for each bin
 * and one more for the points that are in none.
 */
export enum Total {
  /** A u64. */
  Count,
  /** A float64, from 0. */
  Sum,
  /** Each of these four is a float64, which is NaN until the bin has a value. */
  Min,
  Max,
  First,
  Last,
  /** A Spread, from zeros. */
  Spread,
}

/** The float64 from which a variance follows. */
export enum Spread {
  Count,
  /** The bin's first value. It is taken from every value, so an offset that they share is gone before any sum. */
  Origin,
  Sum,
  /** The sum of the squared distances from the mean. */
  Squares,
  Length,
}
