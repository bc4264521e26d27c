// `npm run bench`

import { parseArgs } from "node:util";
import { MAX_KNOTS } from "../assembly/core/protocol.js";
import { command, TABLE_FLAGS, TABLE_USAGE, tableFrom, userPath } from "./command.js";
import { CASE_SUITES, type Options, OWN_SUITES, RELEASE, type Suite } from "./options.js";
import { shapes } from "./workloads/shapes.js";

const SUITES = {
  ...CASE_SUITES,
  ...OWN_SUITES,
  all: "those but engines, beside the release too: every goal, and every case that has become slower",
  against: "the same cases, with only this checkout and another commit in the race",
  chart: "a few cases, as the README's chart",
  study: "the paper's study, as JSON, Markdown and SVG charts",
};

const WITH_ROWS = Object.keys({ ...CASE_SUITES, ...OWN_SUITES }) as Suite[];
const ALL: Suite[] = WITH_ROWS.filter((name) => name !== "engines");
const OF_CASES = [...Object.keys(CASE_SUITES), "all", "against"];
const SWEEPS = ["shapes", "one-shots", "all", "against"];

/** The flags that only some suites take. */
const SUITE_FLAGS: Record<string, string[]> = {
  case: OF_CASES,
  list: OF_CASES,
  engine: [...OF_CASES, "engines"],
  commit: [...WITH_ROWS, "all", "against"],
  shape: SWEEPS,
  size: SWEEPS,
  only: ["against"],
  out: ["study", "chart"],
};

const USAGE = `Usage: npm run bench -- [SUITE...] [FLAG...]

${Object.entries(SUITES)
  .map(([name, about]) => `  ${name.padEnd(15)}${about}`)
  .join("\n")}

  --quick        fewer targets, samples and cases: it checks the answers, and its figures are rough
${TABLE_USAGE}
  --case TEXT    only the case of this name, or else those whose names hold it; may be repeated
  --list         print the cases' names, and race nothing
  --engine NAME  race the cases in chromium, firefox or bun, or in the Node at this path
  --commit REV   the version to race beside this one (default ${RELEASE}, the latest release)
  --shape A,B    shapes, one-shots: only these shapes; "real" stands for the tables from files
  --size N,M     shapes, one-shots: only these lengths
  --only A,B     against: only these suites
  --out DIR      study, chart: where to write (default build/study)
  --write        put the figures into the README, docs/performance.md and docs/figures

SIMD_SEARCH_TABLES and SIMD_SEARCH_SURFACES name folders of real data.
CHROMIUM_PATH, FIREFOX_PATH and BUN_PATH name engines that are not on PATH.`;

const FLAGS = {
  quick: { type: "boolean" },
  ...TABLE_FLAGS,
  case: { type: "string", multiple: true },
  list: { type: "boolean" },
  engine: { type: "string" },
  shape: { type: "string" },
  size: { type: "string" },
  commit: { type: "string" },
  only: { type: "string" },
  out: { type: "string" },
  write: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

function oneOf<Name extends string>(what: string, names: readonly Name[], given: string): Name {
  if (names.includes(given as Name)) return given as Name;
  throw new Error(`${what}: expected one of ${names.join(", ")}, got "${given}"`);
}

function sizeFrom(given: string): number {
  const size = Number(given);
  if (Number.isInteger(size) && size >= 2 && size <= MAX_KNOTS) return size;
  throw new Error(`--size: expected a whole number from 2 to ${MAX_KNOTS}, got "${given}"`);
}

function checkFlags(flags: readonly string[], names: readonly string[]): void {
  for (const flag of flags) {
    const takers = SUITE_FLAGS[flag];
    if (takers && !takers.some((suite) => names.includes(suite)))
      throw new Error(`--${flag}: only the ${takers.join(" or ")} suite takes it`);
  }
  if (!flags.includes("write")) return;
  const unfitFlags = ["quick", "table", "commit", "out", ...(names.join() === "engines" ? [] : ["engine"])];
  const unfit = [
    ...flags.filter((flag) => unfitFlags.includes(flag)).map((flag) => `--${flag}`),
    ...names.filter((name) => name === "against" || name === "chart"),
  ];
  if (unfit.length > 0)
    throw new Error(`--write: the manual takes the figures of a standard run, so leave out ${unfit[0]}`);
}

await command(USAGE, async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: FLAGS });
  if (values.help) return console.log(USAGE);
  const asked = positionals.map((name) => oneOf("suite", Object.keys(SUITES), name));
  const names = asked.length > 0 ? asked : values.case || values.list ? ["all"] : ["search"];
  checkFlags(Object.keys(values), names);
  const options: Options = {
    quick: values.quick ?? false,
    ...tableFrom(values),
    tables: userPath("SIMD_SEARCH_TABLES", process.env.SIMD_SEARCH_TABLES || undefined),
    surfaces: userPath("SIMD_SEARCH_SURFACES", process.env.SIMD_SEARCH_SURFACES || undefined),
    shapes: values.shape?.split(",").map((shape) => oneOf("--shape", ["real", ...shapes], shape)),
    sizes: values.size?.split(",").map(sizeFrom),
    commit: values.commit ?? (asked.includes("all") || values.write ? RELEASE : undefined),
    cases: values.case,
    engine: /[\\/]/.test(values.engine ?? "") ? userPath("--engine", values.engine) : values.engine,
    out: userPath("--out", values.out),
    write: values.write,
  };
  const all = values.case || values.engine ? ALL.filter((name) => name in CASE_SUITES) : ALL;
  const raced = WITH_ROWS.filter(
    (name) => names.includes(name) || (names.includes("all") && all.includes(name)),
  );
  // --shape and --size ask for tables, unless --only says more.
  const compared =
    values.only?.split(",").map((name) => oneOf("--only", ALL, name)) ??
    (values.shape || values.size ? ["shapes" as const] : all);

  // The study comes first, and each module is loaded on demand, so that nothing disturbs what it times in this process.
  if (names.includes("study") && !values.list) await (await import("./suites/study.js")).run(options);
  const { list, run } = await import("./suites/cases.js");
  if (values.list) return list({ ...options, only: raced.length > 0 ? raced : compared });
  if (raced.length > 0) await run({ ...options, only: raced });
  if (names.includes("against"))
    await run({ ...options, only: compared, commit: options.commit ?? RELEASE, isAgainst: true });
  if (names.includes("chart")) await (await import("./suites/chart.js")).run(options);
});
