// The study as a Markdown page and its charts.

import type { Algorithm } from "simd-search";
import { algorithmsFor, BUILDS, entrant } from "../contestants/algorithms.js";
import type { Timing } from "../measure.js";
import { algorithmTable, overSerialHunt, simdOverScalar } from "../report/algorithms.js";
import { barChart, heatMap, lineChart, type Point } from "../report/charts.js";
import { count, figure, table, times, withSpread } from "../report/markdown.js";
import type { Study, Sweep } from "./experiments.js";

interface Section {
  title: string;
  paragraphs: string[];
  /** SVG, by file name. */
  charts: Record<string, string>;
}

/** Values by size, then by algorithm. */
type BySize<Value> = Record<string, Record<string, Value>>;

const BUILD_NAMES = { simd: "SIMD", scalar: "scalar" };
const NS = "ns a target";

const nsOf = ({ ns }: Timing): number => ns;

function sizeTable<Value>(corner: string, bySize: BySize<Value>, format: (value: Value) => string): string {
  const columns = Object.values(bySize);
  return table(
    [corner, ...Object.keys(bySize).map((size) => count(Number(size)))],
    Object.keys(columns[0]).map((name) => [
      name,
      ...columns.map((column) => (name in column ? format(column[name]) : "-")),
    ]),
  );
}

function sizePoints<Value>(
  bySize: BySize<Value>,
  read: (value: Value, size: number) => number,
  panel?: string,
): Point<number>[] {
  return Object.entries(bySize).flatMap(([size, column]) =>
    Object.entries(column).map(([series, value]) => ({
      series,
      at: Number(size),
      value: read(value, Number(size)),
      panel,
    })),
  );
}

function runTimes({ algorithms: timings, plan }: Study, algorithms: Algorithm[], on: string): Section {
  const subtitle = `${count(plan.mainTargets)} log-uniform targets in ${on}`;
  const inBothBuilds = (
    value: (algorithm: Algorithm, build: (typeof BUILDS)[number]) => number,
  ): Point<string>[] =>
    algorithms.flatMap((at) =>
      BUILDS.map((build) => ({ series: BUILD_NAMES[build], at, value: value(at, build) })),
    );
  return {
    title: "Run time and speed-up",
    paragraphs: [`${subtitle}, on workspace arrays.`, algorithmTable(timings, algorithms)],
    charts: {
      "run-time": barChart(
        { title: "Run time by algorithm and build", subtitle },
        inBothBuilds((algorithm, build) => timings[entrant(algorithm, build)].ns),
        `${NS} (less is better)`,
      ),
      "speed-up": barChart(
        { title: "Speed-up over serial hunt-and-locate", subtitle },
        inBothBuilds((algorithm, build) => overSerialHunt(timings, algorithm, build)),
        "times as fast as scalar hunt-locate-serial",
        "1x",
      ),
      "simd-over-scalar": barChart(
        { title: "SIMD over scalar", subtitle },
        algorithms.map((at) => ({ series: "SIMD", at, value: simdOverScalar(timings, at) })),
        "times as fast as the scalar build",
        "1x",
      ),
    },
  };
}

function branching({ branching: timings, plan }: Study, algorithms: Algorithm[], on: string): Section {
  const title = "Branching against branchless";
  const subtitle = `Scalar code; ${count(plan.targets)} log-uniform targets in ${on}`;
  const pairs = algorithms.map((at) => ({
    at,
    without: timings[entrant(at, "scalar")],
    branched: timings[entrant(at, "branching")],
  }));
  const rows = pairs.map(({ at, without, branched }) => [
    at,
    withSpread(without),
    withSpread(branched),
    times(branched.ns / without.ns),
  ]);
  const points = pairs.flatMap(({ at, without, branched }) => [
    { series: "branchless", at, value: without.ns },
    { series: "branching", at, value: branched.ns },
  ]);
  return {
    title,
    paragraphs: [
      `${subtitle}. The branching build is the scalar one with a real branch in place of the branchless choice.`,
      table(["algorithm", "branchless, ns", "branching, ns", "branchless over branching"], rows),
    ],
    charts: { branching: barChart({ title, subtitle }, points, `${NS} (less is better)`) },
  };
}

function batchSizes({ batchSizes: { withSetUp, withoutSetUp } }: Study, on: string): Section {
  const subtitle = `SIMD build; ordinary arrays; log-uniform targets in ${on}`;
  const points = [
    ...sizePoints(withoutSetUp, nsOf, "table built beforehand"),
    ...sizePoints(withSetUp, nsOf, "set-up counted"),
  ];
  return {
    title: "Batch size",
    paragraphs: [
      `${subtitle}. Times are ${NS}, by the number of targets in a call. Set-up is counted by one-shot calls.`,
      sizeTable("without set-up", withoutSetUp, withSpread),
      sizeTable("with set-up", withSetUp, withSpread),
    ],
    charts: {
      "batch-size": lineChart({ title: "Run time by batch size", subtitle }, points, {
        x: "targets in a call",
        y: NS,
      }),
    },
  };
}

