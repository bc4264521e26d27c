// The image of some bins: a header of one line, and then the index of each axis's edges.

import { AUTO, LINE_BYTES, MANY_TARGETS } from "../../core/protocol";
import { build } from "../../search/build";
import { addressOf, Index, wholeLines } from "../../search/layout";
import { isEven } from "./even";
import { Closed } from "./protocol";

@unmanaged
export class Bins {
  axes: i32;
  closed: Closed;
  /** The number of bins, and so the bin of a point that is in none. */
  size: u32;
  /** A bit for each axis that even.ts serves. */
  evenAxes: u32;
}

if (<i32>offsetof<Bins>() > LINE_BYTES) ERROR("the header of bins overflows its line");

/** @inline */
export function firstAxis(bins: Bins): Index {
  return changetype<Index>(addressOf(bins) + LINE_BYTES);
}

/** @inline */
export function nextAxis(axis: Index): Index {
  return changetype<Index>(addressOf(axis) + wholeLines(axis.bytes));
}

/** Returns the size of the image so far, which is where the edges of the next axis go. */
export function startBins(bins: Bins, closed: Closed): u32 {
  bins.axes = bins.evenAxes = 0;
  bins.closed = closed;
  bins.size = 1;
  return LINE_BYTES;
}

/** Indexes the accepted edges at the end of the image, and returns its new size. */
export function addAxis(bins: Bins, bytes: u32, algorithm: i32): u32 {
  const axis = changetype<Index>(addressOf(bins) + bytes);
  if (algorithm === AUTO && isEven(axis)) bins.evenAxes |= 1 << bins.axes;
  bins.axes++;
  bins.size *= axis.length - 1;
  return bytes + wholeLines(build(axis, algorithm, MANY_TARGETS));
}
