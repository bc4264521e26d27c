// The batch-size race. It needs nothing of Node, so that every engine can run a bundle of it.

import * as library from "simd-search";
import { algorithmsFor } from "../contestants/algorithms.js";
import { inBatches } from "../loops/calls.js";
import { type Effort, race, stopwatch, type Timings } from "../measure.js";
import { ordinaryCourse } from "../workloads/course.js";
import { logUniformTargets } from "../workloads/targets.js";

export interface BatchRace {
  x: ArrayLike<number>;
  size: number;
  /** The fewest targets that the calls work their way through. */
  pool: number;
  setUp: boolean;
}

/** Every algorithm and "auto", in the SIMD build, on ordinary arrays. */
export function raceBatches({ x, size, pool, setUp }: BatchRace, effort: Effort): Timings {
  const course = ordinaryCourse(Float64Array.from(x), logUniformTargets(Math.max(size, pool)));
  const field = [...algorithmsFor(x.length), "auto" as const].map((algorithm) => ({
    name: algorithm,
    ...inBatches(library, course, { size, setUp, algorithm, build: "simd" }),
  }));
  return race(field, effort);
}

/** What an engine is asked to do. Being on a plain clock, it is timed alike in all of them. */
export function runInEngine(races: BatchRace[], rounds: number, seconds: number): Timings[] {
  const measure = (batches: BatchRace): Timings =>
    raceBatches(batches, { rounds, seconds, clock: stopwatch });
  // Thrown away: the engine is still starting up, and compiling.
  measure(races[0]);
  return races.map(measure);
}
