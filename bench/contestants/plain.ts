// The best plain JavaScript: a branchless bisection that moves a block of targets one level at a
// time, as NumPy 2.5 does, so that the loads of different targets overlap.

import type { Contestant } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

const BLOCK_TARGETS = 512;

function bisectBlock(x: Float64Array, y: Float64Array, out: Int32Array, start: number, end: number): void {
  // The first probe is the same for all, and leaves a power of two of possible ranks on either side.
  let step = 1 << (31 - Math.clz32(x.length));
  const first = x[step - 1];
  const jump = x.length - step + 1;
  for (let at = start; at < end; at++) out[at] = jump & -+(first <= y[at]);
  for (step >>= 1; step > 0; step >>= 1) {
    const reach = step - 1;
    for (let at = start; at < end; at++) {
      const rank = out[at];
      out[at] = (rank + (step & -+(x[(rank + reach) | 0] <= y[at]))) | 0;
    }
  }
}

export function plainJavaScript({ x, y, out }: Course): Contestant {
  const knots = ascending(x);
  const run = (): Int32Array => {
    for (let start = 0; start < y.length; start += BLOCK_TARGETS) {
      bisectBlock(knots, y, out, start, Math.min(start + BLOCK_TARGETS, y.length));
    }
    return out;
  };
  return { name: "plain JavaScript, branchless", targets: y.length, run, judge: rankJudge(knots, y) };
}
