import bounds from "binary-search-bounds";
import type { Contestant } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

// Its types allow only a number[], but it is faster on a Float64Array.
const gt = bounds.gt as unknown as (x: Float64Array, y: number) => number;

function searchAll(x: Float64Array, y: Float64Array, out: Int32Array): Int32Array {
  for (let at = 0; at < y.length; at++) out[at] = gt(x, y[at]);
  return out;
}

export function binarySearchBounds({ x, y, out }: Course): Contestant {
  const knots = ascending(x);
  return {
    name: "binary-search-bounds",
    targets: y.length,
    run: () => searchAll(knots, y, out),
    judge: rankJudge(knots, y),
  };
}
