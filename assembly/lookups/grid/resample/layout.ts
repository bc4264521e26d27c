// What a resampling keeps from one chunk of its result to the next.

import { MAX_AXES } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { Grid } from "../layout";
import { ARRAY_BYTES, CACHE_BYTES, PAGE_ENTRIES, Page, RESAMPLING_BYTES } from "./protocol";

@unmanaged
export class Resampling {
  grid: Grid;
  /** Without them it goes point by point. */
  hasPages: bool;
  /** By how much the weights of all axes can magnify a value, at most. */
  gain: f64;
  /** The points that earlier blocks have listed. */
  listed: u32;
  /** Counts, from 1, the combinations of targets on the axes before the last two. */
  plane: u32;
  /** The last axis's page for the segment in hand, and that segment's size in whole vectors. */
  page: usize;
  segmentBytes: usize;
}

/** The targets on one axis. */
@unmanaged
export class Sweep {
  targets: usize;
  length: u32;
  pages: usize;
  entries: u32;
  /** The entry for the next value of the result, and its address. */
  next: u32;
  entry: usize;
}

const SWEEP_BYTES = 32;

enum Header {
  Sweeps = 64,
  End = Sweeps + MAX_AXES * SWEEP_BYTES,
}
if (
  <i32>offsetof<Resampling>() > Header.Sweeps ||
  <i32>offsetof<Sweep>() > SWEEP_BYTES ||
  Header.End > RESAMPLING_BYTES
)
  ERROR("a resampling overflows its header");

/** @inline */
export function sweepOf(resampling: Resampling, k: i32): Sweep {
  return changetype<Sweep>(addressOf(resampling) + Header.Sweeps + SWEEP_BYTES * k);
}

/** With no more gain than this, no blend overflows, as a grid with pages holds no vast value. */
const MOST_GAIN: f64 = 1e8;

/** @inline */
export function mayOverflow(resampling: Resampling): bool {
  return !(resampling.gain <= MOST_GAIN);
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
    if (sweep.next === sweep.entries) sweep.next = 0;
    sweep.entry = entryOf(resampling, k, sweep.next);
    if (sweep.next) return;
    if (k === last - 1) resampling.plane++;
  }
}
