// What the kernels of a curve and its binding agree on. Both compile this file, so it holds only constants.

/** The float64 in which the binding describes a curve, at the start of the room that `fitCurve` works in. */
export enum CurveSetting {
  /** The knots in the image, a seam included. */
  Length,
  Method,
  KeepsPieces,
  HasKeys,
  LogX,
  LogValues,
  /** 0 for none. */
  Period,
  /** The Outside of each end, and its number. */
  BelowRule,
  Below,
  AboveRule,
  Above,
  /** The SplineEnd of each end, and its slope. */
  LeastEnd,
  LeastSlope,
  GreatestEnd,
  GreatestSlope,
  Count,
}
