// One segment of a line of the result, an axis at a time.
//
// A row of the table is stretched to the targets of the last axis. Every other axis then blends two or four
// segments, those of its knots, from axis 0 on. It keeps them in a cache, as its next target will mostly want the same.

import { constant, gather, total } from "../../../core/arithmetic";
import { axisOf } from "../layout";
import { riseBy } from "../stencil";
import { Resampling, sweepOf, TAG_AT } from "./layout";
import { ARRAY_BYTES, CACHE_BYTES, Page } from "./protocol";

/** The value at the address in the low word of each lane. @inline */
function valuesAt<T>(a: u64, b: u64): T {
  return gather<T>(<u32>a, <u32>b);
}

/** @inline */
function alongChord<T>(chord: T, near: T, far: T): T {
  return near - chord * (far - near);
}

/** @inline */
function stretch<T>(resampling: Resampling, row: usize, to: usize, isCubic: bool): void {
  let entry = resampling.page;
  const end = entry + resampling.segmentBytes;
  const toSegment = to - entry;
  // Loads are what this waits for, so each takes the offsets of two knots.
  const rows = ((<u64>row) << 32) | row;
  if (isCubic) {
    do {
      const innerA = rows + load<u64>(entry, Page.Near);
      const innerB = rows + load<u64>(entry, Page.Near + 8);
      const outerA = rows + load<u64>(entry, Page.Back);
      const outerB = rows + load<u64>(entry, Page.Back + 8);
      const near = valuesAt<T>(innerA, innerB);
      const fall = riseBy<T>(
        load<T>(entry, Page.ToFar),
        load<T>(entry, Page.ToBack),
        load<T>(entry, Page.ToAhead),
        near,
        valuesAt<T>(innerA >> 32, innerB >> 32),
        valuesAt<T>(outerA, outerB),
        valuesAt<T>(outerA >> 32, outerB >> 32),
      );
      store<T>(entry + toSegment, near - fall);
      entry += sizeof<T>();
    } while (entry !== end);
  } else {
    do {
      const a = rows + load<u64>(entry, Page.Near);
      const b = rows + load<u64>(entry, Page.Near + 8);
      const chord = load<T>(entry, Page.Chords);
      store<T>(entry + toSegment, alongChord<T>(chord, valuesAt<T>(a, b), valuesAt<T>(a >> 32, b >> 32)));
      entry += sizeof<T>();
    } while (entry !== end);
  }
}

/** Four vectors at a time, as there is so little to do for each. It may write up to three beyond `end`. @inline */
function blendChords<T>(chord: T, nears: usize, fars: usize, to: usize, end: usize): void {
  const step = sizeof<T>();
  do {
    store<T>(to, alongChord<T>(chord, load<T>(nears), load<T>(fars)));
    store<T>(to, alongChord<T>(chord, load<T>(nears, step), load<T>(fars, step)), step);
    store<T>(to, alongChord<T>(chord, load<T>(nears, 2 * step), load<T>(fars, 2 * step)), 2 * step);
    store<T>(to, alongChord<T>(chord, load<T>(nears, 3 * step), load<T>(fars, 3 * step)), 3 * step);
    nears += 4 * step;
    fars += 4 * step;
    to += 4 * step;
  } while (to < end);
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
  if (!isCubic) {
    blendChords<T>(constant<T>(load<f64>(entry, Page.Chords)), nears, fars, to, to + bytes);
    return 0;
  }
  const backs = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Back), true);
  const aheads = segmentAt<T>(resampling, k, heights, load<u32>(entry, Page.Ahead), true);
  const toFar = constant<T>(load<f64>(entry, Page.ToFar));
  const toBack = constant<T>(load<f64>(entry, Page.ToBack));
  const toAhead = constant<T>(load<f64>(entry, Page.ToAhead));
  let sum = constant<T>(0);
  let at: usize = 0;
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
  return total<T>(sum);
}
