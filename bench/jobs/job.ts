// A job is one piece of work, with the library's ways of doing it and everyone else's.

import { effortFor, type Pace } from "../effort.js";
import { type Entry, race, type Timing } from "../measure.js";
import { checkout, type Version } from "../versions/version.js";

/** Contestants by name. Each is made only when it is to race, and the library's from a given version. */
export type Field = Record<string, (version: Version) => Entry | Promise<Entry>>;

export interface Job {
  ours: Field;
  /** Plain JavaScript, of which only the fastest is reported. */
  loops: Field;
  /** Other packages, all of which are reported. */
  rivals?: Field;
}

export interface Row {
  timing: Timing;
  /** The job's fastest plain loop or rival. */
  baseline: Timing;
}

export function leastBy<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  return items.reduce((least, item) => (key(item) < key(least) ? item : least));
}

export function speedUp({ timing, baseline }: Row): number {
  return baseline.ns / timing.ns;
}

/** Races all the fields together, and gives each one's timings. Fields may share names. */
export async function raceFields(
  label: string,
  fields: readonly [Field, Version][],
  pace: Pace,
): Promise<Timing[][]> {
  const contestants = [];
  for (const [at, [field, version]] of fields.entries()) {
    for (const [name, make] of Object.entries(field)) {
      contestants.push({ ...(await make(version)), name: `${name} (${version.name}, field ${at})` });
    }
  }
  const timings = Object.values(race(contestants, effortFor(label, pace))).values();
  return fields.map(([field]) =>
    Object.keys(field).map((name) => ({ ...(timings.next().value as Timing), name })),
  );
}

/** Races the jobs together, so that their times can be compared with each other. */
export async function raceJobs(label: string, jobs: readonly Job[], pace: Pace): Promise<Row[]> {
  const fields = jobs.flatMap(({ ours, loops, rivals = {} }) => [ours, loops, rivals]);
  const timings = await raceFields(
    label,
    fields.map((field) => [field, checkout]),
    pace,
  );
  return jobs.flatMap((_, at) => {
    const [ours, loops, rivals] = timings.slice(3 * at);
    const baseline = leastBy([...loops, ...rivals], ({ ns }) => ns);
    return [...ours, ...rivals].map((timing) => ({ timing, baseline }));
  });
}

export function rowOf(rows: readonly Row[], name: string): Row {
  const row = rows.find(({ timing }) => timing.name === name);
  if (!row) throw new Error(`no case is named "${name}"`);
  return row;
}

/** One of a job's cases, under a name of the suite's choosing, against the job's plain loops. */
export function caseOf({ ours, loops }: Job, name: string, as: string): Job {
  return { ours: { [as]: ours[name] }, loops };
}
