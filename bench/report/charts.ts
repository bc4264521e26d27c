// SVG charts. Each is a white card, so that it reads the same on a light page and on a dark one.

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { figure } from "./markdown.js";

const WIDTH = 820;
const INK = "#1f2328";
const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";
const COLOURS = ["#2a5fd0", "#e08a00", "#d6402f", "#1d9a8a", "#3b8f2f", "#d155a0", "#8752e0", "#8a5a3c", INK];
const SYMBOLS = [
  "circle",
  "square",
  "triangle",
  "diamond",
  "star",
  "cross",
  "wye",
  "hexagon",
  "circle",
] as const;

const TITLE_HEIGHT = 64;
const LEGEND_WIDTH = 160;

export interface Caption {
  title: string;
  subtitle: string;
}

/** A value, and where it goes: `series` gives its colour or its row, `at` its place along the other axis. */
export interface Point<At> {
  series: string;
  at: At;
  value: number;
  panel?: string;
}

function distinct<Value>(values: Value[]): Value[] {
  return [...new Set(values)];
}

function short(value: number): string {
  return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
}

/** A logarithmic scale that just holds the values. A short one gets ticks at 2 and 5 too. */
function logScale(values: number[]): Plot.ScaleOptions {
  const [low, high] = [Math.min(...values) / 1.25, Math.max(...values) * 1.25];
  const leads = high / low < 1000 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    ticks.push(...leads.map((lead) => lead * 10 ** power).filter((tick) => tick >= low && tick <= high));
  }
  return { type: "log", domain: [low, high], ticks, tickFormat: short };
}

/** Plot would put titles and legends in HTML around the SVG, where a picture file cannot keep them. */
function card(
  { title, subtitle }: Caption,
  legend: string[],
  options: Plot.PlotOptions & { height: number },
): string {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const draw = (plot: Plot.PlotOptions, x: number, y: number): string => {
    const svg = Plot.plot({ document, figure: false, className: "chart", ...plot });
    svg.querySelector("style")?.remove();
    for (const [name, value] of Object.entries({ x, y, "font-size": 13, "font-family": FONT })) {
      svg.setAttribute(name, String(value));
    }
    return svg.outerHTML;
  };
  const width = WIDTH - (legend.length > 0 ? LEGEND_WIDTH : 0);
  const height = options.height + TITLE_HEIGHT + 8;
  const anchor = { frameAnchor: "top-left", dx: 16 } as const;
  const heading = [
    Plot.text([title], { ...anchor, dy: 14, fontSize: 17, fontWeight: 600 }),
    Plot.text([subtitle], { ...anchor, dy: 40, fill: "#59636e" }),
  ];
  const entry = { y: (_: string, at: number) => at, frameAnchor: "left" } as const;
  const key: Plot.PlotOptions = {
    width: LEGEND_WIDTH,
    height: 22 * legend.length,
    margin: 0,
    y: { type: "point", axis: null },
    color: options.color,
    symbol: options.symbol,
    marks: [
      Plot.dot(legend, {
        ...entry,
        dx: 12,
        r: 5,
        fill: Plot.identity,
        symbol: options.symbol ? Plot.identity : "square",
      }),
      Plot.text(legend, { ...entry, dx: 26 }),
    ],
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" color="${INK}">`,
    `<rect width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>`,
    draw({ width: WIDTH, height: TITLE_HEIGHT, margin: 0, marks: heading }, 0, 0),
    draw({ width, ...options }, 0, TITLE_HEIGHT),
    legend.length > 0 ? draw(key, width, TITLE_HEIGHT + (options.marginTop ?? 0)) : "",
    "</svg>\n",
  ].join("\n");
}