function distribution(what: string, sweep: Sweep, algorithms: Algorithm[], subtitle: string): Section {
  const columns = BUILDS.flatMap((build) => Object.keys(sweep).map((at) => ({ build, at })));
  const cells = algorithms.map((series) =>
    columns.map(({ build, at }) => ({
      series,
      at,
      panel: BUILD_NAMES[build],
      timing: sweep[at][entrant(series, build)],
    })),
  );
  const head = ["algorithm", ...columns.map(({ build, at }) => `${at}, ${BUILD_NAMES[build]}`)];
  const rows = cells.map((row) => [row[0].series, ...row.map(({ timing }) => withSpread(timing))]);
  return {
    title: `Distribution of the ${what}s`,
    paragraphs: [`${subtitle}, on workspace arrays. Times are ${NS}.`, table(head, rows)],
    charts: {
      [`${what}-distribution`]: heatMap(
        { title: `Run time by distribution of the ${what}s, in ${NS}`, subtitle },
        cells.flat().map((cell) => ({ ...cell, value: cell.timing.ns })),
      ),
    },
  };
}

function tableSizes({ tableSizes: timings, indexBytes }: Study): Section {
  const subtitle = "SIMD build; in-range targets in generated logarithmic tables";
  const x = "entries in the table";
  return {
    title: "Table size",
    paragraphs: [
      `${subtitle}, on workspace arrays. The bytes of each index, its copy of the table included, stand in for ` +
        "the paper's cache counters. Linear search is not run on long tables.",
      sizeTable(NS, timings, withSpread),
      sizeTable("index bytes", indexBytes, count),
    ],
    charts: {
      "table-size": lineChart({ title: "Run time by table size", subtitle }, sizePoints(timings, nsOf), {
        x,
        y: NS,
      }),
      "index-size": lineChart(
        {
          title: "Index size by table size",
          subtitle: "Binary, linear and both hunts keep only the table, so their lines coincide",
        },
        sizePoints(indexBytes, (bytes, size) => bytes / size),
        { x, y: "bytes an entry, the table's own 8 included" },
      ),
    },
  };
}

function portability({ engines, absentEngines, portability: scores }: Study, on: string): Section {
  const title = "Performance portability";
  const ran = engines.map(({ name, version }) => `${name} ${version}`).join(", ");
  const absent =
    absentEngines.length > 0
      ? ` Not found on this machine, and so not counted: ${absentEngines.join(", ")}.`
      : "";
  return {
    title,
    paragraphs: [
      `Pennycook's metric across ${ran}.${absent}`,
      "An algorithm's efficiency in an engine is the best time there over its own, and the metric is the harmonic " +
        `mean of its efficiencies. The calls are SIMD one-shots, so set-up is counted, on log-uniform targets in ${on}.`,
      sizeTable("targets in a call", scores, (score) => score.toFixed(2)),
      ...engines.map(({ name, batchSizes }) =>
        sizeTable(`${name}, ${NS}`, batchSizes, ({ ns }) => figure(ns)),
      ),
    ],
    charts: {
      portability: lineChart(
        { title: `${title}, set-up counted`, subtitle: `Across ${ran}` },
        sizePoints(scores, (score) => score),
        { x: "targets in a call", y: "Pennycook's metric (1 is fastest everywhere)", fraction: true },
      ),
    },
  };
}

/** The page, and the charts that it links to. */
export function pagesOf(
  study: Study,
  preamble: string[],
): { markdown: string; charts: Record<string, string> } {
  const { name, length } = study.table;
  const algorithms = algorithmsFor(length);
  const on = `${name} (n = ${count(length)})`;
  const targets = count(study.plan.targets);
  const sections = [
    runTimes(study, algorithms, on),
    branching(study, algorithms, on),
    batchSizes(study, on),
    distribution("target", study.targetDistributions, algorithms, `${targets} targets in ${on}`),
    distribution(
      "table",
      study.tableDistributions,
      algorithms,
      `${targets} in-range targets in generated tables of ${count(length)}`,
    ),
    tableSizes(study),
    portability(study, on),
  ];
  const body = sections.flatMap(({ title, paragraphs, charts }) => [
    `## ${title}`,
    ...paragraphs,
    ...Object.keys(charts).map((file) => `![${file.replaceAll("-", " ")}](${file}.svg)`),
  ]);
  return {
    markdown: `${["# The paper's study, on WebAssembly", ...preamble, ...body].join("\n\n")}\n`,
    charts: Object.assign({}, ...sections.map(({ charts }) => charts)),
  };
}
