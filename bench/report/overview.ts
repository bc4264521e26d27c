// The README's chart: the library and d3, each against the tuned plain loop.

import { targetsOf } from "../cases/case.js";
import type { Material } from "../workloads/material.js";
import { barChart } from "./charts.js";
import { speedUpOf } from "./goals.js";
import { count } from "./markdown.js";
import type { Row } from "./results.js";

export function overview(rows: readonly Row[], material: Material): string {
  const points = rows
    .filter(({ chart }) => chart)
    .sort((a, b) => speedUpOf(b) - speedUpOf(a))
    .flatMap((row) => {
      const { chart: at = "", rivals = [] } = row;
      const d3 = rivals.filter(({ name }) => name.startsWith("d3"));
      return [
        { series: "simd-search", at, value: speedUpOf(row) },
        ...d3.map((ours) => ({ series: "d3", at, value: speedUpOf({ ...row, ours }) })),
      ];
    });
  const caption = {
    title: "Speed beside a tuned JavaScript loop for each job",
    subtitle:
      `${count(targetsOf(material))} numbers, shuffled and in uneven tables unless a label says otherwise. ` +
      `Ordinary arrays, in Node ${Number.parseInt(process.versions.node, 10)}.`,
  };
  return barChart(caption, points, "times as fast as the tuned loop (more is better)", "tuned loop: 1x");
}
