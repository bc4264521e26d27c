// d3's speed depends on the type of its table, by as much as twice, so it always runs on both.

import type { Contestant, Timings } from "../measure.js";
import { rankJudge } from "../oracle.js";
import { ascending, type Course } from "../workloads/course.js";

export const D3_TYPED = "d3 loop, Float64Array table";
export const D3_LIST = "d3 loop, number[] table";

interface Variant {
  name: string;
  loops: typeof import("./d3-loops.js");
  convert(table: Float64Array): ArrayLike<number>;
}

const copyOfLoops = (tag: string): Promise<Variant["loops"]> =>
  import(new URL(`d3-loops.ts?${tag}`, import.meta.url).href);

export const d3Variants: readonly Variant[] = [
  { name: D3_TYPED, loops: await copyOfLoops("typed"), convert: (table) => table },
  { name: D3_LIST, loops: await copyOfLoops("list"), convert: (table) => Array.from(table) },
];

/** Like every rival, it may stop at insertion points, and is spared turning them into lowbounds. */
export function d3Loops({ x, y, out }: Course): Contestant[] {
  const knots = ascending(x);
  return d3Variants.map(({ name, loops, convert }) => {
    const table = convert(knots);
    return { name, targets: y.length, run: () => loops.search(table, y, out), judge: rankJudge(knots, y) };
  });
}

/** How many times as fast as each d3 loop a contestant is. */
export function overD3(timings: Timings, name: string): [typed: number, list: number] {
  return [timings[D3_TYPED].ns / timings[name].ns, timings[D3_LIST].ns / timings[name].ns];
}
