// Calls in which the fixed cost counts.

import { OPERATIONS } from "../jobs/calculus.js";
import { after, inCalls, oneByOne } from "../jobs/calls.js";
import type { Job, Library } from "../jobs/job.js";
import { smallCounts, smallMeans, smallTiles, smallWorks, stepping } from "../jobs/small.js";
import { count } from "../report/markdown.js";
import { axisOf, type Material } from "../workloads/material.js";
import { type Case, described, inSection, type Section } from "./case.js";

type Small = Omit<Case, "section">;

const MATCH_LOOP = { overLoop: 1 };

function singlesOf(material: Material): Small[] {
  const works = smallWorks(material);
  const onePoint = (): Job => {
    const work = works.grid();
    return oneByOne(work, (calls, made, out) => calls.pointByPoint(made, work.inputs, out));
  };
  const oneBin = (): Job => {
    const work = works.bins();
    return oneByOne(work, (calls, made, out) => calls.binByBin(made, work.inputs, out));
  };
  const overLoop = { goals: { overLoop: 1.3 }, isInEveryEngine: true };
  const overRelease = { goals: { overRelease: 2.5 } };
  const ofPoint = { goals: { overRelease: 1.3 }, aims: MATCH_LOOP };
  return [
    { name: "one number, search", job: () => oneByOne(works.search(), "search"), ...overLoop },
    { name: "one bigint, search", job: () => oneByOne(works.bigints(), "search") },
    { name: "one number, nearest", job: () => oneByOne(works.nearest(), "nearest"), ...overRelease },
    { name: "one number, linear Curve", job: () => oneByOne(works.curve(), "at"), ...overLoop },
    { name: "one number, pchip Curve", job: (library) => oneByOne(works.pchip(library), "at") },
    { name: "one Date, linear Curve", job: () => oneByOne(works.dates(), "at"), ...overRelease },
    ...OPERATIONS.flatMap((operation) =>
      (["linear", "pchip"] as const).map((method) => ({
        name: `one number, ${method} ${operation}`,
        job: (library: Library) => oneByOne(works.calculus(library, operation, method), operation),
        goals: operation === "slope" ? { within: { [`one number, ${method} Curve`]: 1.5 } } : {},
      })),
    ),
    {
      name: "one point, Surface",
      job: () => oneByOne(works.surface(), "at"),
      ...ofPoint,
      isInEveryEngine: true,
    },
    { name: "one point, linear solveX", job: () => oneByOne(works.solveX(), "solveX"), ...overRelease },
    { name: "one point, Grid", job: onePoint, ...ofPoint },
    { name: "one point, Bins", job: oneBin },
  ];
}

function batchesOf(material: Material): Small[] {
  const [works, { table, surfaces }] = [smallWorks(material), material];
  const size = 16;
  const inWorkspace = { size, place: "workspace" } as const;
  const ofPoints = { size, argumentsOf: (points: Float64Array[]) => [points] };
  const aimed = { goals: { overRelease: 2.2 }, aims: MATCH_LOOP };
  return [
    { name: "4 targets, search", job: () => inCalls(works.search(), "search", { size: 4 }) },
    { name: "4 targets, Curve", job: () => inCalls(works.curve(), "at", { size: 4 }) },
    {
      name: "4 targets, Curve, without out",
      job: () => inCalls(works.curve(), "at", { size: 4, result: "new" }),
      goals: { overRelease: 3 },
    },
    { name: "16 targets, search", job: () => inCalls(works.search(), "search", { size }) },
    {
      name: "16 targets, search, in a workspace",
      job: () => inCalls(works.search(), "search", inWorkspace),
      goals: { overRelease: 2, within: { "16 targets, search": 1 } },
    },
    { name: "16 targets, searchSorted", job: () => inCalls(works.searchSorted(), "searchSorted", { size }) },
    { name: "16 targets, nearest", job: () => inCalls(works.nearest(), "nearest", { size }), ...aimed },
    { name: "16 targets, histogram", job: () => smallCounts(axisOf(table), "histogram", size) },
    {
      name: "16 targets, Curve",
      job: () => inCalls(works.curve(), "at", { size }),
      ...aimed,
      isInEveryEngine: true,
    },
    {
      name: "16 targets, Curve, without out",
      job: () => inCalls(works.curve(), "at", { size, result: "new" }),
    },
    { name: "16 targets, Curve, in a workspace", job: () => inCalls(works.curve(), "at", inWorkspace) },
    ...OPERATIONS.map((operation) => ({
      name: `16 targets, linear ${operation}`,
      job: (library: Library) => inCalls(works.calculus(library, operation, "linear"), operation, { size }),
    })),
    { name: "16 targets, Surface", job: () => inCalls(works.surface(), "at", { size }), ...aimed },
    { name: "16 targets, cubic Surface", job: () => inCalls(works.cubicSurface(), "at", { size }) },
    { name: "16 targets, linear solveX", job: () => inCalls(works.solveX(), "solveX", { size }) },
    { name: "4 by 4 targets, resample", job: () => smallTiles(surfaces[0], 4) },
    { name: "16 targets, Grid", job: () => inCalls(works.grid(), "at", ofPoints) },
    { name: "16 targets, Bins index", job: () => inCalls(works.bins(), "index", ofPoints) },
    { name: "16 targets, Bins count", job: () => smallCounts(axisOf(table), "count", size) },
    { name: "16 targets, Bins mean", job: () => smallMeans(axisOf(table), size) },
    { name: "256 targets, search", job: () => inCalls(works.search(), "search", { size: 256 }) },
    ...[100, 10_000].map((size) => ({
      name: `${count(size)} targets, one-shot search`,
      job: () => inCalls(works.searchOnce(), "search", { size, argumentsOf: ([y]) => [table.x, y] }),
    })),
  ];
}

/** Some of the cases again, after all those that the release has too, so that it can race. */
function mixedOf(material: Material, cases: readonly Small[]): Small[] {
  const works = smallWorks(material);
  const released = cases.filter(
    ({ name }) => /^(one|16) /.test(name) && !/Bins|cubic|slope|integral|solve$/.test(name),
  );
  const everything = (library: Library): Job[] => [
    ...released.map(({ job }) => job(library)),
    inCalls(
      works.search((y) => new Float32Array(y)),
      "search",
      { size: 16 },
    ),
    inCalls(works.search(Array.from), "search", { size: 16, result: "new" }),
    inCalls(works.dates(), "at", { size: 16 }),
  ];
  const again = /^(one number, (search|linear Curve)|one point, Surface|16 targets, (search|Curve))$/;
  const inTurn = "a search, a Curve and a Surface in turn";
  return [
    ...released.filter(({ name }) => again.test(name)),
    { name: inTurn, job: () => stepping(material.surfaces[0]) },
  ].map(({ name, job }) => ({
    name: `mixed program: ${name}`,
    job: (library: Library) => after(everything(library), job(library)),
    isInEveryEngine: name === inTurn,
  }));
}

export function smallCases(material: Material): Case[] {
  const { table, surfaces } = material;
  const [singles, batches] = [singlesOf(material), batchesOf(material)];
  const sectionOf = (title: string, about: string): Section => ({
    suite: "small",
    title,
    about,
    unit: "ns a call",
  });
  return [
    ...inSection(
      sectionOf(
        "One number",
        `Each call has another target, in ${described(table)}, in ${surfaces[0].name}, in 100 times of one day, or in an ` +
          "irregular Grid of 33 x 33 x 33 with three fields.",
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
      mixedOf(material, [...singles, ...batches]),
    ),
  ];
}
