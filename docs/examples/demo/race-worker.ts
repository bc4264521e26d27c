// Runs one race with the benchmark's own harness, which checks every answer.

import { bisectRight } from "d3-array";
import { library } from "../../../bench/contestants/library.js";
import { rankJudge } from "../../../bench/judges/search.js";
import { race, stopwatch, type Timing } from "../../../bench/measure.js";
import { prefixOf, workspaceCourse } from "../../../bench/workloads/course.js";
import { type Shape, shapedTable } from "../../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";

export interface Entry {
  shape: Shape;
  entries: number;
  targets: number;
}

export type Report = { progress: number } | { timings: Timing[] };

const report = (message: Report): void => postMessage(message);

function d3Loop(x: number[], y: Float64Array, out: Int32Array): Int32Array {
  for (let at = 0; at < y.length; at++) out[at] = bisectRight(x, y[at]);
  return out;
}

addEventListener("message", ({ data: { shape, entries, targets } }: MessageEvent<Entry>) => {
  const x = shapedTable(shape, entries);
  const course = workspaceCourse(x, inRangeTargets(x, targets));
  const { y, out } = prefixOf(course);
  const list = Array.from(x);
  const timings = race(
    [
      library("SIMD", course, { build: "simd" }),
      library("scalar", course, { build: "scalar" }),
      { name: "d3", targets: y.length, run: () => d3Loop(list, y, out), judge: rankJudge(x, y) },
    ],
    // Browsers may round their clocks to a millisecond, so a sample lasts many.
    {
      rounds: 5,
      seconds: 0.06,
      clock: stopwatch,
      onProgress: (done, total) => report({ progress: done / total }),
    },
  );
  report({ timings: Object.values(timings) });
});
