// The inverse look-up of one point.

import { describePoint } from "../../../core/point";
import { Element } from "../../../core/protocol";
import { Grid } from "../layout";
import { solve } from "./solve";

export function solveOne(grid: Grid, scratch: usize, along: i32, traits: i32): f64 {
  const answer = describePoint(scratch, 2, Element.Float64);
  solve(grid, scratch, along, traits);
  return load<f64>(answer);
}
