// Holds every cell to plain bisection and the formulas of the birational method.

import type { Expected } from "../../../bench/judges/close.js";
import { surfaceAt } from "../../../bench/judges/grids.js";
import { analyticPressure, clamp, type Material } from "./material.js";
import type { Mesh } from "./mesh.js";

/** As a share of the terms that a result is made from. */
const TOLERANCE = 2e-12;

function isClose(answer: number, { value, scale }: Expected): boolean {
  return Math.abs(answer - value) <= TOLERANCE * scale;
}

/** A temperature is judged by the energy that it gives, since in cold cells that hardly depends on it. */
function hasTemperature(
  { energy }: Material,
  { densities, energies, temperatures, flags }: Mesh,
  cell: number,
): boolean {
  const [temperature, density] = [temperatures[cell], clamp(energy.y, densities[cell])];
  const [found] = surfaceAt("rational", energy, temperature, density);
  const side = flags[cell] & 3;
  if (flags[cell] - side !== 4 * +(densities[cell] < density) + 8 * +(densities[cell] > density))
    return false;
  if (side === 0) return temperature === clamp(energy.x, temperature) && isClose(energies[cell], found);
  const isBeyond = side === 1 ? energies[cell] < found.value : energies[cell] > found.value;
  return temperature === energy.x.at(1 - side) && (isBeyond || isClose(energies[cell], found));
}

function hasPressure({ pressure }: Material, mesh: Mesh, cell: number): boolean {
  const [temperature, density] = [mesh.temperatures[cell], mesh.densities[cell]];
  const [x, y] = [clamp(pressure.x, temperature), clamp(pressure.y, density)];
  const [value, slopeX, slopeY] = surfaceAt("rational", pressure, x, y);
  return (
    isClose(mesh.pressures[cell], value) &&
    (x === temperature ? isClose(mesh.slopeX[cell], slopeX) : mesh.slopeX[cell] === 0) &&
    (y === density ? isClose(mesh.slopeY[cell], slopeY) : mesh.slopeY[cell] === 0)
  );
}

export function check(material: Material, mesh: Mesh): void {
  for (let cell = 0; cell < mesh.flags.length; cell++) {
    if (hasTemperature(material, mesh, cell) && hasPressure(material, mesh, cell)) continue;
    throw new Error(
      `the look-up and the formulas disagree at density ${mesh.densities[cell]} and energy ${mesh.energies[cell]}`,
    );
  }
}

/** The worst relative error of the pressure, among the cells that are in range. */
export function distanceFromAnalytic({ densities, temperatures, pressures, flags }: Mesh): number {
  return pressures.reduce((worst, pressure, cell) => {
    const exact = analyticPressure(temperatures[cell], densities[cell]);
    return flags[cell] || !exact ? worst : Math.max(worst, Math.abs(pressure / exact - 1));
  }, 0);
}
