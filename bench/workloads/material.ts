// What the cases are made from. It is plain data, so that another engine can be sent it.

import type { Shape } from "./shapes.js";
import type { Grid } from "./values.js";

export interface NamedTable {
  name: string;
  x: Float64Array;
}

export interface Material {
  /** Fewer targets and smaller sweeps. */
  quick: boolean;
  /** The paper's table, or what stands for it. */
  table: NamedTable;
  /** The paper's pressures and energies, or one generated surface. */
  surfaces: (Grid & { name: string })[];
  /** What sweeps run through: the tables from files, and each generated shape at each length. */
  real: NamedTable[];
  shapes: Shape[];
  sizes?: number[];
}

/** A table as every rival can interpolate on it: ascending, and without repeats. */
export function axisOf({ name, x }: NamedTable): Float64Array {
  const distinct = Float64Array.from(new Set(x)).sort();
  if (distinct.length < 2 || !distinct.every(Number.isFinite)) {
    throw new Error(`${name}: expected finite entries, 2 or more of them distinct`);
  }
  return distinct;
}
