// A material's two tables, over temperature (x) and density (y).

import { Surface } from "simd-search";
import { readSurface } from "../../../bench/workloads/files.js";
import { generate } from "../../../bench/workloads/random.js";
import type { Grid } from "../../../bench/workloads/values.js";

/** Both of its axes ascend. */
export interface Table extends Grid {
  name: string;
}

export type Material = Record<"energy" | "pressure", Table>;

// A toy metal at K and g/cm³: degenerate electrons, and an ideal gas of ions that ionises as it heats.

const particles = (temperature: number): number => 1 + 13 / (1 + (3e5 / temperature) ** 2);

/** In GPa. */
export function analyticPressure(temperature: number, density: number): number {
  return 20 * Math.cbrt(density) ** 5 + 3.1e-4 * density * temperature * particles(temperature);
}

/** In MJ/kg. */
function analyticEnergy(temperature: number, density: number): number {
  return 30 * Math.cbrt(density) ** 2 + 4.65e-4 * temperature * particles(temperature);
}

export function clamp(axis: Float64Array, target: number): number {
  return Math.min(Math.max(target, axis[0]), axis[axis.length - 1]);
}

function tabulated(formula: typeof analyticEnergy, x: Float64Array, y: Float64Array): Table {
  const values = generate(x.length * y.length, (at) =>
    formula(x[Math.floor(at / y.length)], y[at % y.length]),
  );
  return { name: "an analytic equation of state", x, y, values };
}

function readTable(path: string, mustRise: boolean): Table {
  const { x, y, values } = readSurface(path);
  try {
    if (Math.min(x.length, y.length) < 2) throw new Error("expected 2 knots or more on each axis, got 1");
    const surface = new Surface(x, y, values, { method: "rational" });
    // An inverse look-up names any cell that goes the wrong way.
    if (mustRise) surface.solveX([], []);
    const [temperatures, densities] = [x.toSorted(), y.toSorted()];
    const table = tabulated((atX, atY) => surface.at(atX, atY), temperatures, densities);
    if (mustRise && table.values.some((value, at) => value < table.values[at - y.length])) {
      throw new Error("expected an energy that rises with temperature, got one that falls");
    }
    return { ...table, name: path };
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`);
  }
}

/** A table that is not given is generated, on the axes of the other if that is. */
export function materialFrom(paths: { energy?: string; pressure?: string }): Material {
  const energy = paths.energy === undefined ? undefined : readTable(paths.energy, true);
  const pressure = paths.pressure === undefined ? undefined : readTable(paths.pressure, false);
  const decades = (length: number, first: number, last: number): Float64Array =>
    generate(length, (at) => 10 ** (first + ((last - first) * at) / (length - 1)));
  const { x, y } = energy ?? pressure ?? { x: decades(78, 2, 8), y: decades(111, -6, 4) };
  return {
    energy: energy ?? tabulated(analyticEnergy, x, y),
    pressure: pressure ?? tabulated(analyticPressure, x, y),
  };
}
