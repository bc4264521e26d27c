// Shuffled targets on uneven axes.

import type { Build } from "simd-search";
import { CUBICS, cubic, flagged, linear, logLog, rational, STEPS, stepped, wrapped } from "../jobs/curves.js";
import { bilinear, birationalWithSlopes, ramp, solvingX, trilinear } from "../jobs/grids.js";
import { type Batching, batch, type Job } from "../jobs/job.js";
import { counting } from "../jobs/search.js";
import { count } from "../report/markdown.js";
import { axisOf, type Material } from "../workloads/material.js";
import { seeded } from "../workloads/random.js";
import { paperShapedTable } from "../workloads/shapes.js";
import { inRangeTargets, pointsIn } from "../workloads/targets.js";
import { irregularCube } from "../workloads/values.js";
import { type Case, described, inSection, targetsOf } from "./case.js";

const IN_PLACE: Batching = { place: "workspace" };

export function interpolationCases(material: Material): Case[] {
  const { table, surfaces } = material;
  const [[grid], targets] = [surfaces, targetsOf(material)];
  const along = (): [Float64Array, Float64Array] => [axisOf(table), inRangeTargets(axisOf(table), targets)];
  const threeWays = (work: string, size: string, job: (how: Batching, build?: Build) => Job) => [
    { name: `${work}, workspace arrays`, job: () => job(IN_PLACE) },
    {
      name: `${work}, ordinary arrays`,
      job: () => job({ rivals: ["d3", "numpy"] }),
      chart: `${work}, ${size}`,
      isInEveryEngine: work !== "histogram",
    },
    { name: `${work}, scalar, workspace arrays`, job: () => job(IN_PLACE, "scalar") },
  ];
  const [entries, cells] = [`${count(table.x.length)} entries`, `${grid.x.length} by ${grid.y.length}`];
  const about = `${count(targets)} in-range targets in ${described(table)}, and for Surface in ${grid.name} (${cells}).`;
  return inSection({ suite: "interpolation", title: "Interpolation and histograms", about }, [
    ...threeWays("histogram", entries, (how, build) => batch(counting(...along(), build), how)),
    ...threeWays("Curve", entries, (how, build) => batch(linear(...along(), build), how)),
    ...threeWays("Surface", cells, (how, build) =>
      batch(bilinear(grid, pointsIn([grid.x, grid.y], targets), build), how),
    ),
  ]);
}

/** What each method and kind of axis costs, beside straight lines. */
export function curveCases(material: Material): Case[] {
  // Without its first knot, which is 0 and has no logarithm.
  const x = paperShapedTable().slice(1);
  const y = (): Float64Array => inRangeTargets(x, targetsOf(material));
  const withNaN = (): Float64Array => {
    const random = seeded(3);
    return y().map((target) => (random() < 0.02 ? Number.NaN : target));
  };
  const LINEAR = "Curve, linear";
  const atMost = (times: number) => ({ within: { [LINEAR]: times } });
  const about =
    `${count(targetsOf(material))} in-range targets on workspace arrays, in a generated table of the paper's shape ` +
    `(n = ${x.length}). Fitting is not timed, and the spline has natural ends.`;
  return inSection({ suite: "curves", title: "Curve methods", about }, [
    { name: LINEAR, job: () => batch(linear(x, y()), IN_PLACE) },
    {
      name: `${LINEAR}, 2% NaN targets`,
      job: () => batch(linear(x, withNaN()), IN_PLACE),
      goals: atMost(1.2),
    },
    { name: `${LINEAR}, wrapped`, job: () => batch(wrapped(x, y()), IN_PLACE), goals: atMost(1.5) },
    { name: `${LINEAR}, with flags`, job: () => batch(flagged(x, y()), IN_PLACE), goals: atMost(1.5) },
    { name: `${LINEAR}, log-log`, job: () => batch(logLog(x, y()), IN_PLACE), goals: atMost(5) },
    ...STEPS.map((method) => ({
      name: `Curve, ${method}`,
      job: () => batch(stepped(method, x, y()), IN_PLACE),
      goals: atMost(1.5),
    })),
    ...CUBICS.map(
      (method): Omit<Case, "section"> => ({
        name: `Curve, ${method}`,
        job: (library) => batch(cubic(library, method, x, y()), { ...IN_PLACE, rivals: ["commons"] }),
        goals: atMost(1.5),
      }),
    ),
    { name: "Curve, rational", job: () => batch(rational(x, y()), IN_PLACE) },
  ]);
}

export function gridCases(material: Material): Case[] {
  const targets = targetsOf(material);
  // Their judges take a microsecond a point.
  const fewer = Math.min(targets, 250_000);
  const CUBE = "33 x 33 x 33 Grid, one field";
  const about =
    `In-range points on irregular axes: ${count(fewer)} on a surface, and ${count(targets)} on a Grid. ` +
    "They are on workspace arrays, but for the last row.";
  return inSection({ suite: "grids", title: "Surfaces, inverses and grids", about }, [
    ...material.surfaces.flatMap((grid) => [
      {
        name: `birational, both slopes, ${grid.name}`,
        job: () => batch(birationalWithSlopes(grid, fewer), IN_PLACE),
      },
      ...(["linear", "rational"] as const).map((method) => ({
        name: `solveX, ${method}, ${grid.name}`,
        job: () => batch(solvingX(grid, fewer, method), IN_PLACE),
        isBrisk: true,
      })),
    ]),
    { name: CUBE, job: () => batch(trilinear(irregularCube(1), targets), IN_PLACE) },
    {
      name: "33 x 33 x 33 Grid, four fields",
      job: () => batch(trilinear(irregularCube(4), targets), IN_PLACE),
      goals: { within: { [CUBE]: 2.5 } },
    },
    { name: "colour ramp, Float32Array to Uint8ClampedArray", job: () => batch(ramp(targets)) },
  ]);
}
