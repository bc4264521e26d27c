// Moving a raster or a volume onto another grid, and the cubic method at scattered points.

import { bilinear } from "../jobs/grids.js";
import { batch, type Job } from "../jobs/job.js";
import { bicubic, resampling } from "../jobs/rasters.js";
import { count } from "../report/markdown.js";
import type { Material } from "../workloads/material.js";
import { evenAxis } from "../workloads/series.js";
import { pointsIn } from "../workloads/targets.js";
import { type Grid, type Lattice, latticeOn, withHole } from "../workloads/values.js";
import { type Case, inSection, targetsOf } from "./case.js";

export function rasterCases(material: Material): Case[] {
  const { quick, surfaces } = material;
  const side = quick ? 64 : 512;
  const square = (length: number, fields?: number): Lattice =>
    latticeOn([evenAxis(length), evenAxis(length)], fields);
  const holed = ({ values, ...rest }: Lattice): Lattice => ({ ...rest, values: withHole(values, 2, 0.3) });
  const image = ({ values, ...rest }: Lattice): Lattice => ({
    ...rest,
    values: values.map((share) => Math.floor(256 * share)),
  });
  const sizes = (from: number, to: number, axes: number = 2): string => `${from}^${axes} to ${to}^${axes}`;
  const resampled = (["linear", "cubic"] as const).flatMap((method) => {
    const enlarged = `resample, ${method}, ${sizes(side, 2 * side)}`;
    const [volume, finer] = quick ? [16, 32] : [50, 100];
    return [
      {
        name: enlarged,
        job: () => resampling(square(side), method, 2 * side),
        goals: method === "cubic" ? { overLoop: 2 } : { overLoop: 1.5, within: { at: 1 / 2.5 } },
        chart: method === "cubic" ? "cubic resample, even raster" : undefined,
        isInEveryEngine: method === "cubic",
      },
      {
        name: `${enlarged}, with a hole`,
        job: () => resampling(holed(square(side)), method, 2 * side),
        goals: { within: { [enlarged]: 1.5 } },
      },
      {
        name: `resample, ${method}, ${sizes(4 * side, side / 2)}`,
        job: () => resampling(square(4 * side), method, side / 2),
      },
      {
        name: `resample, ${method}, ${sizes(volume, finer, 3)}`,
        job: () =>
          resampling(latticeOn([volume, volume, volume].map((length) => evenAxis(length))), method, finer),
      },
    ];
  });

  const points = Math.min(targetsOf(material), 250_000);
  const scattered = (grid: Grid): Job => {
    const given = pointsIn([grid.x, grid.y], points);
    return { ...batch(bicubic(grid, given)), yardsticks: { linear: batch(bilinear(grid, given)).ours } };
  };
  const goals = { overLoop: 2, within: { linear: 4 } };
  return [
    ...inSection(
      {
        suite: "resample",
        title: "Resampling",
        about:
          "Even axes, and ordinary arrays with `out`. A hole is one round region of NaN, which takes 30% of the values.",
        unit: "ns a pixel",
      },
      [
        ...resampled,
        {
          name: `resample, linear, ${sizes(side / 2, side)}, four fields into bytes`,
          job: () => resampling(image(square(side / 2, 4)), "linear", side),
        },
      ],
    ),
    ...inSection(
      {
        suite: "resample",
        title: "The cubic on a Surface",
        about: `${count(points)} shuffled points on ordinary arrays.`,
      },
      [
        {
          name: "cubic Surface, even, 257 x 257",
          job: () => scattered({ x: evenAxis(257), y: evenAxis(257), values: square(257).values }),
          goals,
        },
        { name: `cubic Surface, ${surfaces[0].name}`, job: () => scattered(surfaces[0]), goals },
      ],
    ),
  ];
}
