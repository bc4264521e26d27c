// Shuffled targets in a SortedTable.

import type { Build } from "simd-search";
import { algorithmsFor, entrant, SERIAL_HUNT } from "../contestants/algorithms.js";
import { batch, type Job } from "../jobs/job.js";
import { counting, nearest, searching, searchingKeys, weighing } from "../jobs/search.js";
import type { Entry } from "../measure.js";
import { count } from "../report/markdown.js";
import type { Material } from "../workloads/material.js";
import { nanoseconds, series } from "../workloads/series.js";
import { paperShapedTable, shapedTable } from "../workloads/shapes.js";
import { inRangeTargets, logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";
import { type Case, described, inSection, kept, targetsOf } from "./case.js";

const FLOOR = "the floor (no search)";
const BUILDS: Record<string, Build> = { SIMD: "simd", scalar: "scalar" };

type Raw = typeof import("../contestants/raw.js");

/** The paper's workload. */
export function searchCases({ table, quick }: Material): Case[] {
  const { x } = table;
  const targets = quick ? PAPER_TARGETS / 10 : PAPER_TARGETS;
  const y = (): Float64Array => kept(`${targets} log-uniform`, () => logUniformTargets(targets));
  const rawJob = (
    entry: (raw: Raw, course: InstanceType<Raw["RawCourse"]>) => Entry | Promise<Entry>,
  ): Job => ({
    ...batch(searching(x, y())),
    async ours() {
      const raw = await import("../contestants/raw.js");
      return entry(raw, new raw.RawCourse(x, y()));
    },
  });
  const arrays: Record<string, (build: Build) => Job> = {
    "workspace arrays": (build) =>
      batch(searching(x, y(), { build }), {
        place: "workspace",
        rivals: build === "scalar" ? ["d3"] : [],
      }),
    Float64Array: (build) => batch(searching(x, y(), { build })),
    Float32Array: (build) => batch(searching(x, new Float32Array(y()), { build })),
    // One result in a few finds its pages already touched, and a best sample of one call would show only that.
    "Float64Array, new result": (build) =>
      batch({ ...searching(x, y(), { build }), call: (sorted, [y]) => sorted.search(y) }, { repeats: 4 }),
  };
  const MAIN = "search, SIMD, workspace arrays";
  const about = `${count(targets)} log-uniform targets in ${described(table)}.`;
  return inSection({ suite: "search", title: "Search", about }, [
    {
      name: FLOOR,
      isRaw: true,
      job: () => rawJob(async (_, course) => (await import("../contestants/floor.js")).floor(course)),
    },
    ...Object.entries(arrays).flatMap(([kind, job]) =>
      Object.entries(BUILDS).map(([label, build]) => {
        const name = `search, ${label}, ${kind}`;
        const goals = { within: { [FLOOR]: 2, "search, scalar, workspace arrays": 1 / 1.5 } };
        return {
          name,
          job: () => job(build),
          ...(name === MAIN && { goals, aims: { within: { [FLOOR]: 1.2 } } }),
        };
      }),
    ),
    {
      name: "search, SIMD, number[]",
      job: () => batch(searching(x, Array.from(y())), { rivals: ["numpy", "binary-search"] }),
    },
    ...Object.values(BUILDS).map((build) => ({
      name: `${build}.wasm through the loader`,
      isRaw: true,
      job: () => rawJob(({ raw }, course) => raw(course, build)),
    })),
  ]);
}

/** The same workload, by each algorithm that can be named. */
export function algorithmCases(material: Material): Case[] {
  const [{ table }, targets] = [material, targetsOf(material)];
  const y = (): Float64Array => kept(`${targets} log-uniform`, () => logUniformTargets(targets));
  const limits: Record<string, Record<string, number>> = {
    "exponent-hash, simd": { [SERIAL_HUNT]: 1 / 8 },
    "exponent-hash, scalar": { [SERIAL_HUNT]: 1 / 2 },
    "bit-hash, simd": { [SERIAL_HUNT]: 1 / 30 },
    "binary, simd": { "binary, scalar": 1 / 1.5 },
  };
  const about = `${count(targets)} log-uniform targets on workspace arrays, in ${described(table)}.`;
  return inSection(
    { suite: "algorithms", title: "Algorithms", about, isSweep: true },
    algorithmsFor(table.x.length).flatMap((algorithm) =>
      Object.values(BUILDS).map((build) => ({
        name: entrant(algorithm, build),
        job: () => ({
          ours: batch(searching(table.x, y(), { algorithm, build }), { place: "workspace" }).ours,
        }),
        goals: { within: limits[entrant(algorithm, build)] },
        isBrisk: true,
      })),
    ),
  );
}

/** The README gives its time. */
export const HEADLINE_CASE = "search into an Int32Array";

/** Data as people hold it, each beside the call that it extends. */
export function keyCases(material: Material): Case[] {
  const [targets, readings] = [targetsOf(material), 10_000];
  const keys = (): [BigInt64Array, BigInt64Array] => {
    const day = series("irregular", readings);
    return [nanoseconds(day), nanoseconds(inRangeTargets(day, targets, 2))];
  };
  const times = () => keys().map((all) => Float64Array.from(all, Number)) as [Float64Array, Float64Array];
  // About half the targets have a reading this near.
  const tolerance = 864e11 / readings / 8;
  const within = (x: Float64Array): [Float64Array, Float64Array] => [x, inRangeTargets(x, targets, 2)];
  const classes = () => within(paperShapedTable());
  const [FLOATS, COUNTS] = ["search, float64 times", "histogram, without weights"];
  const about =
    `${count(targets)} in-range targets on ordinary arrays. Times and \`nearest\` are in ${count(readings)} irregular ` +
    "readings of one day, in nanoseconds. The rest are in a generated table of the paper's shape, unless the row gives a length.";
  return inSection({ suite: "keys", title: "Keys, nearest, weights and bytes", about }, [
    { name: FLOATS, job: () => batch(searching(...times())) },
    {
      name: "search, BigInt64Array times",
      job: () => batch(searchingKeys(...keys())),
      goals: { within: { [FLOATS]: 1.6 } },
    },
    {
      name: "nearest, float64 times",
      job: () => batch(nearest(...times()), { rivals: ["d3"] }),
      goals: { within: { [FLOATS]: 2 } },
    },
    {
      name: "nearest, with a tolerance",
      job: () => batch(nearest(...times(), tolerance)),
      goals: { within: { [FLOATS]: 2 } },
    },
    {
      name: HEADLINE_CASE,
      job: () => batch(searching(...classes()), { rivals: ["d3"] }),
      chart: "search, 111 entries",
      isInEveryEngine: true,
    },
    {
      name: "search into a Uint8Array",
      job: () => batch({ ...searching(...classes()), output: (length) => new Uint8Array(length) }),
      goals: { within: { [HEADLINE_CASE]: 1.2 } },
    },
    {
      name: "search, 1,000,000 random entries",
      job: () => batch(searching(...within(shapedTable("uniform", 1e6))), { rivals: ["d3"] }),
      chart: "search, a million entries",
    },
    { name: COUNTS, job: () => batch(counting(...classes())) },
    {
      name: "histogram, with weights",
      job: () => batch(weighing(...classes())),
      goals: { within: { [COUNTS]: 2 } },
    },
  ]);
}
