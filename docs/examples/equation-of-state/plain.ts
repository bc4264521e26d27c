// The same step in plain JavaScript, from the benchmark's loops. Those know nothing of ranges, so this
// clamps and flags around them.

import { inBlocks, locatorOf } from "../../../bench/loops/blocks.js";
import type { Pass } from "../../../bench/loops/pass.js";
import { birationalWithSlopes, solveRational } from "../../../bench/loops/surfaces.js";
import { clamp, type Material } from "./material.js";
import type { Mesh } from "./mesh.js";

function clamping(axis: Float64Array, targets: Float64Array, out: Float64Array): Pass {
  return (start, end) => {
    for (let cell = start; cell < end; cell++) out[cell] = clamp(axis, targets[cell]);
  };
}

export async function plainStep({ energy, pressure }: Material, mesh: Mesh): Promise<() => void> {
  const { densities, energies, temperatures, flags, pressures, slopeX, slopeY } = mesh;
  const [xs, ys] = [temperatures.slice(), densities.slice()];
  const [lines, rows, columns] = [
    await locatorOf(energy.y, ys),
    await locatorOf(pressure.x, xs),
    await locatorOf(pressure.y, ys),
  ];
  const [coldest, hottest] = [energy.x[0], energy.x[energy.x.length - 1]];
  const flag: Pass = (start, end) => {
    for (let cell = start; cell < end; cell++) {
      const [temperature, density] = [temperatures[cell], densities[cell]];
      const clamped = clamp(energy.y, density);
      flags[cell] =
        +(temperature <= coldest) +
        2 * +(temperature >= hottest) +
        4 * +(density < clamped) +
        8 * +(density > clamped);
      if (xs[cell] !== temperature) slopeX[cell] = 0;
      if (ys[cell] !== density) slopeY[cell] = 0;
    }
  };
  const passes = [
    clamping(energy.y, densities, ys),
    lines.locate,
    solveRational(energy, [energies, ys], lines.intervals, temperatures),
    clamping(pressure.x, temperatures, xs),
    clamping(pressure.y, densities, ys),
    rows.locate,
    columns.locate,
    birationalWithSlopes(
      pressure,
      [xs, ys],
      [rows.intervals, columns.intervals],
      [pressures, slopeX, slopeY],
    ),
    flag,
  ];
  return inBlocks(densities.length, passes, undefined);
}
