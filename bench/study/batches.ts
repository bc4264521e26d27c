// The batch-size race. It needs nothing of Node, so that every engine can run a bundle of it.

import { SortedTable, search } from "simd-search";
import { algorithmsFor } from "../contestants/algorithms.js";
import { lowboundJudge } from "../judges/search.js";
import { type Effort, race, stopwatch, type Timings } from "../measure.js";
import { batchesOf, ordinaryCourse, prefixOf } from "../workloads/course.js";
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
  const batches = batchesOf(course, size);
  const { x: knots, y: targets, out: answers } = prefixOf(course, batches.length * size);
  const field = [...algorithmsFor(x.length), "auto" as const].map((algorithm) => {
    const table = new SortedTable(knots, { algorithm, build: "simd" });
    const oneShots = (): Int32Array => {
      for (const { y, out } of batches) search(knots, y, { out, algorithm, build: "simd" });
      return answers;
    };
    const calls = (): Int32Array => {
      for (const { y, out } of batches) table.search(y, { out });
      return answers;
    };
    const judge = lowboundJudge(knots, targets);
    return { name: algorithm, targets: targets.length, run: setUp ? oneShots : calls, judge };
  });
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
