// The time that the package takes before its first answer, in a new process.

import type { Section } from "../cases/case.js";
import { STEPS, startOnce, starts } from "../cases/startup.js";
import { summarise } from "../measure.js";
import type { Options } from "../options.js";
import type { Row } from "../report/results.js";
import { checkout, type Version } from "../versions/version.js";

const section: Section = {
  suite: "startup",
  title: "Start-up",
  about: "A new process loads the package, builds a table of 111 entries and searches it.",
  unit: "ms",
};

export function rowsOf({ quick }: Options, other?: Version): Row[] {
  const versions = other ? [checkout, other] : [checkout];
  return Object.entries(starts).flatMap(([way, start]) => {
    const rounds = Array.from({ length: quick ? 2 : 21 }, () => versions.map((one) => startOnce(one, start)));
    return STEPS.map((step, at): Row => {
      const [ours, before] = versions.map((_, side) => summarise(rounds.map((round) => round[side][at])));
      return { section, name: `start-up, ${way}, ${step}`, cell: [way, step], ours, other: before };
    });
  });
}
