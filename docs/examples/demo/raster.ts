// Resamples a coarse raster of heights with a Surface, and paints it through a Grid of colours.

import { Grid, Surface } from "simd-search";
import { count } from "../../../bench/report/markdown.js";
import { element, steps } from "./page.js";

const form = element<HTMLFormElement>("raster");
const canvas = element<HTMLCanvasElement>("map");
const context = canvas.getContext("2d") as CanvasRenderingContext2D;
const { width, height } = canvas;
const image = context.createImageData(width, height);

/** Metres above the sea, and the red, green, blue and alpha there. */
const RAMP: [number, number[]][] = [
  [-900, [12, 36, 84, 255]],
  [-200, [40, 110, 175, 255]],
  [-1, [150, 208, 228, 255]],
  [1, [228, 218, 168, 255]],
  [120, [98, 158, 88, 255]],
  [550, [142, 112, 76, 255]],
  [1000, [250, 250, 250, 255]],
];

const rows = steps(26, height - 1);
const columns = steps(41, width - 1);

/** Made-up hills, with a hole where there is no data. */
function heightAt(row: number, column: number): number {
  const [x, y] = [column / 100, row / 100];
  if (Math.hypot(x - 6.9, y - 0.9) < 0.3) return Number.NaN;
  return (
    620 * Math.sin(0.9 * x + Math.cos(1.2 * y)) * Math.cos(1.1 * y - 0.3 * x) +
    240 * Math.sin(2.3 * x - 1.1 * y) * Math.sin(2.9 * y + Math.sin(1.7 * x)) +
    90 * Math.sin(6.1 * x + 2 * Math.cos(3.3 * y)) * Math.cos(5.3 * y)
  );
}

const coarse = Array.from(rows, (row) => columns.map((column) => heightAt(row, column)));
const heights = new Float64Array(width * height);
const pixelRows = steps(height, height - 1);
const pixelColumns = steps(width, width - 1);

function resample(): void {
  const surface = new Surface(rows, columns, coarse, { method: form.resampling.value });
  surface.resample(pixelRows, pixelColumns, { out: heights });
}

function paint(): void {
  const sea = Number(form.sea.value);
  const stops = RAMP.map(([metres]) => sea + metres);
  const colours = RAMP.flatMap(([, colour]) => colour);
  new Grid([stops], colours, { fields: 4 }).at([heights], { out: image.data });
  context.putImageData(image, 0, 0);
  element("raster-status").textContent =
    `${count(heights.length)} pixels from ${columns.length} by ${rows.length} heights, with the sea at ${sea} m.`;
}

export function startRaster(): void {
  form.resampling.oninput = resample;
  form.oninput = paint;
  resample();
  paint();
}
