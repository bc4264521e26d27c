import { bisectRight } from "d3-array";
import type { Contestant } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

export const D3_LOOP = "the d3 loop";

function bisectAll(x: Float64Array, y: Float64Array, out: Int32Array): Int32Array {
  for (let at = 0; at < y.length; at++) out[at] = bisectRight(x, y[at]);
  return out;
}

/** Like every rival, it may stop at insertion points, and is spared turning them into lowbounds. */
export function d3Loop({ x, y, out }: Course, name: string = D3_LOOP): Contestant {
  const knots = ascending(x);
  return { name, targets: y.length, run: () => bisectAll(knots, y, out), judge: rankJudge(knots, y) };
}
