// The image of some bins: a header, a Ruler for each axis, and then the index of each axis's edges.

import { AUTO, MANY_TARGETS, MAX_AXES } from "../../core/protocol";
import { build } from "../../search/build";
import { addressOf, Index, wholeLines } from "../../search/layout";
import { fitRuler, RULER_BYTES, Ruler } from "../axis/ruler";
import { BINS_HEADER_BYTES, Closed } from "./protocol";

@unmanaged
export class Bins {
  axes: i32;
  closed: Closed;
  /** The number of bins. */
  size: u32;
}

enum Header {
  Rulers = 16,
  End = Rulers + MAX_AXES * RULER_BYTES,
}
if (<i32>offsetof<Bins>() > Header.Rulers || Header.End > BINS_HEADER_BYTES)
  ERROR("the header of bins overflows");

/** @inline */
export function rulerOf(bins: Bins, k: i32): Ruler {
  return changetype<Ruler>(addressOf(bins) + Header.Rulers + k * RULER_BYTES);
}

/** @inline */
export function firstAxis(bins: Bins): Index {
  return changetype<Index>(addressOf(bins) + BINS_HEADER_BYTES);
}

/** @inline */
export function nextAxis(axis: Index): Index {
  return changetype<Index>(addressOf(axis) + wholeLines(axis.bytes));
}

export function startBins(bins: Bins, closed: Closed): void {
  memory.fill(addressOf(bins), 0, BINS_HEADER_BYTES);
  bins.closed = closed;
  bins.size = 1;
}

/** Indexes the accepted edges at the end of the image, and returns its new size. */
export function addAxis(bins: Bins, bytes: u32, algorithm: i32): u32 {
  const axis = changetype<Index>(addressOf(bins) + bytes);
  if (algorithm === AUTO) fitRuler(rulerOf(bins, bins.axes), axis);
  bins.axes++;
  bins.size *= axis.length - 1;
  return bytes + wholeLines(build(axis, algorithm, MANY_TARGETS));
}
