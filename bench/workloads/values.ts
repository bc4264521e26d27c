// Generated values to interpolate.

import { generate, seeded } from "./random.js";
import { series } from "./series.js";
import { paperShapedTable } from "./shapes.js";

/** `values[i * y.length + j]` stands at (x[i], y[j]). */
export interface Grid {
  x: Float64Array;
  y: Float64Array;
  values: Float64Array;
}

export interface Lattice {
  axes: Float64Array[];
  /** Row-major, with the fields last. */
  values: Float64Array;
  fields: number;
}

/** Random values. */
export function latticeOn(axes: Float64Array[], fields: number = 1): Lattice {
  const length = axes.reduce((product, axis) => product * axis.length, fields);
  return { axes, values: generate(length, seeded(4)), fields };
}

/** 33 irregular knots on each of three axes. */
export function irregularCube(fields: number): Lattice {
  return latticeOn(
    [1, 2, 3].map((seed) => series("irregular", 33, seed)),
    fields,
  );
}

/** They differ from knot to knot, so that a wrong interval shows in the answer. */
export function curveValues(length: number): Float64Array {
  return generate(length, (index) => 2 + index + Math.sin(index));
}

/** A pressure on a grid of the paper's size: 78 temperatures by 111 densities. */
export function generatedGrid(): Grid {
  const x = generate(78, (index) => (index === 0 ? 0 : 10 ** (2 + (7 * (index - 1)) / 76)));
  const y = paperShapedTable();
  const values = generate(x.length * y.length, (index) => {
    const density = y[index % y.length];
    return 3e-4 * density * x[Math.floor(index / y.length)] + density ** (5 / 3);
  });
  return { x, y, values };
}

/** Sets a share of a square's or a cube's values to NaN, in one round region about its middle. */
export function withHole(values: Float64Array, axes: number, share: number): Float64Array {
  const side = Math.round(values.length ** (1 / axes));
  const distances = values.map((_, at) => {
    let sum = 0;
    for (let axis = 0; axis < axes; axis++) sum += ((Math.floor(at / side ** axis) % side) - side / 2) ** 2;
    return sum;
  });
  const edge = distances.toSorted()[Math.floor(share * values.length)];
  return values.map((value, at) => (distances[at] < edge ? Number.NaN : value));
}
