import { HEADER_BYTES, LINE_BYTES } from "../core/protocol";

/** A table with more knots than this is too long for the cache. */
export const LONG_TABLE = 1 << 19;

/** A merge and the skiplist read this many knots at a time, so as many infinities follow the last. */
export const PADDING_KNOTS = 8;

/**
 * The header of an index. Algorithms extend it, within HEADER_BYTES - 8. Fields that end in `At` are
 * offsets from the header, so an index can be copied anywhere.
 *
 * Knots always ascend, with -Infinity before them and Infinity after. A target's rank is the number of
 * knots that it has passed, and every answer follows from the rank.
 */
@unmanaged
export class Index {
  algorithm: i32;
  bytes: u32;
  /** Entries in the caller's table. */
  length: i32;
  descending: bool;
  /** For 64-bit keys: whether either of the next two is set. See keys.ts. */
  isSplit: bool;
  /** What was taken from each key, and an i16 for each knot, or 0 if all would be 0. */
  origin: f64;
  remaindersAt: u32;
  /** The leaves of a bit hash, if they are words or values right below an unmirrored root. Or 0. See `rankAtRoot`. */
  rootLeavesAt: u32;
  /** What "auto" expects a target to cost, in bisection steps over a block. It is 0 for a named algorithm. */
  cost: f32;
  /** While a one-shot call has yet to build its hash: its targets, those that have come, and those bisected. */
  expected: i32;
  seen: f32;
  bisected: f32;
  /** What it expects that hash to take, or 0 until it has needed to know. */
  buildCost: f32;
}

/** @inline */
export function addressOf<T>(header: T): usize {
  return changetype<usize>(header);
}

/** @inline */
export function knotsOf(index: Index): usize {
  return addressOf(index) + <usize>HEADER_BYTES;
}

/** @inline */
export function f64At(array: usize, position: i32): f64 {
  return load<f64>(array + ((<usize>position) << 3));
}

/** @inline */
export function i32At(array: usize, position: i32): i32 {
  return load<i32>(array + ((<usize>position) << 2));
}

/** @inline */
export function setI32(array: usize, position: i32, value: i32): void {
  store<i32>(array + ((<usize>position) << 2), value);
}

/** @inline */
export function wholeLines(bytes: u32): u32 {
  return (bytes + LINE_BYTES - 1) & -LINE_BYTES;
}

/** Appends a part to the index, and returns its offset. */
export function append(index: Index, bytes: u32): u32 {
  const at = index.bytes;
  index.bytes = at + wholeLines(bytes);
  return at;
}

/** Makes an index of the ascending knots that stand after the header, and of nothing else. */
export function startIndex(index: Index, length: i32, descending: bool): void {
  memory.fill(addressOf(index), 0, HEADER_BYTES);
  index.length = length;
  index.descending = descending;
  index.bytes = HEADER_BYTES + wholeLines((length + PADDING_KNOTS) << 3);
  store<f64>(knotsOf(index) - 8, -Infinity);
  for (let at = length; at < length + PADDING_KNOTS; at++)
    store<f64>(knotsOf(index) + ((<usize>at) << 3), Infinity);
}

/** The position of a later repeat of a knot, before `last`, near the last of many. Or else its own. */
export function leapRepeats(knots: usize, knot: i32, last: i32): i32 {
  while (knot + 64 < last && f64At(knots, knot + 64) === f64At(knots, knot)) knot += 64;
  return knot;
}
