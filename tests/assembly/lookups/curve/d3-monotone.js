import { curveMonotoneX } from "d3-shape";

/**
 * The Bézier segments that d3-shape draws through each table, as their four heights.
 * @param {{ x: number[], values: number[] }[]} tables
 */
export function drawMonotone(tables) {
  return tables.map(({ x, values }) => {
    const segments = [];
    const start = () => values[segments.length];
    const curve = curveMonotoneX({
      moveTo() {},
      lineTo: (_, end) => segments.push([0, 1, 2, 3].map((third) => start() + (third * (end - start())) / 3)),
      bezierCurveTo: (_x1, first, _x2, second, _x3, end) => segments.push([start(), first, second, end]),
    });
    curve.lineStart();
    for (let at = 0; at < x.length; at++) curve.point(x[at], values[at]);
    curve.lineEnd();
    return segments;
  });
}
