// Draws one cloud of points twice: counted in bins of two axes, and summarized in bins of one.
//
//   npx tsx docs/examples/bins.ts docs/figures/bins.svg

import { writeFileSync } from "node:fs";
import { Bins } from "simd-search";

const POINTS = 200_000;
const [WIDTH, HEIGHT, MARGIN] = [392, 240, 12];
const SHADES = ["#dfe8f8", "#bccff1", "#94b1e8", "#6a90de", "#3f6fd2", "#2550ad", "#16357a"];

let seed = 1;
function random(): number {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

// A wave whose noise grows from left to right, in the panel's own pixels.
const xs = Float64Array.from({ length: POINTS }, () => WIDTH * random());
const ys = xs.map((x) => {
  const noise = random() + random() + random() - 1.5;
  return HEIGHT / 2 + 55 * Math.sin(x / 45) + (14 + x / 12) * noise;
});

const edgesUpTo = (end: number, step: number): number[] =>
  Array.from({ length: end / step + 1 }, (_, at) => step * at);

function heatMap(): string {
  const side = 8;
  const bins = new Bins([edgesUpTo(HEIGHT, side), edgesUpTo(WIDTH, side)]);
  const counts = bins.count([ys, xs]);
  const [most, [, columns]] = [Math.max(...counts), bins.shape];
  const paths = SHADES.map(() => "");
  for (const [bin, count] of counts.entries()) {
    const square = `M${side * (bin % columns)} ${side * Math.floor(bin / columns)}h${side}v${side}h-${side}z`;
    if (count) paths[Math.ceil(SHADES.length * Math.sqrt(count / most)) - 1] += square;
  }
  return paths.map((path, shade) => `<path d="${path}" fill="${SHADES[shade]}"/>`).join("");
}

function bars(): string {
  const step = 14;
  const statistics = ["min", "max", "mean", "variance"] as const;
  const { min, max, mean, variance } = new Bins(edgesUpTo(WIDTH, step)).summarize(xs, ys, { statistics });
  return Array.from(mean, (middle, bin) => {
    const bar = (from: number, to: number, fill: string): string =>
      `<rect x="${step * bin + 1}" y="${from.toFixed(1)}" width="${step - 2}" height="${(to - from).toFixed(1)}" fill="${fill}"/>`;
    const deviation = Math.sqrt(variance[bin]);
    return (
      bar(min[bin], max[bin], SHADES[1]) +
      bar(middle - deviation, middle + deviation, SHADES[3]) +
      bar(middle - 1, middle + 1, SHADES[6])
    );
  }).join("");
}

function panel(position: number, title: string, marks: string): string {
  return `<g transform="translate(${MARGIN + position * (WIDTH + MARGIN)} ${2 * MARGIN})"><text y="-6">${title}</text>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#f3f5f8"/><g transform="matrix(1 0 0 -1 0 ${HEIGHT})">${marks}</g></g>`;
}

const [width, height] = [2 * WIDTH + 3 * MARGIN, HEIGHT + 3 * MARGIN];
writeFileSync(
  process.argv[2],
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<title>The same points as a heat map, and as statistics for each band of x</title>
<rect width="${width}" height="${height}" fill="white"/>
${panel(0, "count on two axes: darker bins hold more points", heatMap())}
${panel(1, "summarize on one: min to max, mean ± standard deviation", bars())}
</svg>
`,
);
