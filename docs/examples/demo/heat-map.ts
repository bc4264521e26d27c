// Counts a million points in Bins, and paints the counts through a Grid of colours.

import { Bins, Grid } from "simd-search";
import { count } from "../../../bench/report/markdown.js";
import { element, steps } from "./page.js";

const POINTS = 1e6;
/** The shape of the canvas, as columns to rows. */
const ASPECT = 8 / 5;

const form = element<HTMLFormElement>("binning");
const canvas = element<HTMLCanvasElement>("heat-map");

/** A count, as a multiple of the mean, and the red, green, blue and alpha there. */
const RAMP: [number, number[]][] = [
  [0.1, [14, 18, 48, 255]],
  [0.5, [36, 89, 201, 255]],
  [1.5, [214, 84, 130, 255]],
  [4, [250, 186, 72, 255]],
  [12, [255, 252, 224, 255]],
];

const xs = new Float64Array(POINTS);
const ys = new Float64Array(POINTS);

/** Follows an orbit of Clifford Pickover's attractor, scaled into the unit square. */
function scatterPoints(): void {
  const [a, b, c, d] = [-1.4, 1.6, 1, 0.7];
  let [x, y] = [0.1, 0.1];
  for (let at = 0; at < POINTS; at++) {
    const next = Math.sin(a * y) + c * Math.cos(a * x);
    y = Math.sin(b * x) + d * Math.cos(b * y);
    x = next;
    xs[at] = 0.5 + x / (2 + 2 * c);
    ys[at] = 0.5 + y / (2 + 2 * d);
  }
}

function rebin(): void {
  const rows = Number(form.rows.value);
  const columns = rows * ASPECT;
  const start = performance.now();
  const counts = new Bins([steps(rows + 1, 1), steps(columns + 1, 1)]).count([ys, xs]);
  const milliseconds = Math.round(performance.now() - start);

  const stops = RAMP.map(([multiple]) => (multiple * POINTS) / counts.length);
  const colours = RAMP.flatMap(([, colour]) => colour);
  const image = new ImageData(columns, rows);
  new Grid([stops], colours, { fields: 4, log: [0] }).at([counts], { out: image.data });
  canvas.width = columns;
  canvas.height = rows;
  canvas.getContext("2d")?.putImageData(image, 0, 0);

  const counted = counts.reduce((sum, points) => sum + points);
  element("binning-status").textContent =
    `${count(counted)} points counted in ${columns} by ${rows} bins, in ${milliseconds} ms.`;
}

export function startHeatMap(): void {
  scatterPoints();
  form.oninput = rebin;
  rebin();
}
