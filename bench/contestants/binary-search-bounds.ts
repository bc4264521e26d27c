import bounds from "binary-search-bounds";
import type { Contestant } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

const { gt } = bounds;

function searchAll(x: number[], y: Float64Array, out: Int32Array): Int32Array {
  for (let at = 0; at < y.length; at++) out[at] = gt(x, y[at]);
  return out;
}

export function binarySearchBounds({ x, y, out }: Course): Contestant {
  const knots = ascending(x);
  const list = Array.from(knots);
  return {
    name: "binary-search-bounds",
    targets: y.length,
    run: () => searchAll(list, y, out),
    judge: rankJudge(knots, y),
  };
}
