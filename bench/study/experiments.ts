// The study's measurements. What they return is written out as JSON, so it holds no table's entries.

import { SortedTable } from "simd-search";
import { algorithmsFor, entrant, everyAlgorithm } from "../contestants/algorithms.js";
import { indexBytes, library } from "../contestants/library.js";
import { effortFor } from "../effort.js";
import { ENGINES, isInstalled, withEngine } from "../engines/engines.js";
import { batch } from "../jobs/job.js";
import { searching } from "../jobs/search.js";
import { type Contestant, PACES, race, type Timings } from "../measure.js";
import { count } from "../report/markdown.js";
import { progress } from "../report/progress.js";
import { checkout, withBranches } from "../versions/version.js";
import { PREFIX_TARGETS, workspaceCourse } from "../workloads/course.js";
import type { NamedTable } from "../workloads/material.js";
import { shapedTable } from "../workloads/shapes.js";
import {
  gaussianTargets,
  inRangeTargets,
  logUniformTargets,
  PAPER_TARGETS,
  sortedTargets,
} from "../workloads/targets.js";
import { type BatchRace, raceBatches } from "./batches.js";
import { portability } from "./pennycook.js";

const FULL = {
  mainTargets: PAPER_TARGETS,
  mainPace: "steady",
  targets: 1_000_000,
  pace: "sparing",
  jointPace: "steady",
  batchSizes: [10, 100, 1000, 10_000, 100_000, 1_000_000, PAPER_TARGETS],
  pool: PREFIX_TARGETS,
  tableSizes: [8, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000],
} as const;

const QUICK = {
  mainTargets: 30_000,
  mainPace: "quick",
  targets: 30_000,
  pace: "once",
  jointPace: "once",
  batchSizes: [10, 1000, 100_000],
  pool: 2000,
  tableSizes: [8, 1000, 100_000],
} as const;

type Plan = typeof FULL | typeof QUICK;

/** Races by what was varied. */
export type Sweep = Record<string, Timings>;

function sweep<Key extends string | number>(keys: readonly Key[], measure: (key: Key) => Timings): Sweep {
  return Object.fromEntries(keys.map((key) => [key, measure(key)]));
}

/** A sweep run as one race, so that a drift in the machine's speed cannot pass for a difference between keys. */
function sweepTogether<Key extends string>(
  label: string,
  plan: Plan,
  keys: readonly Key[],
  fieldFor: (key: Key) => Contestant[],
): Sweep {
  const fields = keys.map(fieldFor);
  const all = fields.flatMap((field, at) =>
    field.map((one) => ({ ...one, name: `${keys[at]}: ${one.name}` })),
  );
  const timings = race(all, effortFor(label, plan.jointPace));
  return sweep(keys, (key) =>
    Object.fromEntries(
      fields[keys.indexOf(key)].map(({ name }) => [name, { ...timings[`${key}: ${name}`], name }]),
    ),
  );
}

async function branching(x: Float64Array, plan: Plan): Promise<Timings> {
  const y = logUniformTargets(plan.targets);
  const versions = { scalar: checkout, branching: await withBranches() };
  const field = algorithmsFor(x.length).flatMap((algorithm) =>
    (["scalar", "branching"] as const).map((build) => ({
      name: entrant(algorithm, build),
      ...batch(searching(x, y, { algorithm, build: "scalar" }), { place: "workspace" }).ours(
        versions[build].library,
      ),
    })),
  );
  return race(field, effortFor("branching", plan.pace));
}

