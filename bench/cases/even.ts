// Evenly spaced axes, which nobody bisects, and rasters with holes.

import { linear } from "../jobs/curves.js";
import { bilinear, trilinear } from "../jobs/grids.js";
import { batch, type Job } from "../jobs/job.js";
import { counting, searching } from "../jobs/search.js";
import { count } from "../report/markdown.js";
import type { Material } from "../workloads/material.js";
import { generate } from "../workloads/random.js";
import { evenAxis } from "../workloads/series.js";
import { inRangeTargets, pointsIn } from "../workloads/targets.js";
import { latticeOn, withHole } from "../workloads/values.js";
import { type Case, inSection, targetsOf } from "./case.js";

export function evenCases(material: Material): Case[] {
  const targets = targetsOf(material);
  const tenths = (): [Float64Array, Float64Array] => [
    evenAxis(101, 10),
    inRangeTargets(evenAxis(101, 10), targets),
  ];
  const scanlines = (): Float64Array[] => {
    const side = Math.ceil(Math.sqrt(targets));
    const centre = (pixel: number): number => (pixel + 0.5) / side;
    return [
      generate(targets, (at) => centre(Math.floor(at / side))),
      generate(targets, (at) => centre(at % side)),
    ];
  };
  const surface = (x: Float64Array, hole: number, points = pointsIn([x, x], targets)): Job =>
    batch(bilinear({ x, y: x, values: withHole(latticeOn([x, x]).values, 2, hole) }, points), {
      rivals: ["d3"],
    });
  const cube = (hole: number): Job => {
    const lattice = latticeOn([33, 33, 33].map((side) => evenAxis(side)));
    return batch(trilinear({ ...lattice, values: withHole(lattice.values, 3, hole) }, targets));
  };
  const plain = ({ ours, loops }: Job): Job => ({ ours, loops });
  const [SURFACE, CUBE] = ["even Surface, 257 x 257", "even Grid, 33 x 33 x 33"];
  const about =
    `${count(targets)} in-range points on ordinary arrays, shuffled unless the row says otherwise. ` +
    "A hole is one round region of NaN, which takes 30% of the values.";
  return inSection({ suite: "even", title: "Even axes", about }, [
    { name: "even search, 101 tenths", job: () => batch(searching(...tenths())) },
    { name: "even histogram, 101 tenths", job: () => batch(counting(...tenths())) },
    {
      name: "even Curve, 101 tenths",
      job: () => batch(linear(...tenths()), { rivals: ["d3"] }),
      chart: "Curve, 101 even entries",
    },
    {
      name: SURFACE,
      job: () => surface(evenAxis(257), 0),
      goals: { overRelease: 1.3 },
      chart: "Surface, 257 by 257, even",
      isInEveryEngine: true,
    },
    { name: `${SURFACE}, in tenths`, job: () => plain(surface(evenAxis(257, 25.6), 0)) },
    { name: `${SURFACE}, along scanlines`, job: () => plain(surface(evenAxis(257), 0, scanlines())) },
    {
      name: `${SURFACE}, with a hole`,
      job: () => plain(surface(evenAxis(257), 0.3)),
      goals: { within: { [SURFACE]: 2 } },
    },
    { name: CUBE, job: () => cube(0), goals: { overRelease: 1.3 } },
    { name: `${CUBE}, with a hole`, job: () => cube(0.3), goals: { within: { [CUBE]: 2 } } },
  ]);
}
