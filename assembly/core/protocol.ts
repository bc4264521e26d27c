// What the kernels and the binding agree on. Both compile this file, so it holds only constants.

/** The longest table. */
export const MAX_KNOTS = 1 << 25;

/** The most axes in a grid. */
export const MAX_AXES = 6;

/** Every image starts with a header of this size. An index's knots follow it. */
export const HEADER_BYTES = 192;

/** Images and their parts start on a cache line. */
export const LINE_BYTES = 64;

/** A block holds a multiple of this many targets, so no pass needs a tail of its own. */
export const GROUP_TARGETS = 8;

/** The scratch that a search works in. Other look-ups have LOOKUP_BYTES more. */
export const SCRATCH_BYTES = 16384;
export const LOOKUP_BYTES = 65536;

/** The 32-bit words at the start of the scratch, in which the caller describes a batch. */
export enum BatchWord {
  /** Targets yet to be answered, those of the present block included. */
  Left,
  Columns,
  /** The address of room for TAIL_NOTE_BYTES and GROUP_TARGETS targets, for every column. */
  Tail,
  FirstColumn,
}

/** The words that describe each input or output array of a batch. */
export enum ColumnWord {
  /** 0 if the array is not given. */
  Address,
  /** Bytes for each target, a multiple of 4. It is 0 if the array is not given. */
  TargetBytes,
  Element,
  IsOutput,
  Count,
}

/**
 * A single number or point stands this far from the start of the scratch, in a slot for each of its keys.
 * Its kernel may use POINT_BYTES from there, those slots included.
 */
export const POINT_AT = SCRATCH_BYTES + LOOKUP_BYTES;
export const POINT_BYTES = 128;

/** The 64-bit words of a slot. */
export enum Slot {
  Key,
  /** As a float64. */
  Element,
  Count,
}

export const MAX_COLUMNS = 10;
export const TAIL_NOTE_BYTES = 16;

/** What an array holds. Kernels see only those before Float32: the others are converted on the way. */
export enum Element {
  Float64,
  Int32,
  Uint32,
  BigInt64,
  BigUint64,
  Float32,
  Uint8Clamped,
  Uint8,
  Uint16,
  Int16,
}

/** In place of an algorithm's number: let the builder pick. */
export const AUTO = -1;

/** In place of a number of targets: the index will be used again and again. */
export const MANY_TARGETS = 0x7fffffff;

export enum Answer {
  Lowbound,
  Left,
  Right,
}

export enum Direction {
  Either,
  Below,
  Above,
  Before,
  After,
}

/** What an interpolation gives beyond the end of an axis. */
export enum Outside {
  Clamp,
  Extrapolate,
  Constant,
  Wrap,
  Error,
  Tangent,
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
  Cubic,
}

/** What holds at an end of a spline. */
export enum SplineEnd {
  NotAKnot,
  Natural,
  Slope,
}
