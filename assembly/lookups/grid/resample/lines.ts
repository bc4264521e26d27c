// Resamples a line at a time. Unless a blend may overflow, a result is NaN only for a hole or a NaN target, and none
// needs a second look. If one may, the results of `at` are already in place, and stay wherever these are not finite.
// So a result has the same bits whatever the other targets are.

import { ifEqual } from "../../../core/arithmetic";
import { LOOKUP_BYTES, Method, Outside } from "../../../core/protocol";
import { wholeLines } from "../../../search/layout";
import { fillBeyond, fillOutside } from "../../axis/beyond";
import { timesExps } from "../../axis/exponential";
import { axisOf, hasLogValues, heightsOf, sideOf, valuesOf } from "../layout";
import { blendAxes } from "./blend";
import { advance, mayOverflow, Resampling, sweepOf } from "./layout";
import { ARRAY_BYTES, PAGE_ENTRIES, Page } from "./protocol";

enum LinesRoom {
  /** A segment that cannot go straight to the chunk. */
  Segment = 0,
  Linear = Segment + ARRAY_BYTES,
  Factors = Linear + ARRAY_BYTES,
  Powers = Factors + ARRAY_BYTES,
  End = Powers + ARRAY_BYTES,
}
if (LinesRoom.End > LOOKUP_BYTES) ERROR("a resampling's segments overflow the scratch");

/** Where the cubic meets a hole, the result is the linear method's. @inline */
function blendHeights<T>(resampling: Resampling, room: usize, to: usize): void {
  const grid = resampling.grid;
  const k = grid.axes - 2;
  if (!isNaN(blendAxes<T>(resampling, k, heightsOf(grid), to, grid.method === Method.Cubic))) return;
  blendAxes<T>(resampling, k, heightsOf(grid), room + LinesRoom.Linear, false);
  for (let at: usize = 0, bytes = resampling.segmentBytes; at !== bytes; at += sizeof<T>()) {
    const cubic = load<T>(to + at);
    store<T>(to + at, ifEqual<T>(cubic, cubic, cubic, load<T>(room + at, LinesRoom.Linear)));
  }
}

/** As in `at`, each value is a multiple of its nearest corner. `row` is that of the nearest knots before the last axis. @inline */
function leaveLogarithms<T>(resampling: Resampling, room: usize, row: usize, to: usize): void {
  const values = valuesOf(resampling.grid) + row;
  const heights = heightsOf(resampling.grid) + row;
  const page = resampling.page;
  const bytes = resampling.segmentBytes;
  for (let at: usize = 0; at !== bytes; at += 8) {
    const corner = load<u32>(page + at, Page.Near);
    store<f64>(room + at, load<f64>(values + corner), LinesRoom.Factors);
    const power = load<f64>(to + at) - load<f64>(heights + corner);
    // An overflow must show, and e to the -Infinity would hide it.
    store<f64>(room + at, power + 0 * power, LinesRoom.Powers);
  }
  timesExps<T>(room + LinesRoom.Factors, room + LinesRoom.Powers, to, <i32>(bytes >> 3));
}

/** Of the rules that give a number, the first axis's wins. A NaN target wins over all. @inline */
function writeSegment<T>(resampling: Resampling, room: usize, to: usize): void {
  const grid = resampling.grid;
  const count = <i32>(resampling.segmentBytes >> 3);
  const targets = resampling.page + Page.Targets;
  const last = grid.axes - 1;
  let ruling = last;
  let hasNaNTarget = false;
  let row: usize = 0;
  for (let k = last - 1; k >= 0; k--) {
    const entry = sweepOf(resampling, k).entry;
    const target = load<f64>(entry, Page.Targets);
    if (isNaN(target)) hasNaNTarget = true;
    if (axisOf(grid, k).belowRule === Outside.Constant && sideOf(axisOf(grid, k), target)) ruling = k;
    row += load<u32>(entry, Page.Near);
  }
  blendHeights<T>(resampling, room, to);
  if (hasLogValues(grid)) leaveLogarithms<T>(resampling, room, row, to);
  if (hasNaNTarget) return;
  const value = axisOf(grid, ruling).below;
  if (ruling === last) fillBeyond<T>(axisOf(grid, last), targets, to, count, value, value);
  else fillOutside<T>(Infinity, -Infinity, targets, to, count, value, value);
}

/** Writes the next values, from `out` up to `end`. @inline */
export function writeLines<T>(resampling: Resampling, room: usize, out: usize, end: usize): void {
  const last = resampling.grid.axes - 1;
  const sweep = sweepOf(resampling, last);
  const isCareful = mayOverflow(resampling);
  while (out !== end) {
    const skipped = sweep.next % PAGE_ENTRIES;
    const count = min<u32>(sweep.entries - (sweep.next - skipped), PAGE_ENTRIES);
    const bytes = min<usize>(8 * (count - skipped), end - out);
    resampling.page = sweep.entry - 8 * skipped;
    resampling.segmentBytes = (8 * count + sizeof<T>() - 1) & -sizeof<T>();
    // The next segment overwrites what this one writes beyond its end.
    const fits = !isCareful && !skipped && <usize>wholeLines(8 * count) <= end - out;
    writeSegment<T>(resampling, room, fits ? out : room + LinesRoom.Segment);
    for (let at: usize = 0; !fits && at !== bytes; at += 8) {
      const value = load<f64>(room + 8 * skipped + at, LinesRoom.Segment);
      if (!isCareful || isFinite(value)) store<f64>(out + at, value);
    }
    out += bytes;
    advance(resampling, <u32>(bytes >> 3));
  }
}