/** A group of bars for each `at`, with a bar for each series. `parity` labels a line at 1. */
export function barChart(caption: Caption, points: Point<string>[], label: string, parity?: string): string {
  const series = distinct(points.map((point) => point.series));
  const groups = distinct(points.map((point) => point.at));
  const place = { x: "value", y: "series", fy: "at" };
  const marginTop = parity ? 24 : 8;
  return card(caption, series.length > 1 ? series : [], {
    height: 48 + marginTop + groups.length * (12 + 17 * series.length),
    marginTop,
    marginRight: 56,
    marginBottom: 48,
    marginLeft: 28 + 7 * Math.max(...groups.map(({ length }) => length)),
    x: { label, labelAnchor: "center", labelArrow: "none", labelOffset: 42, grid: true, ticks: 8 },
    y: { domain: series, axis: null },
    fy: { domain: groups, label: null, axis: "left", padding: 0.2 },
    color: { domain: series, range: COLOURS },
    marks: [
      Plot.barX(points, { ...place, fill: "series" }),
      parity ? Plot.ruleX([1], { strokeDasharray: "3 2", insetTop: -4, insetBottom: -4 }) : null,
      parity
        ? Plot.text([parity], { x: 1, fy: () => groups[0], frameAnchor: "top", lineAnchor: "bottom", dy: -9 })
        : null,
      Plot.text(points, {
        ...place,
        // The line at 1 would strike through the figure of a shorter bar.
        x: ({ value }) => (parity ? Math.max(value, 1) : value),
        text: ({ value }) => figure(value),
        textAnchor: "start",
        dx: 5,
        fontSize: 12,
        fill: INK,
        stroke: "#fff",
      }),
    ],
  });
}

/** A line for each series, over a logarithmic axis. Values are logarithmic too, unless they are fractions of 1. */
export function lineChart(
  caption: Caption,
  points: Point<number>[],
  axes: { x: string; y: string; fraction?: boolean },
): string {
  const series = distinct(points.map((point) => point.series));
  const panels = distinct(points.flatMap((point) => point.panel ?? []));
  const place = { x: "at", y: "value", fx: panels.length > 0 ? "panel" : undefined };
  const centred = { labelAnchor: "center", labelArrow: "none" } as const;
  const y = {
    grid: true,
    ...(axes.fraction ? { domain: [0, 1] } : logScale(points.map((point) => point.value))),
  };
  return card(caption, series, {
    height: 400,
    marginTop: panels.length > 0 ? 28 : 12,
    marginRight: 20,
    marginBottom: 48,
    marginLeft: 68,
    x: {
      ...centred,
      ...logScale(points.map((point) => point.at)),
      grid: true,
      label: axes.x,
      labelOffset: 42,
    },
    y,
    fx: panels.length > 0 ? { domain: panels, label: null, padding: 0.1 } : undefined,
    color: { domain: series, range: COLOURS },
    symbol: { domain: series, range: [...SYMBOLS] },
    marks: [
      // Left to itself, a logarithmic axis drops some of its labels.
      Plot.axisY({ ...centred, ticks: y.ticks, text: short, label: axes.y, labelOffset: 54 }),
      Plot.line(points, { ...place, stroke: "series", strokeWidth: 1.6 }),
      Plot.dot(points, { ...place, fill: "series", symbol: "series", r: 3.5 }),
    ],
  });
}

/** A row for each series and a column for each `at`, in panels side by side. Darker is greater. */
export function heatMap(caption: Caption, points: Point<string>[]): string {
  const rows = distinct(points.map((point) => point.series));
  const place = { x: "at", y: "series", fx: "panel" };
  return card(caption, [], {
    height: 64 + 30 * rows.length,
    marginTop: 28,
    marginBottom: 32,
    marginLeft: 148,
    marginRight: 16,
    padding: 0.04,
    x: { domain: distinct(points.map((point) => point.at)), label: null, tickSize: 0 },
    y: { domain: rows, label: null, tickSize: 0 },
    fx: { domain: distinct(points.map((point) => point.panel)), label: null, padding: 0.04 },
    color: { type: "log", range: ["#f3f7fd", "#6f9fe8"], interpolate: "lab" },
    marks: [
      Plot.cell(points, { ...place, fill: "value" }),
      Plot.text(points, { ...place, text: ({ value }) => figure(value) }),
    ],
  });
}
