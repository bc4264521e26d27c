// Draws every method of a Curve through the same knots, and prints each one's error on a smooth function.
//
//   npx tsx docs/examples/methods.ts docs/figures/methods.svg

import { writeFileSync } from "node:fs";
import { type CurveMethod, interp } from "simd-search";

const METHODS: CurveMethod[] = [
  "linear",
  "nearest",
  "previous",
  "next",
  "rational",
  "pchip",
  "steffen",
  "akima",
  "makima",
  "cubic",
  "spline",
];

// A level stretch, a steep rise and a peak, which is where the methods differ.
const x = [0, 1.5, 3, 3.8, 5.5, 6.5, 8.3, 10];
const values = [2, 2, 2.3, 7, 7.4, 8.6, 4, 3.6];

const COLUMNS = 4;
const [PANEL_WIDTH, PANEL_HEIGHT, MARGIN] = [205, 170, 12];

function evenlySpaced(intervals: number, end: number): Float64Array {
  return Float64Array.from({ length: intervals + 1 }, (_, at) => (end * at) / intervals);
}

function panel(method: CurveMethod, position: number): string {
  const left = (position % COLUMNS) * PANEL_WIDTH + MARGIN;
  const top = Math.floor(position / COLUMNS) * PANEL_HEIGHT + 2 * MARGIN;
  const [width, height] = [PANEL_WIDTH - 2 * MARGIN, PANEL_HEIGHT - 3 * MARGIN];
  const across = (target: number): string => (left + 6 + ((width - 12) * target) / 10).toFixed(1);
  const down = (value: number): string => (top + height * (1 - value / 10)).toFixed(1);
  const y = evenlySpaced(200, 10);
  const line = Array.from(interp(y, x, values, { method }), (value, at) => `${across(y[at])},${down(value)}`);
  return [
    `<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="#f3f5f8"/>`,
    `<text x="${left}" y="${top - 6}">${method}</text>`,
    `<polyline points="${line.join(" ")}" fill="none" stroke="#2a5fd0" stroke-width="1.6"/>`,
    ...x.map((knot, at) => `<circle cx="${across(knot)}" cy="${down(values[at])}" r="2.4"/>`),
  ].join("");
}

function picture(): string {
  const [width, height] = [COLUMNS * PANEL_WIDTH, Math.ceil(METHODS.length / COLUMNS) * PANEL_HEIGHT];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<title>Eleven methods through the same eight knots</title>
<rect width="${width}" height="${height}" fill="white"/>
${METHODS.map(panel).join("\n")}
</svg>
`;
}

/** The greatest error on one period of a sine, tabulated at 65 knots. */
function errorOf(method: CurveMethod): number {
  const wave = (angle: number): number => Math.sin(angle + 1);
  const [knots, y] = [64, 20_000].map((intervals) => evenlySpaced(intervals, 2 * Math.PI));
  const results = interp(y, knots, knots.map(wave), { method });
  return Math.max(...results.map((value, at) => Math.abs(value - wave(y[at]))));
}

if (process.argv[2]) writeFileSync(process.argv[2], picture());
for (const method of METHODS) console.log(`| \`"${method}"\` | ${errorOf(method).toExponential(1)} |`);
