// A curve's slope, integral and inverse, each beside `at` on the same curve.

import { calculus, type Method, type Operation } from "../jobs/calculus.js";
import { cubic, linear } from "../jobs/curves.js";
import { batch, type Job, type Library } from "../jobs/job.js";
import { count } from "../report/markdown.js";
import { axisOf, type Material } from "../workloads/material.js";
import { inRangeTargets } from "../workloads/targets.js";
import { type Case, described, inSection, targetsOf } from "./case.js";

export function calculusCases(material: Material): Case[] {
  const { table } = material;
  const targets = targetsOf(material);
  const caseOf = (operation: Operation, method: Method, timesAt?: number) => ({
    name: `${operation}, ${method} Curve`,
    job(library: Library): Job {
      const x = axisOf(table);
      const y = inRangeTargets(x, targets);
      const at = batch(method === "linear" ? linear(x, y) : cubic(library, method, x, y));
      return { ...batch(calculus(library, operation, method, x, targets)), yardsticks: { at: at.ours } };
    },
    goals: { within: timesAt ? { at: timesAt } : undefined },
  });
  const about = `${count(targets)} in-range targets, ranges or values on ordinary arrays, in ${described(table)}.`;
  return inSection({ suite: "calculus", title: "Slope, integral and inverse", about }, [
    caseOf("slope", "linear"),
    caseOf("slope", "pchip"),
    caseOf("integral", "linear", 3.5),
    caseOf("integral", "pchip"),
    caseOf("solve", "linear", 2),
    caseOf("solve", "pchip", 10),
  ]);
}
