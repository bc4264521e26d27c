// The race's form and chart.

import * as Plot from "@observablehq/plot";
import type { Timing } from "../../../bench/measure.js";
import { count, figure, times } from "../../../bench/report/markdown.js";
import { shapes } from "../../../bench/workloads/shapes.js";
import { element } from "./page.js";
import type { Entry, Report } from "./race-worker.js";

const form = element<HTMLFormElement>("race");
const progress = element<HTMLProgressElement>("race-progress");
const chart = element("race-chart");
const status = element("race-status");

let worker: Worker | undefined;
/** Those of the last race, once it has ended. */
let shown: Timing[] | undefined;

function offer(
  select: HTMLSelectElement,
  choices: readonly (string | number)[],
  chosen: string | number,
): void {
  for (const choice of choices) {
    select.add(new Option(typeof choice === "number" ? count(choice) : choice, String(choice)));
  }
  select.value = String(chosen);
}

function drawChart(timings: Timing[]): void {
  const d3 = timings.at(-1);
  const bar = { x: "ns", y: "name" };
  chart.replaceChildren(
    Plot.plot({
      // Narrower than its margins, the bars would have negative widths.
      width: Math.max(chart.clientWidth, 200),
      height: chart.clientHeight,
      marginLeft: 56,
      marginRight: 70,
      marginBottom: 44,
      style: { fontSize: "14px", width: "100%" },
      x: {
        label: "ns a target (shorter is faster)",
        labelArrow: false,
        labelOffset: 38,
        grid: true,
        ticks: 4,
      },
      y: { label: null, domain: timings.map(({ name }) => name), tickSize: 0, padding: 0.35 },
      marks: [
        Plot.barX(timings, { ...bar, fill: (timing) => (timing === d3 ? "#9aa3b2" : "#2459c9") }),
        Plot.text(timings, { ...bar, text: ({ ns }) => `${figure(ns)} ns`, textAnchor: "start", dx: 6 }),
      ],
    }),
  );
}

function show(timings: Timing[]): void {
  const [simd, scalar, d3] = timings;
  shown = timings;
  drawChart(timings);
  status.textContent = `SIMD ran ${times(d3.ns / simd.ns)} as fast as d3, and scalar ${times(d3.ns / scalar.ns)}. Every answer was checked.`;
}

function race(): void {
  // A worker for each race: stopping it cancels the race and frees its memory.
  worker?.terminate();
  const racer = new Worker("race-worker.js", { type: "module" });
  worker = racer;
  shown = undefined;
  progress.value = 0;
  chart.replaceChildren();
  status.textContent = "Racing...";
  racer.onerror = ({ message }) => {
    status.textContent = `The race failed: ${message ?? "its worker did not load"}`;
  };
  racer.onmessage = ({ data }: MessageEvent<Report>) => {
    if (racer !== worker) return;
    if ("progress" in data) progress.value = data.progress;
    else {
      racer.terminate();
      show(data.timings);
    }
  };
  const { shape, entries, targets } = form;
  racer.postMessage({ shape: shape.value, entries: +entries.value, targets: +targets.value } satisfies Entry);
}

export function startRaces(): void {
  offer(form.shape, shapes, "logarithmic");
  offer(form.entries, [10, 100, 1e3, 1e4, 1e5, 1e6], 100);
  offer(form.targets, [100, 1e3, 1e4, 1e5, 1e6, 1e7], 1e6);
  new ResizeObserver(() => shown && drawChart(shown)).observe(chart);
  form.onchange = race;
  form.onsubmit = (event) => {
    event.preventDefault();
    race();
  };
  race();
}
