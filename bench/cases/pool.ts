// Calls that are made both directly and through a pool of workers.

import type { SearchPool } from "simd-search/pool";
import { type Place, placed } from "../jobs/job.js";
import type { Answers, Sampler } from "../measure.js";
import type { Version } from "../versions/version.js";
import { generate } from "../workloads/random.js";
import { paperShapedTable, shapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

export const WORKERS = 2;
export const POOL_PLACES: readonly Place[] = ["shared workspace", "ordinary"];

const SAMPLE_MILLISECONDS = 10;

/** One call, made in either way on the same arrays. */
interface Pair {
  direct(): Answers;
  pooled(pool: SearchPool): Promise<Answers>;
}

/** Makes arrays for `most` targets, and then calls on any number of them. */
type PoolJob = (version: Version, place: Place, most: number) => (length: number) => Pair;

const surfacePoints: PoolJob = (version, place, most) => {
  const [x, y] = [paperShapedTable(), shapedTable("logarithmic", 78)];
  const surface = new version.library.Surface(x, y, generate(x.length * y.length, Math.sin));
  const arrays = placed(version.library, place, [
    inRangeTargets(x, most, 1),
    inRangeTargets(y, most, 2),
    new Float64Array(most),
  ]);
  return (length) => {
    const [xs, ys, out] = arrays.map((array) => array.subarray(0, length));
    return { direct: () => surface.at(xs, ys, { out }), pooled: (pool) => pool.at(surface, xs, ys, { out }) };
  };
};

function searchIn(table: () => Float64Array): PoolJob {
  return (version, place, most) => {
    const x = table();
    const sorted = new version.library.SortedTable(x);
    const [allY, allOut] = placed(version.library, place, [inRangeTargets(x, most), new Int32Array(most)]);
    return (length) => {
      const [y, out] = [allY.subarray(0, length), allOut.subarray(0, length)];
      return { direct: () => sorted.search(y, { out }), pooled: (pool) => pool.search(sorted, y, { out }) };
    };
  };
}

export const poolJobs: Record<string, PoolJob> = {
  "Surface, 111 by 78": surfacePoints,
  "search, n = 111": searchIn(paperShapedTable),
  "search, n = 1,000,000": searchIn(() => shapedTable("uniform", 1_000_000)),
};

/** In nanoseconds a target. A direct call is awaited too, which costs under a microsecond. */
function samplerOf(call: () => unknown, length: number): Sampler {
  return async () => {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      await call();
      const elapsed = performance.now() - start;
      if (elapsed >= SAMPLE_MILLISECONDS) return (1e6 * elapsed) / (calls * length);
    }
  };
}

/** Throws unless the two calls give the same answers. */
export async function samplersOf(
  { direct, pooled }: Pair,
  pool: SearchPool,
): Promise<Record<keyof Pair, Sampler>> {
  const expected = direct().slice();
  direct().fill(-1);
  const wrong = (await pooled(pool)).findIndex((answer: number, at: number) => answer !== expected[at]);
  if (wrong >= 0) throw new Error(`the pool gave a wrong answer at index ${wrong}`);
  return {
    direct: samplerOf(direct, expected.length),
    pooled: samplerOf(() => pooled(pool), expected.length),
  };
}
