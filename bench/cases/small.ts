// Calls in which the fixed cost counts.

import { indexing } from "../jobs/bins.js";
import { calculus, type Method, OPERATIONS, type Operation } from "../jobs/calculus.js";
import { after, inCalls, oneByOne } from "../jobs/calls.js";
import { cubic, dated, linear } from "../jobs/curves.js";
import { bilinear, solvingX, trilinear } from "../jobs/grids.js";
import { floats, type Job, type Library } from "../jobs/job.js";
import { counting, nearest, searching, searchingKeys, searchingOnce } from "../jobs/search.js";
import { joined } from "../judges/close.js";
import { curveJudge } from "../judges/curves.js";
import { surfaceJudge } from "../judges/grids.js";
import { lowboundJudge } from "../judges/search.js";
import { copyOf } from "../loops/copy.js";
import { count } from "../report/markdown.js";
import { axisOf, type Material } from "../workloads/material.js";
import { nanoseconds, series } from "../workloads/series.js";
import { inRangeTargets, logUniformTargets, pointsIn } from "../workloads/targets.js";
import { curveValues, type Grid, irregularCube } from "../workloads/values.js";
import { type Case, described, inSection, type Section } from "./case.js";

/** More than a branch predictor can learn, and few enough to stay in the cache. */
const SMALL_TARGETS = 1 << 15;

function stepping(grid: Grid): Job {
  const { x, y, values } = grid;
  const [heights, inputs] = [curveValues(y.length), pointsIn([x, y], SMALL_TARGETS)];
  return oneByOne(
    {
      inputs,
      output: (length) => floats(3 * length),
      table: ({ SortedTable, Curve, Surface }) => ({
        table: new SortedTable(x),
        curve: new Curve(y, heights),
        surface: new Surface(x, y, values),
      }),
      judge: ([xs, ys]) =>
        joined(lowboundJudge(x, xs), curveJudge(y, heights, ys), surfaceJudge(grid, xs, ys)),
      single: async (points, out) => [(await copyOf("single")).stepping(grid, heights, points, out)],
    },
    (calls, tables, out) => calls.stepping(tables, inputs, out),
  );
}

