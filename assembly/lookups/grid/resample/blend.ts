// One segment of a line of the result, an axis at a time.
//
// A row of the table is stretched to the targets of the last axis. Every other axis then blends two or four
// segments, those of its knots, from axis 0 on. It keeps them in a cache, as its next target will mostly want the same.

import { constant, gather, total } from "../../../core/arithmetic";
import { axisOf } from "../layout";
import { riseBy } from "../stencil";
import { Resampling, sweepOf, TAG_AT } from "./layout";
import { ARRAY_BYTES, CACHE_BYTES, Page } from "./protocol";

/** The value at each lane's offset into a row. @inline */
function valuesAt<T>(row: usize, offset: u32, otherOffset: u32): T {
  return gather<T>(row + offset, row + otherOffset);
}

/** @inline */
function stretch<T>(resampling: Resampling, row: usize, to: usize, isCubic: bool): void {
  let entry = resampling.page;
  const end = entry + resampling.segmentBytes;
  const toSegment = to - entry;
  if (isCubic) {
    do {
      const near = valuesAt<T>(row, load<u32>(entry, Page.Near), load<u32>(entry, Page.Near + 8));
      const fall = riseBy<T>(
        load<T>(entry, Page.ToFar),
        load<T>(entry, Page.ToBack),
        load<T>(entry, Page.ToAhead),
        near,
        valuesAt<T>(row, load<u32>(entry, Page.Far), load<u32>(entry, Page.Far + 8)),
        valuesAt<T>(row, load<u32>(entry, Page.Back), load<u32>(entry, Page.Back + 8)),
        valuesAt<T>(row, load<u32>(entry, Page.Ahead), load<u32>(entry, Page.Ahead + 8)),
      );
      store<T>(entry + toSegment, near - fall);
      entry += sizeof<T>();
    } while (entry !== end);
  } else {
    do {
      const near = valuesAt<T>(row, load<u32>(entry, Page.Near), load<u32>(entry, Page.Near + 8));
      const far = valuesAt<T>(row, load<u32>(entry, Page.Far), load<u32>(entry, Page.Far + 8));
      store<T>(entry + toSegment, near - load<T>(entry, Page.Chords) * (far - near));
      entry += sizeof<T>();
    } while (entry !== end);
  }
}

/** The segment at one knot of axis k, with the axes before it blended. Neighbouring knots never share a place. */
function segmentAt<T>(resampling: Resampling, k: i32, heights: usize, knotAt: u32, isCubic: bool): usize {
  const knot = knotAt / axisOf(resampling.grid, k).stride;
  const place = isCubic ? 2 + (knot & 3) : knot & 1;
  const segment = resampling.page + Page.End + CACHE_BYTES * k + ARRAY_BYTES * place;
  const tag = ((<u64>resampling.plane) << 32) | (heights + knotAt);
  if (load<u64>(segment, TAG_AT) === tag) return segment;
  store<u64>(segment, tag, TAG_AT);
  if (k) blendAxes<T>(resampling, k - 1, heights + knotAt, segment, isCubic);
  else stretch<T>(resampling, heights + knotAt, segment, isCubic);
  return segment;
}

/** Blends the axes up to k, each at its next target. Returns NaN if a cubic's result holds one. */
export function blendAxes<T>(resampling: Resampling, k: i32, heights: usize, to: usize, isCubic: bool): f64 {
  const entry = sweepOf(resampling, k).entry;
  const bytes = resampling.segmentBytes;
  const nears = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Near), isCubic);
  const fars = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Far), isCubic);
  let sum = constant<T>(0);
  let at: usize = 0;
  if (isCubic) {
    const backs = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Back), true);
    const aheads = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Ahead), true);
    const toFar = constant<T>(load<f64>(entry, Page.ToFar));
    const toBack = constant<T>(load<f64>(entry, Page.ToBack));
    const toAhead = constant<T>(load<f64>(entry, Page.ToAhead));
    do {
      const near = load<T>(nears + at);
      const fall = riseBy<T>(
        toFar,
        toBack,
        toAhead,
        near,
        load<T>(fars + at),
        load<T>(backs + at),
        load<T>(aheads + at),
      );
      store<T>(to + at, near - fall);
      sum = sum + fall;
      at += sizeof<T>();
    } while (at !== bytes);
  } else {
    const chord = constant<T>(load<f64>(entry, Page.Chords));
    do {
      const near = load<T>(nears + at);
      store<T>(to + at, near - chord * (load<T>(fars + at) - near));
      at += sizeof<T>();
    } while (at !== bytes);
  }
  return total<T>(sum);
}
