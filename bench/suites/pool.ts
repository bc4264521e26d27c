// Two workers against one thread, and the batch size from which they pay.

import { SortedTable, Surface, Workspace } from "simd-search";
import { SearchPool } from "simd-search/pool";
import { type Answers, summarise, type Timing } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { progress } from "../report/progress.js";
import { generate } from "../workloads/random.js";
import { paperShapedTable, shapedTable } from "../workloads/shapes.js";
import { inRangeTargets } from "../workloads/targets.js";

const WORKERS = 2;
const LONG_TABLE = 1_000_000;
const SAMPLE_MILLISECONDS = 20;

type Memory = Pick<Workspace, "float64" | "int32">;

/** One call, made in either way on the same arrays. */
interface Pair {
  direct(): Answers;
  pooled(): Promise<Answers>;
}

type Workload = (pool: SearchPool, memory: Memory, most: number) => (length: number) => Pair;

function filled(memory: Memory, values: Float64Array): Float64Array {
  const array = memory.float64(values.length);
  array.set(values);
  return array;
}

const surfacePoints: Workload = (pool, memory, most) => {
  const [x, y] = [paperShapedTable(), shapedTable("logarithmic", 78)];
  const surface = new Surface(x, y, generate(x.length * y.length, Math.sin));
  const [allXs, allYs] = [x, y].map((axis, seed) => filled(memory, inRangeTargets(axis, most, seed)));
  const allOut = memory.float64(most);
  return (length) => {
    const [xs, ys, out] = [allXs, allYs, allOut].map((array) => array.subarray(0, length));
    return { direct: () => surface.at(xs, ys, { out }), pooled: () => pool.at(surface, xs, ys, { out }) };
  };
};

function searchIn(x: Float64Array): Workload {
  return (pool, memory, most) => {
    const sorted = new SortedTable(x);
    const [allY, allOut] = [filled(memory, inRangeTargets(x, most)), memory.int32(most)];
    return (length) => {
      const [y, out] = [allY.subarray(0, length), allOut.subarray(0, length)];
      return { direct: () => sorted.search(y, { out }), pooled: () => pool.search(sorted, y, { out }) };
    };
  };
}

/** Nanoseconds a target. A direct call is awaited too, which costs under a microsecond. */
async function sample(call: () => unknown, length: number): Promise<number> {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    await call();
    const elapsed = performance.now() - start;
    if (elapsed >= SAMPLE_MILLISECONDS) return (1e6 * elapsed) / (calls * length);
  }
}

/** The timings of the direct and the pooled call, sampled in turn. Throws unless their answers agree. */
async function racePair({ direct, pooled }: Pair, rounds: number): Promise<Pick<Timing, "ns" | "spread">[]> {
  const expected = direct().slice();
  direct().fill(-1);
  const wrong = (await pooled()).findIndex((answer: number, at: number) => answer !== expected[at]);
  if (wrong >= 0) throw new Error(`the pool gave a wrong answer at index ${wrong}`);
  const samples: number[][] = [[], []];
  for (let round = 0; round <= rounds; round++) {
    samples[0].push(await sample(direct, expected.length));
    samples[1].push(await sample(pooled, expected.length));
  }
  // The first round warms up.
  return samples.map((taken) => summarise(taken.slice(1)));
}

export async function run({ quick }: Options): Promise<void> {
  const lengths = quick ? [1e4, 1e6] : [1e3, 1e4, 3e4, 1e5, 3e5, 1e6, 1e7];
  const most = Math.max(...lengths);
  const workloads: Record<string, Workload> = {
    "Surface, 111 by 78": surfacePoints,
    "search, n = 111": searchIn(paperShapedTable()),
    [`search, n = ${count(LONG_TABLE)}`]: searchIn(shapedTable("uniform", LONG_TABLE)),
  };
  const memories: Record<string, () => Memory> = {
    "shared workspace": () => new Workspace({ bytes: 24 * most, shared: true }),
    ordinary: () => ({
      float64: (length) => new Float64Array(length),
      int32: (length) => new Int32Array(length),
    }),
  };

  const report = progress("pool");
  const pool = new SearchPool({ workers: WORKERS });
  const rows = [];
  for (const [arrays, memory] of Object.entries(memories)) {
    for (const [name, workload] of Object.entries(workloads)) {
      const pairOf = workload(pool, memory(), most);
      const timings = [];
      for (const length of lengths)
        timings.push(await racePair(pairOf(length), quick ? 2 : length < most ? 5 : 21));
      const gains = timings.map(([direct, pooled]) => direct.ns / pooled.ns);
      rows.push({ labels: [name, arrays], longest: timings[timings.length - 1], gains });
      report(rows.length, Object.keys(memories).length * Object.keys(workloads).length);
    }
  }
  await pool.close();

  print(
    "## Pool",
    `${WORKERS} warm workers against a direct call on the same arrays, with in-range targets. ${method(quick)}`,
    environment(),
    `Nanoseconds a target, for ${count(most)} targets:`,
    table(
      ["work", "arrays", "one thread", "pool"],
      rows.map(({ labels, longest }) => [...labels, ...longest.map(withSpread)]),
    ),
    "The pool's speed over one thread's, by batch size:",
    table(
      ["work", "arrays", ...lengths.map(count)],
      rows.map(({ labels, gains }) => [...labels, ...gains.map(times)]),
    ),
    goalTable([
      {
        name: `${count(most)} Surface points in a shared workspace, over one thread`,
        measured: rows[0].gains[lengths.length - 1],
        atLeast: 1.5,
      },
    ]),
  );
}
