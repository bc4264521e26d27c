// Heat maps, and statistics for each bin.

import { bars, indexing, means, summary, tallying } from "../jobs/bins.js";
import { batch } from "../jobs/job.js";
import { count } from "../report/markdown.js";
import type { Material } from "../workloads/material.js";
import { evenAxis, resampled, series } from "../workloads/series.js";
import { type Case, inSection, targetsOf } from "./case.js";

export function binCases(material: Material): Case[] {
  const points = targetsOf(material);
  const edges = {
    even: [evenAxis(101), evenAxis(101, 10)],
    uneven: [series("irregular", 101, 1), series("irregular", 101, 2)],
  };
  const about =
    `${count(points)} in-range points on ordinary arrays, shuffled but for the last row. ` +
    "A summary is the default statistics: count, sum, mean, min and max.";
  return inSection({ suite: "bins", title: "Bins", about }, [
    ...Object.entries(edges).flatMap(([spacing, axes]) => {
      const isEven = spacing === "even";
      return [
        { name: `index in 100 x 100 ${spacing} bins`, job: () => batch(indexing(axes, points)) },
        {
          name: `count in 100 x 100 ${spacing} bins`,
          job: () => batch(tallying(axes, points)),
          goals: { overLoop: isEven ? 1.2 : 3.5 },
          isInEveryEngine: isEven,
        },
        {
          name: `summary in 100 ${spacing} bins`,
          job: () => batch(summary(axes[0], points)),
          goals: { overLoop: isEven ? 1.4 : 3.5 },
        },
        {
          name: `mean in 100 ${spacing} bins`,
          job: () => batch(means(axes[0], points), { rivals: ["d3"] }),
          chart: isEven ? "mean in each of 100 even bins" : undefined,
        },
      ];
    }),
    {
      name: "first, min, max and last of an ascending series, in 1,000 bins",
      job: () => batch(bars(evenAxis(1001), resampled("irregular", points))),
      goals: { overLoop: 1 },
    },
  ]);
}
