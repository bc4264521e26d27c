// What a resampling keeps from one chunk of its result to the next.

import { MAX_AXES } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { Grid } from "../layout";
import { ARRAY_BYTES, CACHE_BYTES, PAGE_ENTRIES, Page, RESAMPLING_BYTES } from "./protocol";

@unmanaged
export class Resampling {
  grid: Grid;
  /** Whether it goes a line at a time, and not point by point. */
  byLines: bool;
  /** By how much the weights of all axes can magnify a value, at most. */
  gain: f64;
  /** Counts, from 1, the combinations of targets on the axes before the last two. */
  plane: u32;
  /** The last axis's page for the segment in hand, and that segment's size with its padding. */
  page: usize;
  segmentBytes: usize;
}

/** The targets on one axis. */
@unmanaged
export class Sweep {
  /** Where it goes by lines, these count values on the last axis. Otherwise they count targets. */
  length: u32;
  next: u32;
  targets: usize;
  pages: usize;
}

enum Header {
  Sweeps = 64,
  End = Sweeps + MAX_AXES * 16,
}
if (<i32>offsetof<Resampling>() > Header.Sweeps || Header.End > RESAMPLING_BYTES)
  ERROR("a resampling overflows its header");

/** @inline */
export function sweepOf(resampling: Resampling, k: i32): Sweep {
  return changetype<Sweep>(addressOf(resampling) + Header.Sweeps + offsetof<Sweep>() * k);
}

/** The address of an entry of axis k, in the first array of its page. */
export function entryOf(resampling: Resampling, k: i32, entry: u32): usize {
  const pageBytes = Page.End + (k === resampling.grid.axes - 1 ? CACHE_BYTES * k : 0);
  return sweepOf(resampling, k).pages + pageBytes * (entry / PAGE_ENTRIES) + 8 * (entry % PAGE_ENTRIES);
}

/** The word after a cached segment, which names what it holds. */
export const TAG_AT = ARRAY_BYTES - 8;

/** Moves on along the last axis, no further than its end, and from there to the start of the next line. */
export function advance(resampling: Resampling, steps: u32): void {
  const last = resampling.grid.axes - 1;
  for (let k = last; k >= 0; k--, steps = 1) {
    const sweep = sweepOf(resampling, k);
    sweep.next += steps;
    if (sweep.next < sweep.length) return;
    sweep.next = 0;
    if (k === last - 1) resampling.plane++;
  }
}
