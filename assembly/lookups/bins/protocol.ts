// What the kernels of bins and their binding agree on. Both compile this file, so it holds only constants.

/** The edges of the first axis follow this much of the image. */
export const BINS_HEADER_BYTES = 192;

/** Which of its two edges a bin holds: the lesser, or the greater. */
export enum Closed {
  Left,
  Right,
}

/**
 * What a summary may keep. It has an array for each that is wanted, in this order, with an element for each bin
 * and one on either side for the points that are in none. All but a Spread are a pair of float64, which lanes update as one.
 */
export enum Total {
  /** [ count | sum ], from zeros. */
  Sums,
  /** [ least value | least negated value ], from infinities. */
  Extremes,
  /** [ first value | last value ], from NaN. */
  Ends,
  /** From zeros. */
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