function distributions(
  x: Float64Array,
  plan: Plan,
): { targetDistributions: Sweep; tableDistributions: Sweep } {
  const fieldOn = (table: Float64Array, y: Float64Array): Contestant[] =>
    everyAlgorithm(workspaceCourse(table, y));
  const targets: Record<string, (table: Float64Array, count: number) => Float64Array> = {
    "log-uniform": (_, length) => logUniformTargets(length),
    Gaussian: gaussianTargets,
    "in range": inRangeTargets,
    sorted: sortedTargets,
  };
  return {
    targetDistributions: sweepTogether("target distributions", plan, Object.keys(targets), (name) =>
      fieldOn(x, targets[name](x, plan.targets)),
    ),
    tableDistributions: sweepTogether(
      "table distributions",
      plan,
      ["logarithmic", "linear", "narrow"],
      (shape) => {
        const table = shapedTable(shape, x.length);
        return fieldOn(table, inRangeTargets(table, plan.targets));
      },
    ),
  };
}

function tableSizes(plan: Plan): { tableSizes: Sweep; indexBytes: Record<string, Record<string, number>> } {
  const bytes: Record<string, Record<string, number>> = {};
  const timings = sweep<number>(plan.tableSizes, (size) => {
    const x = shapedTable("logarithmic", size);
    const y = inRangeTargets(x, plan.targets / 2);
    const tables = algorithmsFor(size).map((algorithm) => new SortedTable(x, { algorithm, build: "simd" }));
    bytes[size] = Object.fromEntries(tables.map((table) => [table.algorithm, indexBytes(table)]));
    // A workspace each, or they would compete for its room for tables.
    const field = tables.map((table) => library(table.algorithm, workspaceCourse(x, y), table));
    return race(field, effortFor(`a table of ${count(size)}`, plan.pace));
  });
  return { tableSizes: timings, indexBytes: bytes };
}

function batchSizes(x: Float64Array, plan: Plan, setUp: boolean): Sweep {
  return sweep<number>(plan.batchSizes, (size) => {
    const label = `batches of ${count(size)}${setUp ? ", set-up counted" : ""}`;
    return raceBatches({ x, size, pool: plan.pool, setUp }, effortFor(label, plan.pace));
  });
}

interface Platform {
  name: string;
  version: string;
  batchSizes: Sweep;
}

async function acrossEngines(x: Float64Array, plan: Plan) {
  const { batchSizes: sizes, pool, pace } = plan;
  const races = sizes.map((size): BatchRace => ({ x: Array.from(x), size, pool, setUp: true }));
  const { rounds, seconds } = PACES[pace];

  const platforms: Platform[] = [];
  for (const name of ENGINES.filter(isInstalled)) {
    // An engine tells nothing until it has finished.
    const report = progress(`batches in ${name}`);
    report(1, 2);
    await withEngine(name, new URL("batches.ts", import.meta.url), async ({ version, call }) => {
      const timings = await call<Timings[]>("runInEngine", races, rounds, 2 * seconds);
      const bySize = Object.fromEntries(sizes.map((size, index) => [size, timings[index]]));
      platforms.push({ name, version, batchSizes: bySize });
    });
    report(2, 2);
  }

  const scores = sizes.map((size): [number, Record<string, number>] => {
    const timings = platforms.map((platform) => platform.batchSizes[size]);
    return [
      size,
      Object.fromEntries(Object.keys(timings[0]).map((name) => [name, portability(name, timings)])),
    ];
  });
  return {
    engines: platforms,
    absentEngines: ENGINES.filter((name) => !isInstalled(name)),
    portability: Object.fromEntries(scores),
  };
}

export async function runExperiments({ name, x }: NamedTable, quick: boolean) {
  const plan = quick ? QUICK : FULL;
  // First, so that an engine which cannot start is found out before minutes have passed.
  const portable = await acrossEngines(x, plan);
  const course = workspaceCourse(x, logUniformTargets(plan.mainTargets));
  return {
    quick,
    table: { name, length: x.length },
    plan,
    algorithms: race(everyAlgorithm(course), effortFor("the paper's workload", plan.mainPace)),
    branching: await branching(x, plan),
    batchSizes: { withoutSetUp: batchSizes(x, plan, false), withSetUp: batchSizes(x, plan, true) },
    ...distributions(x, plan),
    ...tableSizes(plan),
    ...portable,
  };
}

export type Study = Awaited<ReturnType<typeof runExperiments>>;
