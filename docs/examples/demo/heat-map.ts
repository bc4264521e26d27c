// Draws a Surface, one look-up for each pixel, on a pool.

import * as Plot from "@observablehq/plot";
import { Surface } from "simd-search";
import { SearchPool } from "simd-search/pool";
import { count } from "../../../bench/report/markdown.js";
import { generate } from "../../../bench/workloads/random.js";
import { element } from "./page.js";

const form = element<HTMLFormElement>("surface");
const canvas = element<HTMLCanvasElement>("heat-map");
const status = element("surface-status");
const context = canvas.getContext("2d") as CanvasRenderingContext2D;
const { width, height } = canvas;

/** The map spans -REACH to REACH on both axes, and the colours -RANGE to RANGE. */
const REACH = 3;
const RANGE = 1.2;
const SHADES = 256;
const color = { type: "linear", scheme: "viridis", domain: [-RANGE, RANGE] } as const;

const xAt = (fraction: number): number => REACH * (2 * fraction - 1);
const xs = generate(width * height, (pixel) => xAt((pixel % width) / width));
const ys = generate(width * height, (pixel) => -xAt(Math.floor(pixel / width) / height));

const pool = new SearchPool({ workers: 2 });
let drawing: AbortController | undefined;

/** Ripples, sampled on a grid whose knots crowd towards the middle. */
function ripples(knots: number): Surface {
  const axis = generate(
    knots,
    (at) => (REACH * Math.sinh(1.5 * ((2 * at) / (knots - 1) - 1))) / Math.sinh(1.5),
  );
  const rows = Array.from(axis, (x) =>
    axis.map((y) => Math.sin(1.3 * x + Math.cos(y)) * Math.cos(1.1 * y - 0.3 * x)),
  );
  return new Surface(axis, axis, rows);
}

/** Each shade as one pixel. */
function makePalette(): Uint32Array {
  const scale = Plot.scale({ color });
  for (let shade = 0; shade < SHADES; shade++) {
    context.fillStyle = scale.apply(RANGE * ((2 * shade) / (SHADES - 1) - 1));
    context.fillRect(shade, 0, 1, 1);
  }
  return new Uint32Array(context.getImageData(0, 0, SHADES, 1).data.buffer);
}

const palette = makePalette();

function paint(values: Float64Array): void {
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) {
    const shade = Math.floor((SHADES * (values[at] + RANGE)) / (2 * RANGE));
    pixels[at] = palette[Math.min(Math.max(shade, 0), SHADES - 1)];
  }
  context.putImageData(image, 0, 0);
}

async function draw(): Promise<void> {
  drawing?.abort();
  drawing = new AbortController();
  const { signal } = drawing;
  const knots = Number(form.knots.value);
  const surface = ripples(knots);
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const [x, y] = [xAt(offsetX / canvas.clientWidth), -xAt(offsetY / canvas.clientHeight)];
    element("surface-probe").textContent =
      `surface.at(${x.toFixed(2)}, ${y.toFixed(2)}) = ${surface.at(x, y).toFixed(3)}`;
  };
  try {
    const values = new Float64Array(xs.length);
    await pool.at(surface, xs, ys, { [form.layer.value]: values, signal });
    paint(values);
    status.textContent = `${count(xs.length)} points on a grid of ${knots} by ${knots}, looked up by two workers.`;
  } catch (error) {
    if (!signal.aborted) status.textContent = String(error);
  }
}

export function startHeatMap(): void {
  element("surface-legend").append(Plot.legend({ color, width: 180, height: 40, marginTop: 8, ticks: 3 }));
  form.oninput = draw;
  draw();
}
