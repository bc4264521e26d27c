import type { Job, Library } from "../jobs/job.js";
import type { Suite } from "../options.js";
import { count } from "../report/markdown.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import type { Material, NamedTable } from "../workloads/material.js";

export interface Goals {
  /** The least speed-up over the fastest plain loop or rival. */
  overLoop?: number;
  /** The least speed-up over the release. */
  overRelease?: number;
  /** At most so many times the time of the other version, where that is not 1.1. */
  mostSlowing?: number;
  /** At most so many times the time of another case, or of one of the job's yardsticks, by its name. */
  within?: Record<string, number>;
  mostNs?: number;
  mostBytes?: number;
}

/** The cases of one table in a report. */
export interface Section {
  suite: Suite;
  title: string;
  about: string;
  /** The default is "ns a target". */
  unit?: string;
  /** Whether the manual has it in the file of sweeps, and not on its main page. */
  isSweep?: boolean;
}

export interface Case {
  /** No two cases share one. */
  name: string;
  section: Section;
  /** Called only when the case is to race, with this checkout's library. */
  job(library: Library): Job;
  goals?: Goals;
  /** Harder goals, which are hoped for. */
  aims?: Goals;
  /** Its label in the README's chart. */
  chart?: string;
  /** Whether the engines suite races it. */
  isInEveryEngine?: boolean;
  /** Its place in a sweep, whose table has a cell for each case. */
  cell?: [row: string, column: string];
  /** Whether it gets fewer rounds, being slow or one of many. */
  isBrisk?: boolean;
  /** Whether it reads this checkout's .wasm files, and so runs in no other engine and on no other commit. */
  isRaw?: boolean;
}

export function inSection(section: Section, cases: Omit<Case, "section">[]): Case[] {
  return cases.map((one) => ({ ...one, section }));
}

/** The number of targets in most batches. */
export function targetsOf({ quick }: Material): number {
  return quick ? PREFIX_TARGETS / 4 : 1_000_000;
}

export function described({ name, x }: NamedTable): string {
  return `${name} (n = ${count(x.length)})`;
}

let latest: { key: string; array: Float64Array } | undefined;

/** Keeps one long array for the next case, which often wants the same. */
export function kept(key: string, make: () => Float64Array): Float64Array {
  if (latest?.key !== key) latest = { key, array: make() };
  return latest.array;
}
