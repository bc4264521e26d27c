// The sizes of a resampling's room, which the binding sets aside. Both compile this file, so it holds only constants.
//
//   Resampling | for each axis: targets, pages?
//
// A page has the weights of PAGE_ENTRIES targets. On the last axis it has an entry for each field of each target, so
// that it serves a segment of every line of the result, and it ends in a cache for each of the other axes.

export const RESAMPLING_BYTES = 256;

export const PAGE_ENTRIES = 1024;

/** Arrays that start on different lines of the processor's cache do not evict each other. */
export const ARRAY_BYTES = 8 * PAGE_ENTRIES + 64;

/** Each is an array with 8 bytes for each entry. The weights are those of stencil.ts, negated. */
export enum Page {
  Targets = 0,
  /** The linear method's weight of the far knot. */
  Chords = Targets + ARRAY_BYTES,
  ToFar = Chords + ARRAY_BYTES,
  ToBack = ToFar + ARRAY_BYTES,
  ToAhead = ToBack + ARRAY_BYTES,
  /** What each knot adds to the offset of a value. These are words, so two share an array. */
  Near = ToAhead + ARRAY_BYTES,
  Far = Near + 4,
  Back = Near + ARRAY_BYTES,
  Ahead = Back + 4,
  End = Back + ARRAY_BYTES,
}

/** A cache has two segments for the linear method and four for the cubic. Each has its tag in its last line. */
export const CACHE_BYTES = (2 + 4) * ARRAY_BYTES;