export function smallCases({ table, surfaces: [grid] }: Material): Case[] {
  const along = (x: Float64Array = axisOf(table)): [Float64Array, Float64Array] => [
    x,
    inRangeTargets(x, SMALL_TARGETS, 2),
  ];
  const y = (): Float64Array => logUniformTargets(SMALL_TARGETS);
  const day = (): Float64Array[] => along(series("irregular", 100));
  const milliseconds = () =>
    day().map((fractions) => fractions.map((share) => Math.round(1.7e12 + 864e5 * share))) as [
      Float64Array,
      Float64Array,
    ];
  const search = () => searching(table.x, y());
  const curve = () => linear(...along());
  const surface = () => bilinear(grid, pointsIn([grid.x, grid.y], SMALL_TARGETS));
  const solve = () => solvingX(grid, SMALL_TARGETS, "linear");
  const cube = () => trilinear(irregularCube(3), SMALL_TARGETS);
  const onePoint = (): Job => {
    const work = cube();
    return oneByOne(work, (calls, made, out) => calls.pointByPoint(made, work.inputs, out));
  };
  const bins = () => indexing([grid.x, grid.y], SMALL_TARGETS);
  const oneBin = (): Job => {
    const work = bins();
    return oneByOne(work, (calls, made, out) => calls.binByBin(made, work.inputs, out));
  };
  const ofCurve = (library: Library, operation: Operation, method: Method) =>
    calculus(library, operation, method, axisOf(table), SMALL_TARGETS);
  const histograms = (size: number): Job =>
    inCalls(counting(...along()), "histogram", {
      size,
      result: "totals",
      loops: {
        bisection: async ([y], out) => [(await copyOf("single")).histograms(axisOf(table), y, size, out)],
      },
    });
  const oneShots = (size: number): Job =>
    inCalls(searchingOnce(table.x, y()), "search", { size, argumentsOf: ([y]) => [table.x, y] });

  const matchLoop = { overLoop: 1 };
  const singles: Omit<Case, "section">[] = [
    { name: "one number, search", job: () => oneByOne(search(), "search"), goals: { overLoop: 1.3 } },
    {
      name: "one bigint, search",
      job: () =>
        oneByOne(searchingKeys(...(day().map(nanoseconds) as [BigInt64Array, BigInt64Array])), "search"),
    },
    {
      name: "one number, nearest",
      job: () => oneByOne(nearest(...along()), "nearest"),
      goals: { overRelease: 2.5 },
    },
    { name: "one number, linear Curve", job: () => oneByOne(curve(), "at"), goals: { overLoop: 1.3 } },
    {
      name: "one number, pchip Curve",
      job: (library) => oneByOne(cubic(library, "pchip", ...along()), "at"),
    },
    {
      name: "one Date, linear Curve",
      job: () => oneByOne(dated(...milliseconds()), "at"),
      goals: { overRelease: 2.5 },
    },
    {
      name: "one point, Surface",
      job: () => oneByOne(surface(), "at"),
      goals: { overRelease: 1.3 },
      aims: matchLoop,
    },
    { name: "one point, linear solveX", job: () => oneByOne(solve(), "solveX"), goals: { overRelease: 2.5 } },
    { name: "one point, Grid", job: onePoint, goals: { overRelease: 1.3 }, aims: matchLoop },
    { name: "one point, Bins", job: oneBin },
    ...OPERATIONS.flatMap((operation) =>
      (["linear", "pchip"] as const).map((method) => ({
        name: `one number, ${method} ${operation}`,
        job: (library: Library) => oneByOne(ofCurve(library, operation, method), operation),
        goals: operation === "slope" ? { within: { [`one number, ${method} Curve`]: 1.5 } } : {},
      })),
    ),
  ];
  const batches = [4, 16].flatMap((size): Omit<Case, "section">[] => {
    const aimed = size === 16 && { goals: { overRelease: 2.2 }, aims: matchLoop };
    return [
      { name: `${size} targets, search`, job: () => inCalls(search(), "search", { size }) },
      {
        name: `${size} targets, nearest`,
        job: () => inCalls(nearest(...along()), "nearest", { size }),
        ...aimed,
      },
      { name: `${size} targets, histogram`, job: () => histograms(size) },
      { name: `${size} targets, Curve`, job: () => inCalls(curve(), "at", { size }), ...aimed },
      {
        name: `${size} targets, Curve, without out`,
        job: () => inCalls(curve(), "at", { size, result: "new" }),
        goals: size === 4 ? { overRelease: 3 } : {},
      },
      { name: `${size} targets, Surface`, job: () => inCalls(surface(), "at", { size }), ...aimed },
      { name: `${size} targets, linear solveX`, job: () => inCalls(solve(), "solveX", { size }) },
      {
        name: `${size} targets, Grid`,
        job: () => inCalls(cube(), "at", { size, argumentsOf: (points) => [points] }),
      },
    ];
  });
  batches.push(
    {
      name: "16 targets, Bins",
      job: () => inCalls(bins(), "index", { size: 16, argumentsOf: (points) => [points] }),
    },
    ...OPERATIONS.map((operation) => ({
      name: `16 targets, linear ${operation}`,
      job: (library: Library) => inCalls(ofCurve(library, operation, "linear"), operation, { size: 16 }),
    })),
    {
      name: "16 targets, search, in a workspace",
      job: () => inCalls(search(), "search", { size: 16, place: "workspace" }),
      goals: { overRelease: 2, within: { "16 targets, search": 1 } },
    },
    {
      name: "16 targets, Curve, in a workspace",
      job: () => inCalls(curve(), "at", { size: 16, place: "workspace" }),
    },
    { name: "256 targets, search", job: () => inCalls(search(), "search", { size: 256 }) },
    ...[100, 10_000].map((size) => ({
      name: `${count(size)} targets, one-shot search`,
      job: () => oneShots(size),
    })),
  );

  // Only what the release has too, so that it can race.
  const released = [...singles, ...batches].filter(
    ({ name }) => /^(one|16) /.test(name) && !/(Bins|slope|integral|solve)$/.test(name),
  );
  const everything = (library: Library): Job[] => [
    ...released.map(({ job }) => job(library)),
    inCalls(searching(table.x, new Float32Array(y())), "search", { size: 16 }),
    inCalls(searching(table.x, Array.from(y())), "search", { size: 16, result: "new" }),
    inCalls(dated(...milliseconds()), "at", { size: 16 }),
  ];
  const mixed = [
    ...released.filter(({ name }) =>
      /^(one number, (search|linear Curve)|one point, Surface|16 targets, (search|Curve))$/.test(name),
    ),
    { name: "a search, a Curve and a Surface in turn", job: () => stepping(grid) },
  ].map(({ name, job }) => ({
    name: `mixed program: ${name}`,
    job: (library: Library) => after(everything(library), job(library)),
  }));

  const sectionOf = (title: string, about: string): Section => ({
    suite: "small",
    title,
    about,
    unit: "ns a call",
    isApart: true,
  });
  return [
    ...inSection(
      sectionOf(
        "One number",
        `Each call has another target, in ${described(table)}, in ${grid.name}, in 100 times of one day, or in an ` +
          "irregular Grid of 33 x 33 x 33 with three fields. Each case runs in a process of its own.",
      ),
      singles,
    ),
    ...inSection(
      sectionOf(
        "Small batches",
        "The same tables, on ordinary arrays with `out` unless the row says otherwise. The baseline runs through " +
          "all the targets at once, and makes no calls.",
      ),
      batches,
    ),
    ...inSection(
      sectionOf(
        "A program that mixes them",
        "The same calls, once the library has met several classes, single keys of every kind, and several types of array.",
      ),
      mixed,
    ),
  ];
}
