// What the kernels and the binding agree on. Both compile this file, so it holds only constants.

/** The longest table. */
export const MAX_KNOTS = 1 << 25;

/** Every image starts with a header of this size. An index's knots follow it. */
export const HEADER_BYTES = 192;

/** Images and their parts start on a cache line. */
export const LINE_BYTES = 64;

/** Working room that one thread lends to a kernel for the length of a call. */
export const SCRATCH_BYTES = 16384;

/** In place of an algorithm's number: let the builder pick. */
export const AUTO = -1;

/** In place of a number of targets: the index will be used again and again. */
export const MANY_TARGETS = 0x7fffffff;

export enum Operation {
  Lowbound,
  Left,
  Right,
  Histogram,
  Curve,
  Surface,
}

/** What an interpolation gives beyond the end of an axis. */
export enum Outside {
  Clamp,
  Extrapolate,
  Constant,
  Wrap,
  Error,
}

/** How an interpolation joins its knots. The cubics come last. */
export enum Method {
  Linear,
  Nearest,
  Previous,
  Next,
  Rational,
  Pchip,
  Steffen,
  Akima,
  Makima,
  Spline,
}
