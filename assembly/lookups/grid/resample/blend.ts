// One segment of a line of the result, an axis at a time.
//
// A row of the table is stretched to the targets of the last axis. Every other axis then blends two or four
// segments, those of its knots, from axis 0 on. It keeps them in a cache, as its next target will mostly want the same.

import { constant, gather, total } from "../../../core/arithmetic";
import { axisOf } from "../layout";
import { riseBy } from "../stencil";
import { Resampling, sweepOf, TAG_AT } from "./layout";
import { ARRAY_BYTES, CACHE_BYTES, Page } from "./protocol";

/** The value at one knot of each lane's entry. @inline */
function knotsIn<T>(row: usize, entry: usize, offset: usize): T {
  return gather<T>(row + load<u32>(entry + offset), row + load<u32>(entry + offset + 8));
}

/** @inline */
function stretch<T>(resampling: Resampling, row: usize, to: usize, isCubic: bool): void {
  const end = to + resampling.segmentBytes;
  let entry = resampling.page;
  if (isCubic) {
    do {
      const near = knotsIn<T>(row, entry, Page.NearAndFar);
      const fall = riseBy<T>(
        load<T>(entry, Page.ToFar),
        load<T>(entry, Page.ToBack),
        load<T>(entry, Page.ToAhead),
        near,
        knotsIn<T>(row, entry, Page.NearAndFar + 4),
        knotsIn<T>(row, entry, Page.BackAndAhead),
        knotsIn<T>(row, entry, Page.BackAndAhead + 4),
      );
      store<T>(to, near - fall);
      entry += sizeof<T>();
      to += sizeof<T>();
    } while (to !== end);
  } else {
    do {
      const near = knotsIn<T>(row, entry, Page.NearAndFar);
      store<T>(to, near - load<T>(entry, Page.Chords) * (knotsIn<T>(row, entry, Page.NearAndFar + 4) - near));
      entry += sizeof<T>();
      to += sizeof<T>();
    } while (to !== end);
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
  const nears = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.NearAndFar), isCubic);
  const fars = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.NearAndFar + 4), isCubic);
  let sum = constant<T>(0);
  let at: usize = 0;
  if (isCubic) {
    const backs = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.BackAndAhead), true);
    const aheads = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.BackAndAhead + 4), true);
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
