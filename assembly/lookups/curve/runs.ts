// Targets that come in runs follow one line for a whole run, and need no ranks.

import { constant, read, write } from "../../core/arithmetic";
import { Block } from "../../core/block";
import { firstRun, isRun, nextRun } from "../../search/runs";
import { dropAlong } from "./formulas";
import { knotAt } from "./intervals";
import { Curve, keptPiece } from "./layout";
import { Lookup } from "./lookup";
import { isInner } from "./pieces";

/** @inline */
function valueOnLine<T>(knot: T, value: T, slope: T, target: usize): T {
  return value - dropAlong<T>(slope, read<T>(target) - knot);
}

/** For plain lines that are kept. It gives up, and returns false, at a run whose line may need more care. */
export function followRuns<T>(curve: Curve, block: Block, lookup: Lookup): bool {
  const step = sizeof<T>();
  const group: usize = step << 2;
  const targets = lookup.targets;
  const values = lookup.values;
  for (let run = firstRun(block); isRun(run); run = nextRun(run)) {
    const line = keptPiece(curve, run.rank);
    if (!isInner(curve, run.rank) || !isFinite(line.safeSlope * (knotAt(curve, run.rank) - line.knot)))
      return false;
    const end = run.end << 3;
    let at = run.start << 3;
    if (at + group > block.wordBytes << 1) {
      for (; at !== end; at += 8)
        store<f64>(values + at, valueOnLine<f64>(line.knot, line.value, line.safeSlope, targets + at));
      continue;
    }
    const knot = constant<T>(line.knot);
    const value = constant<T>(line.value);
    const slope = constant<T>(line.safeSlope);
    // A group may reach into the next run, which mends that. All but the first are aligned, so none leaves the block.
    do {
      const from = targets + at;
      const to = values + at;
      write<T>(to, valueOnLine<T>(knot, value, slope, from));
      write<T>(to + step, valueOnLine<T>(knot, value, slope, from + step));
      write<T>(to + 2 * step, valueOnLine<T>(knot, value, slope, from + 2 * step));
      write<T>(to + 3 * step, valueOnLine<T>(knot, value, slope, from + 3 * step));
      at = (at + group) & -group;
    } while (at < end);
  }
  return true;
}
