// Targets that come in runs follow one line for a whole run, and need no ranks.

import { constant, read, total, write } from "../../core/arithmetic";
import { Block } from "../../core/block";
import { addressOf } from "../../search/layout";
import { firstRun, isRun, nextRun } from "../../search/runs";
import { dropAlong } from "./formulas";
import { Curve, Line, NARROW } from "./layout";
import { Lookup } from "./lookup";
import { topServesAbove } from "./pieces";

/** For plain lines that are kept. Returns whether the values can be trusted. */
export function followRuns<T>(curve: Curve, block: Block, lookup: Lookup): bool {
  const targets = lookup.targets;
  const values = lookup.values;
  let sum = constant<T>(0);
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    if (run.rank === curve.length && !topServesAbove(curve)) return false;
    const line = changetype<Line>(addressOf(curve) + curve.piecesAt + run.rank * NARROW);
    const knot = constant<T>(line.knot);
    const value = constant<T>(line.value);
    const slope = constant<T>(line.safeSlope);
    const start = run.start << 3;
    const end = run.end << 3;
    // Lanes stay aligned, so none runs past the block. They may reach into the next run, which mends that,
    // and back into the last, whose value is put back.
    let at = start & -sizeof<T>();
    const first = values + at;
    const earlier = load<u64>(first);
    do {
      const drop = dropAlong<T>(slope, read<T>(targets + at) - knot);
      write<T>(values + at, value - drop);
      sum = sum + drop;
      at += sizeof<T>();
    } while (at < end);
    if (isVector<T>()) store<u64>(first, select(earlier, load<u64>(first), first !== values + start));
  }
  return isFinite(total<T>(sum));
}
