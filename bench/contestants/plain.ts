// The best plain JavaScript: a branchless bisection that moves a block of targets one level at a
// time, as NumPy 2.5 does, so that their loads overlap. A block of four stays in registers, which
// in V8 is more than twice as fast as a long block kept in an array.

import type { Contestant } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

/** Targets per call, so that the engine's optimised code takes over early. */
const CALL_TARGETS = 512;

/** Needs four targets or more. */
export function plainJavaScript(course: Course): Contestant {
  const { y, out } = course;
  const x = ascending(course.x);
  // The first probe leaves a power of two of possible ranks on either side.
  const top = 1 << (31 - Math.clz32(x.length));
  const first = x[top - 1];
  const jump = x.length - top + 1;

  const searchBlocks = (start: number, end: number): void => {
    for (let at = start; at < end; at += 4) {
      const y0 = y[at];
      const y1 = y[at + 1];
      const y2 = y[at + 2];
      const y3 = y[at + 3];
      let rank0 = jump & -+(first <= y0);
      let rank1 = jump & -+(first <= y1);
      let rank2 = jump & -+(first <= y2);
      let rank3 = jump & -+(first <= y3);
      for (let step = top >> 1; step > 0; step >>= 1) {
        const reach = step - 1;
        rank0 = (rank0 + (step & -+(x[(rank0 + reach) | 0] <= y0))) | 0;
        rank1 = (rank1 + (step & -+(x[(rank1 + reach) | 0] <= y1))) | 0;
        rank2 = (rank2 + (step & -+(x[(rank2 + reach) | 0] <= y2))) | 0;
        rank3 = (rank3 + (step & -+(x[(rank3 + reach) | 0] <= y3))) | 0;
      }
      out[at] = rank0;
      out[at + 1] = rank1;
      out[at + 2] = rank2;
      out[at + 3] = rank3;
    }
  };
  const run = (): Int32Array => {
    const lastBlock = y.length - 4;
    for (let start = 0; start < lastBlock; start += CALL_TARGETS) {
      searchBlocks(start, Math.min(start + CALL_TARGETS, lastBlock));
    }
    searchBlocks(lastBlock, y.length);
    return out;
  };
  return { name: "plain JavaScript, branchless", targets: y.length, run, judge: rankJudge(x, y) };
}
