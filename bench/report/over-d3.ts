// Tables whose baseline is the d3 loop. Each ratio is given for both types of d3's table.

import { overD3 } from "../contestants/d3.js";
import type { Timings } from "../measure.js";
import { goalCell, table, times, withSpread } from "./markdown.js";

export const OVER_D3 = ["over d3 (Float64Array)", "over d3 (number[])"];

export function timingTable(timings: Timings): string {
  return table(
    ["contestant", "ns a target", ...OVER_D3],
    Object.values(timings).map((timing) => [
      timing.name,
      withSpread(timing),
      ...overD3(timings, timing.name).map(times),
    ]),
  );
}

export interface GoalOverD3 {
  name: string;
  ratios: readonly number[];
  atLeast: number;
}

export function goalsOverD3(goals: readonly GoalOverD3[]): string {
  return table(
    ["goal", "target", ...OVER_D3],
    goals.map(({ name, ratios, atLeast }) => [
      name,
      `${atLeast}x`,
      ...ratios.map((ratio) => goalCell(times(ratio), ratio >= atLeast)),
    ]),
  );
}
