// Races cases, as a bundle in any engine.

import type { Case } from "./cases/case.js";
import { casesOf } from "./cases/index.js";
import type { Library, Maker } from "./jobs/job.js";
import {
  type Contestant,
  check,
  type Effort,
  leastBy,
  PACES,
  type Pace,
  race,
  stopwatch,
  type Timing,
} from "./measure.js";
import type { Material } from "./workloads/material.js";

export interface Request {
  name: string;
  /** Whether the plain loops, the rivals and whatever the goals name race too. */
  withBaselines: boolean;
  withOther: boolean;
  pace: Pace;
}

export type Time = Pick<Timing, "ns" | "spread">;

export interface Result {
  ours: Time;
  /** The other version's time, if it raced. */
  other?: Time;
  /** The fastest plain loop or rival. */
  baseline?: Timing;
  rivals?: Timing[];
  /** The times of what the goals name. */
  yardsticks?: Record<string, Time>;
  bytes?: number;
}

const [OURS, OTHER] = ["this checkout", "the other version"];

/** An older version may lack a class or a method, or ignore an option. */
async function tryOn(library: Library, make: Maker): Promise<Contestant | undefined> {
  try {
    const contestant = { ...(await make(library)), name: OTHER };
    check(contestant, 1000);
    return contestant;
  } catch {
    return undefined;
  }
}

async function effortOf({ name, pace }: Request): Promise<Effort> {
  if (typeof process === "object") return (await import("./effort.js")).effortFor(name, pace);
  return { ...PACES[pace], clock: stopwatch };
}

/** Gives null where only the two versions are to race, and the other cannot. */
async function raceCase(
  cases: readonly Case[],
  request: Request,
  [checkout, other]: Library[],
): Promise<Result | null> {
  const { name, withBaselines, withOther } = request;
  const caseNamed = (wanted: string) => {
    const found = cases.find((one) => one.name === wanted);
    if (!found) throw new Error(`no case is named "${wanted}"`);
    return found;
  };
  const { job: jobFor, goals, aims } = caseNamed(name);
  const job = jobFor(checkout);
  const contestant = other && withOther ? await tryOn(other, job.ours) : undefined;
  if (!contestant && !withBaselines) return null;

  const { loops = {}, rivals = {}, bytes } = withBaselines ? job : ({} as Partial<typeof job>);
  const named = withBaselines ? Object.keys({ ...goals?.within, ...aims?.within }) : [];
  const makers: [string, Maker][] = [
    [OURS, job.ours],
    ...named.map((one): [string, Maker] => [one, job.yardsticks?.[one] ?? caseNamed(one).job(checkout).ours]),
    ...Object.entries({ ...loops, ...rivals }),
  ];
  const field = contestant ? [contestant] : [];
  for (const [name, make] of makers) field.push({ ...(await make(checkout)), name });

  const timings = race(field, await effortOf(request));
  const baselines = Object.keys({ ...loops, ...rivals }).map((one) => timings[one]);
  return {
    ours: timings[OURS],
    other: timings[OTHER],
    baseline: baselines.length > 0 ? leastBy(baselines, ({ ns }) => ns) : undefined,
    rivals: Object.keys(rivals).map((one) => timings[one]),
    yardsticks: Object.fromEntries(named.map((one) => [one, timings[one]])),
    bytes: bytes?.(checkout),
  };
}

/** `modules` are this checkout's library, and the other version's if there is one. */
export async function raceAll(
  material: Material,
  requests: Request[],
  modules: string[],
): Promise<(Result | null)[]> {
  const libraries = await Promise.all(modules.map((module) => import(module)));
  const cases = casesOf(material);
  const results = [];
  for (const request of requests) {
    try {
      results.push(await raceCase(cases, request, libraries));
    } catch (cause) {
      throw new Error(`${request.name}: ${(cause as Error).message}`, { cause });
    }
  }
  return results;
}
