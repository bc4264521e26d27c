// `npm run bench`

import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { MAX_KNOTS } from "../assembly/core/protocol.js";
import { command, TABLE_FLAGS, TABLE_USAGE, tableFrom, userPath } from "./command.js";
import { CASE_SUITES, type CaseSuite, COMPARABLE, type Options, RELEASE } from "./options.js";
import { shapes } from "./workloads/shapes.js";

/** The suites that are more than a selection of cases. Each is the module of its name in suites/. */
const OTHER_SUITES = {
  chart: "a few of those cases, as the README's chart",
  pool: "a pool of workers against one thread",
  startup: "the time from import to the first answer",
  against: "this checkout against another commit, built from git",
  algorithms: "every algorithm in both builds, against serial hunt-and-locate",
  study: "the paper's study, as JSON, Markdown and SVG charts",
};
const SUITES = {
  ...CASE_SUITES,
  ...OTHER_SUITES,
  all: "every suite, with each case raced once, beside both its baseline and the other commit",
};

const OF_CASES = [...Object.keys(CASE_SUITES), "against"];
const SWEEPS = ["shapes", "one-shots"];

/** The flags that only some suites take. */
const SUITE_FLAGS: Record<string, string[]> = {
  case: OF_CASES,
  list: OF_CASES,
  engine: OF_CASES,
  commit: OF_CASES,
  shape: [...SWEEPS, "against"],
  size: [...SWEEPS, "against"],
  only: ["against"],
  out: ["study", "chart", ...SWEEPS],
};

const USAGE = `Usage: npm run bench -- [SUITE...] [FLAG...]

${Object.entries(SUITES)
  .map(([name, about]) => `  ${name.padEnd(15)}${about}`)
  .join("\n")}

  --quick        fewer samples and smaller sweeps
${TABLE_USAGE}
  --case TEXT    only the case of this name, or else those whose names hold it; may be repeated
  --list         print the cases' names, and race nothing
  --engine NAME  race the cases in chromium, firefox or bun, or in the Node at this path
  --commit REV   the version to race beside this one (default ${RELEASE}, the latest release)
  --shape A,B    shapes, one-shots, against: only these shapes; "real" stands for the tables from files
  --size N,M     shapes, one-shots, against: only these lengths
  --only A,B     against: only these of the suites down to one-shots, pool and startup
  --out DIR      study, chart: where to write (default build/study); shapes, one-shots: write a page there

SIMD_SEARCH_TABLES and SIMD_SEARCH_SURFACES name folders of real data.
CHROMIUM_PATH, FIREFOX_PATH and BUN_PATH name engines that are not on PATH.`;

function oneOf<Name extends string>(what: string, names: readonly Name[], given: string): Name {
  if (names.includes(given as Name)) return given as Name;
  throw new Error(`${what}: expected one of ${names.join(", ")}, got "${given}"`);
}

function sizeFrom(given: string): number {
  const size = Number(given);
  if (Number.isInteger(size) && size >= 2 && size <= MAX_KNOTS) return size;
  throw new Error(`--size: expected a whole number from 2 to ${MAX_KNOTS}, got "${given}"`);
}

await command(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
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
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const asked = positionals.map((name) => oneOf("suite", Object.keys(SUITES), name));
  const unnamed = values.case || values.list ? Object.keys(CASE_SUITES) : ["search"];
  // The study includes the race of the algorithms.
  const everything = Object.keys({ ...CASE_SUITES, ...OTHER_SUITES }).filter((name) => name !== "algorithms");
  const names = asked.includes("all") ? everything : asked.length > 0 ? asked : unnamed;
  for (const [flag, takers] of Object.entries(SUITE_FLAGS)) {
    if (flag in values && !takers.some((suite) => names.includes(suite)))
      throw new Error(`--${flag}: only the ${takers.join(" or ")} suite takes it`);
  }
  const options: Options = {
    quick: values.quick ?? false,
    ...tableFrom(values),
    tables: userPath("SIMD_SEARCH_TABLES", process.env.SIMD_SEARCH_TABLES || undefined),
    surfaces: userPath("SIMD_SEARCH_SURFACES", process.env.SIMD_SEARCH_SURFACES || undefined),
    shapes: values.shape?.split(",").map((shape) => oneOf("--shape", ["real", ...shapes], shape)),
    sizes: values.size?.split(",").map(sizeFrom),
    commit: values.commit,
    cases: values.case,
    engine: /[\\/]/.test(values.engine ?? "") ? userPath("--engine", values.engine) : values.engine,
    // --shape and --size ask for tables, unless --only says more.
    only:
      values.only?.split(",").map((part) => oneOf("--only", COMPARABLE, part)) ??
      (values.shape || values.size ? ["shapes"] : undefined),
    out: userPath("--out", values.out),
  };
  // Each is loaded on demand, so that no suite's libraries disturb another's timings.
  const ofCases = names.filter((name): name is CaseSuite => name in CASE_SUITES);
  if (values.list)
    return (await import("./suites/cases.js")).list(
      ofCases.length > 0 ? { ...options, only: ofCases } : options,
    );
  if (ofCases.length === names.length && (names.length === 1 || values.case))
    return (await import("./suites/cases.js")).run({ ...options, only: ofCases });
  if (names.length === 1) return (await import(`./suites/${names[0]}.js`)).run(options);

  // A process each, or what the JIT learnt in one suite would slow the next.
  const given = asked.includes("all") ? { commit: RELEASE, only: "pool,startup", ...values } : values;
  for (const name of names) {
    const flags = Object.entries(given)
      .filter(([flag]) => SUITE_FLAGS[flag]?.includes(name) ?? true)
      .flatMap(([flag, value]) =>
        [value].flat().map((one) => (one === true ? `--${flag}` : `--${flag}=${one}`)),
      );
    const child = [...process.execArgv, process.argv[1], name, ...flags];
    if (spawnSync(process.execPath, child, { stdio: "inherit" }).status !== 0) {
      throw new Error(`the ${name} suite failed`);
    }
  }
});
