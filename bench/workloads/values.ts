// Generated values to interpolate.

import { generate } from "./random.js";
import { paperShapedTable } from "./shapes.js";

/** `values[i * y.length + j]` stands at (x[i], y[j]). */
export interface Grid {
  x: Float64Array;
  y: Float64Array;
  values: Float64Array;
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
