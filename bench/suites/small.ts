// Calls in which the fixed cost counts, and input that is not a typed array.

import { D3_LIST, D3_TYPED, d3Loops, overD3 } from "../contestants/d3.js";
import { inBatches, library, oneByOne } from "../contestants/library.js";
import { effortFor } from "../effort.js";
import { race } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, figure, print, table, withSpread } from "../report/markdown.js";
import { goalsOverD3 } from "../report/over-d3.js";
import { ordinaryCourse, PREFIX_TARGETS, prefixOf } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

export function run(options: Options): void {
  const { name, x } = mainTable(options);
  const whole = ordinaryCourse(x, logUniformTargets(options.quick ? PAPER_TARGETS / 5 : PAPER_TARGETS));
  const course = prefixOf(whole);
  const batches = (size: number, setUp: boolean, atLeast: number) => {
    const label = `${setUp ? "one-shot, " : ""}${count(size)} targets`;
    return { contestant: inBatches(label, course, { size, setUp }), size, atLeast };
  };
  const list = library(`${count(whole.y.length)} targets in a number[]`, {
    ...whole,
    y: Array.from(whole.y),
  });
  const cases = [
    { contestant: oneByOne("one number", course), size: 1, atLeast: 2 },
    batches(16, false, 3),
    batches(256, false, 15),
    batches(100, true, 1.5),
    batches(10_000, true, 15),
    { contestant: list, size: list.targets, atLeast: 15 },
  ];

  // The d3 loop has no cost per call, so one loop over all the targets stands for it at every size.
  const timings = race(
    [...cases.map(({ contestant }) => contestant), ...d3Loops(course)],
    effortFor("small batches", options.quick ? "quick" : "careful"),
  );
  print(
    "## Small batches",
    `Log-uniform targets in ${name} (n = ${count(x.length)}), on ordinary arrays with \`out\`. Small calls work ` +
      `their way through ${count(PREFIX_TARGETS)} targets. One-shots include set-up. ${method(options.quick)}`,
    environment(["d3-array"]),
    table(
      ["case", "ns a target", "ns a call"],
      [
        ...cases.map(({ contestant: { name }, size }) => [
          name,
          withSpread(timings[name]),
          figure(timings[name].ns * size),
        ]),
        ...[D3_TYPED, D3_LIST].map((name) => [name, withSpread(timings[name]), "-"]),
      ],
    ),
    goalsOverD3(
      cases.map(({ contestant: { name }, atLeast }) => ({ name, ratios: overD3(timings, name), atLeast })),
    ),
  );
}
