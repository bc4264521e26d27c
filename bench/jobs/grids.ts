// Grids of one axis and of three.

import { curveJudge } from "../judges/curves.js";
import { gridJudge } from "../judges/grids.js";
import { BLOCK, inBlocks, type Locator, locatorOf } from "../loops/blocks.js";
import { copyOf } from "../loops/copy.js";
import type { Lattice } from "../loops/grids.js";
import type { Entry } from "../measure.js";
import type { Version } from "../versions/version.js";
import { PREFIX_TARGETS } from "../workloads/course.js";
import { generate, seeded } from "../workloads/random.js";
import { series } from "../workloads/series.js";
import { inRangeTargets } from "../workloads/targets.js";
import { curveValues } from "../workloads/values.js";
import type { Job } from "./job.js";
import { placed } from "./place.js";

const SIDE = 33;
const STOPS = series("irregular", 9);

function cube(fields: number, isEven: boolean = false): Lattice {
  const axes = [1, 2, 3].map((seed) =>
    isEven ? generate(SIDE, (at) => at / (SIDE - 1)) : series("irregular", SIDE, seed),
  );
  return { axes, values: generate(SIDE ** 3 * fields, seeded(4)), fields };
}

function pointsIn({ axes }: Lattice, count: number): Float64Array[] {
  return axes.map((axis, at) => inRangeTargets(axis, count, 5 + at));
}

async function evenLocator(axis: Float64Array, y: Float64Array): Promise<Locator> {
  const intervals = new Int32Array(BLOCK);
  return { locate: (await copyOf("grids")).evenIntervals(axis, y, intervals), intervals };
}

/** On workspace arrays. */
export function cubeJob(name: string, count: number, fields: number, isEven: boolean = false): Job {
  const lattice = cube(fields, isEven);
  const { axes, values } = lattice;
  return {
    ours: {
      [name](version) {
        const [out, ...points] = placed(version, "workspace", [
          new Float64Array(count * fields),
          ...pointsIn(lattice, count),
        ]);
        const grid = new version.library.Grid(axes, values, { fields });
        return {
          targets: count,
          run: () => grid.at(points, { out }),
          judge: gridJudge(axes, values, points),
        };
      },
    },
    loops: {
      async [isEven ? "direct indexing" : "bisection"]() {
        const points = pointsIn(lattice, PREFIX_TARGETS);
        const out = new Float64Array(PREFIX_TARGETS * fields);
        const locators = await Promise.all(
          axes.map((axis, at) => (isEven ? evenLocator : locatorOf)(axis, points[at])),
        );
        const formula = (await copyOf("grids")).trilinear(
          lattice,
          points,
          locators.map(({ intervals }) => intervals),
          out,
        );
        const run = inBlocks(PREFIX_TARGETS, [...locators.map(({ locate }) => locate), formula], out);
        return { targets: PREFIX_TARGETS, run, judge: gridJudge(axes, values, points) };
      },
    },
  };
}

export function onePointJob(name: string): Job {
  const lattice = cube(3);
  const { axes, values } = lattice;
  const points = pointsIn(lattice, PREFIX_TARGETS);
  const out = new Float64Array(3);
  const entry = async (lookUp: (point: number[]) => void): Promise<Entry> => {
    const all = new Float64Array(3 * PREFIX_TARGETS);
    const pass = (await copyOf("grids")).pointByPoint(lookUp, points, out, all);
    return {
      targets: PREFIX_TARGETS,
      run: inBlocks(PREFIX_TARGETS, [pass], all),
      judge: gridJudge(axes, values, points),
    };
  };
  return {
    ours: {
      [name]({ library }) {
        const grid = new library.Grid(axes, values, { fields: 3 });
        return entry((point) => grid.at(point, { out }));
      },
    },
    loops: { "bisection, one by one": async () => entry((await copyOf("grids")).onePoint(lattice, out)) },
  };
}

const pixelsFor = (count: number): Float32Array => new Float32Array(inRangeTargets(STOPS, count));

/** From a Float32Array into a Uint8ClampedArray. */
export function rampJob(name: string, count: number): Job {
  const lattice = {
    axes: [STOPS],
    values: generate(4 * STOPS.length, seeded(4)).map((share) => 255 * share),
    fields: 4,
  };
  const { axes, values } = lattice;
  return {
    ours: {
      [name]({ library }) {
        const [y, out] = [pixelsFor(count), new Uint8ClampedArray(4 * count)];
        const grid = new library.Grid(axes, values, { fields: 4 });
        return { targets: count, run: () => grid.at([y], { out }), judge: gridJudge(axes, values, [y], 0.5) };
      },
    },
    loops: {
      async bisection() {
        const [y, out] = [pixelsFor(PREFIX_TARGETS), new Uint8ClampedArray(4 * PREFIX_TARGETS)];
        const { locate, intervals } = await locatorOf(STOPS, y);
        const paint = (await copyOf("grids")).ramp(lattice, y, intervals, out);
        return {
          targets: y.length,
          run: inBlocks(y.length, [locate, paint], out),
          judge: gridJudge(axes, values, [y], 0.5),
        };
      },
    },
  };
}

/** One field of the ramp's targets, into a Float64Array. */
export function rampCurve({ library }: Version, count: number): Entry {
  const [y, values, out] = [pixelsFor(count), curveValues(STOPS.length), new Float64Array(count)];
  const curve = new library.Curve(STOPS, values);
  return {
    targets: count,
    run: () => curve.at(y, { out }),
    judge: curveJudge(STOPS, values, Float64Array.from(y)),
  };
}
