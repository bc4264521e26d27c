// How hard a race in Node is run: its clock, its rounds and its progress line.

import Benchmark from "benchmark";
import type { Clock, Effort } from "./measure.js";
import { progress } from "./report/progress.js";

/** One sample by benchmark.js, which makes an untimed call first. That refills the caches after a rival's turn. */
const benchmarkClock: Clock = (call, calls) => {
  const benchmark = new Benchmark(call, {
    initCount: calls,
    minTime: Number.MIN_VALUE,
    minSamples: 1,
    maxTime: -1,
  }).run();
  if (benchmark.error) throw benchmark.error;
  return benchmark.stats.mean * calls;
};

export const PACES = {
  /** For a race whose ratios are quoted. */
  careful: { rounds: 25, seconds: 0.01 },
  /** For a race of many contestants. */
  steady: { rounds: 15, seconds: 0.005 },
  /** For one of the many races of a sweep. */
  brisk: { rounds: 7, seconds: 0.005 },
  /** For a sweep of the study, whose slowest contestants take far longer than a sample. */
  sparing: { rounds: 5, seconds: 0.01 },
  /** For a first look. */
  quick: { rounds: 3, seconds: 0.005 },
  /** Enough to rank contestants roughly, or to prove that they run. */
  once: { rounds: 1, seconds: 0.002 },
};

export type Pace = keyof typeof PACES;

export function effortFor(label: string, pace: Pace): Effort {
  return { ...PACES[pace], clock: benchmarkClock, onProgress: progress(label) };
}
