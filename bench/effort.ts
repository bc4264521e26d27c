// How hard a race in Node is run: its clock and its progress line.

import Benchmark from "benchmark";
import { type Clock, type Effort, PACES, type Pace } from "./measure.js";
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

export function effortFor(label: string, pace: Pace): Effort {
  return { ...PACES[pace], clock: benchmarkClock, onProgress: progress(label) };
}
