// Resampling, and the cubic method on a Surface. Axes ascend, and targets are in range.

import type { Surface } from "simd-search";
import { cubicGridJudge, type RasterMethod, resampleJudge } from "../judges/rasters.js";
import { isEven } from "../loops/axes.js";
import { copyOf } from "../loops/copy.js";
import type { Answers, Entry } from "../measure.js";
import { generate } from "../workloads/random.js";
import type { Grid, Lattice } from "../workloads/values.js";
import { floats, type Job, type Loop, located, type Work } from "./job.js";

export function bicubic(grid: Grid, points: Float64Array[]): Work<Surface> {
  const { x, y, values } = grid;
  const arithmetic: Loop = async (points, out) => [(await copyOf("rasters")).evenBicubic(grid, points, out)];
  const bisection = located([x, y], async (...given) => (await copyOf("rasters")).bicubic(grid, ...given));
  return {
    inputs: points,
    output: floats,
    table: ({ Surface }) => new Surface(x, y, values, { method: "cubic" }),
    call: (surface, [xs, ys], out) => surface.at(xs, ys, { out }),
    judge: (points) => cubicGridJudge({ axes: [x, y], values, fields: 1 }, points),
    loops: [x, y].every(isEven) ? { arithmetic } : { bisection },
  };
}

type Output = Float64Array | Uint8ClampedArray;

/** A pass for each axis, from the last. Its weights are worked out beforehand, and it skips rows that no target needs. */
async function passesOf(
  { axes, values, fields }: Lattice,
  method: RasterMethod,
  targets: Float64Array[],
  out: Output,
) {
  const { tapsOf, mend } = await copyOf("rasters");
  const taps = axes.map((axis, at) => tapsOf(axis, targets[at], method === "cubic"));
  const drawnOn = new Set(
    [...taps[0].firsts].flatMap((first) => (taps[0].isCubic ? [0, 1, 2, 3] : [0, 1]).map((k) => first + k)),
  );
  const passes: (() => void)[] = [];
  let [source, width] = [values, fields];
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    const [before, after] = [width * axes[axis].length, width * targets[axis].length];
    const slabs = source.length / before;
    const result = (axis === 0 ? out : floats(slabs * after)) as Float64Array;
    const loops = await copyOf("rasters");
    const stretch = fields === 4 ? loops.stretchPixels : loops.stretch;
    const step =
      axis === axes.length - 1
        ? stretch(taps[axis], source, result)
        : loops.blend(taps[axis], width, source, result);
    const needed = [...Array(slabs).keys()].filter(
      (slab) => axis === 0 || drawnOn.has(Math.floor((slab * axes[0].length) / slabs)),
    );
    passes.push(() => {
      for (const slab of needed) step(slab * before, slab * after);
    });
    [source, width] = [result, after];
  }
  if (method === "cubic" && values.some(Number.isNaN))
    passes.push(
      mend(
        axes.map((axis, at) => tapsOf(axis, targets[at], false)),
        axes[1].length,
        values,
        source,
      ),
    );
  return passes;
}

/** Onto the centres of `side` pixels along each axis, which runs from 0 to 1. Four fields go into bytes. */
export function resampling(lattice: Lattice, method: RasterMethod, side: number): Job {
  const { axes, values, fields } = lattice;
  const targets = axes.map(() => generate(side, (pixel) => (pixel + 0.5) / side));
  const count = side ** axes.length;
  const output = (): Output => (fields === 4 ? new Uint8ClampedArray(4 * count) : floats(count));
  const entryOf = (run: () => Answers): Entry => ({
    targets: count,
    run,
    judge: resampleJudge(lattice, method, targets, fields === 4 ? 0.5 : 0),
  });
  const [[x, y], [xs, ys]] = [axes, targets];
  return {
    ours({ Surface, Grid }) {
      const out = output();
      if (axes.length === 2 && fields === 1) {
        const surface = new Surface(x, y, values, { method });
        return entryOf(() => surface.resample(xs, ys, { out }));
      }
      const grid = new Grid(axes, values, { method, fields });
      return entryOf(() => grid.resample(targets, { out }));
    },
    loops: {
      async "a pass for each axis"() {
        const out = output();
        const passes = await passesOf(lattice, method, targets, out);
        return entryOf(() => {
          for (const pass of passes) pass();
          return out;
        });
      },
    },
    yardsticks: {
      at({ Surface }) {
        const [surface, out] = [new Surface(x, y, values, { method }), output()];
        const [allX, allY] = [
          generate(count, (at) => xs[Math.floor(at / side)]),
          generate(count, (at) => ys[at % side]),
        ];
        return entryOf(() => surface.at(allX, allY, { out }));
      },
    },
  };
}
