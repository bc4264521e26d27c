// Default options on every kind of table, in search of the slowest.

import type { Algorithm } from "simd-search";
import { algorithmsFor } from "../contestants/algorithms.js";
import { indexBytes } from "../contestants/library.js";
import { batch, type Job, type Maker } from "../jobs/job.js";
import { LONG_TABLE, searching, searchingOnce } from "../jobs/search.js";
import { lowboundJudge } from "../judges/search.js";
import { leastBy, race, stopwatch } from "../measure.js";
import { count } from "../report/markdown.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import type { Material, NamedTable } from "../workloads/material.js";
import { type Shape, shapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";
import { type Case, described, type Goals, inSection, kept, type Section, targetsOf } from "./case.js";

const CHALLENGER = "the best named algorithm";
const LONGEST_CHALLENGE = 100_000;

const tableOf = (shape: Shape, n: number): Float64Array => kept(`${n} ${shape}`, () => shapedTable(shape, n));

/** The fastest algorithm other than auto's choice, by a short heat. Its time comes from the race, so luck here does not count. */
function challengerOf(x: Float64Array, y: Float64Array): Maker {
  return (library) => {
    const entryOf = (algorithm: Algorithm, targets: Float64Array) =>
      batch(searching(x, targets, { algorithm }), { place: "workspace" }).ours(library);
    const chosen = new library.SortedTable(x).algorithm;
    const others = algorithmsFor(x.length).filter((algorithm) => algorithm !== chosen);
    const field = others.map((name) => ({ name, ...entryOf(name, y.subarray(0, PREFIX_TARGETS / 16)) }));
    const timings = race(field, { rounds: 2, seconds: 0.001, clock: stopwatch });
    return entryOf(
      leastBy(others, (name) => timings[name].ns),
      y,
    );
  };
}

function checked({ name, x }: NamedTable): Float64Array {
  if (x.length >= 2 && x.every(Number.isFinite)) return x;
  throw new Error(`${name}: expected 2 entries or more, all finite`);
}

export function shapeCases(material: Material): Case[] {
  const { quick, real, shapes, sizes = quick ? [1000] : [100, 1000, 1e4, 1e5, 1e6, 1e7] } = material;
  const targets = targetsOf(material);
  const aboutOf = (order: string): string =>
    `Default options, with ${count(targets)} ${order} in-range targets on workspace arrays`;
  const files: Section = {
    suite: "shapes",
    title: "Real tables",
    about: `${aboutOf("shuffled or ascending")}.`,
  };
  const [generated, sortedGenerated] = ["shuffled", "ascending"].map(
    (order): Section => ({
      suite: "shapes",
      title: `Generated shapes, ${order} targets`,
      about: `${aboutOf(order)}, by the table's length. The shapes are defined in \`bench/workloads/shapes.ts\`.`,
      isSweep: true,
    }),
  );
  // The plateau has no code of its own, since no real table needs any.
  const goalsOf = (name: string): Goals => ({
    overLoop: 1,
    mostSlowing: name === "plateau" ? 1.4 : undefined,
  });

  const shuffled = (name: string, n: number, table: () => Float64Array) => ({
    name: `${name}, n = ${count(n)}`,
    job(): Job {
      const [x, y] = [table(), inRangeTargets(table(), targets, 2)];
      // d3 has branches, so it wins where most targets take one path.
      const { ours, loops, rivals } = batch(searching(x, y), { place: "workspace", rivals: ["d3"] });
      const withD3 = n <= LONG_TABLE || x[n >> 2] === x[n >> 1];
      return {
        ours,
        loops: { ...loops, ...(withD3 && rivals) },
        yardsticks: { [CHALLENGER]: challengerOf(x, y) },
      };
    },
    goals: { ...goalsOf(name), within: n <= LONGEST_CHALLENGE ? { [CHALLENGER]: 1.1 } : undefined },
  });
  const sorted = (name: string, n: number, table: () => Float64Array) => ({
    name: `${name}, n = ${count(n)}, sorted targets`,
    job: () => batch(searching(table(), inRangeTargets(table(), targets, 2).sort()), { place: "workspace" }),
    goals: goalsOf(name),
    isBrisk: true,
  });
  return [
    ...real.flatMap((file): Case[] => {
      const given = [file.name, file.x.length, () => checked(file)] as const;
      return [
        { ...shuffled(...given), cell: [described(file), "shuffled"], section: files },
        { ...sorted(...given), cell: [described(file), "ascending"], section: files },
      ];
    }),
    ...sizes.flatMap((n) =>
      shapes.flatMap((shape): Case[] => {
        const place: Pick<Case, "cell" | "isBrisk"> = { cell: [shape, count(n)], isBrisk: true };
        return [
          { ...shuffled(shape, n, () => tableOf(shape, n)), ...place, section: generated },
          { ...sorted(shape, n, () => tableOf(shape, n)), ...place, section: sortedGenerated },
        ];
      }),
    ),
  ];
}

/** A one-shot search, beside the same with no index and with the best one. */
export function besideNamed(x: Float64Array, targets: number): Job {
  const y = inRangeTargets(x, targets, 2);
  const named = (algorithm: Algorithm): Maker => batch(searchingOnce(x, y, { algorithm })).ours;
  return {
    ...batch(searchingOnce(x, y)),
    yardsticks: { binary: named("binary"), "bit-hash": named("bit-hash") },
  };
}

export function oneShotCases({
  quick,
  shapes,
  sizes = quick ? [1000] : [100, 1000, 1e4, 1e5, 1e6],
}: Material): Case[] {
  const about =
    "The time of a one-shot `search` of shuffled targets, over that of the better of `binary` and `bit-hash`, by the number of targets.";
  return inSection(
    { suite: "one-shots", title: "One-shot calls", about, isSweep: true },
    shapes.flatMap((shape) =>
      sizes.flatMap((n) =>
        (quick ? [10_000] : [100, 1000, 1e4, 1e5]).map((targets) => ({
          name: `one-shot, ${shape}, n = ${count(n)}, m = ${count(targets)}`,
          cell: [`${shape}, n = ${count(n)}`, count(targets)] as Case["cell"],
          job: () => ({ ...besideNamed(tableOf(shape, n), targets), loops: {} }),
          goals: { within: { binary: 2, "bit-hash": 2 } },
          isBrisk: true,
        })),
      ),
    ),
  );
}

/** It counts the table's entries as its targets, and searches it only to check it. */
function building(x: Float64Array): Job {
  const y = inRangeTargets(x, 1000);
  return {
    ours({ SortedTable }) {
      const timed = () => new SortedTable(x);
      return { targets: x.length, timed, run: () => timed().search(y), judge: lowboundJudge(x, y) };
    },
    bytes: ({ SortedTable }) => indexBytes(new SortedTable(x)) / x.length,
  };
}

export function buildingCases({ table, quick }: Material): Case[] {
  const longest = quick ? 1e5 : 1e7;
  const about = "`new SortedTable`. A long table's build is mostly page faults for its new memory.";
  return inSection({ suite: "building", title: "Building", about, unit: "ns an entry" }, [
    { name: `new SortedTable, ${table.name}`, job: () => building(table.x) },
    { name: "new SortedTable, uniform, n = 20,000", job: () => building(shapedTable("uniform", 20_000)) },
    ...(["uniform", "outlier", "clusters", "bursts"] as const).map((shape) => ({
      name: `new SortedTable, ${shape}, n = ${count(longest)}`,
      job: () => building(shapedTable(shape, longest)),
      goals: { mostNs: 50, mostBytes: 32 },
      isBrisk: true,
    })),
  ]);
}
