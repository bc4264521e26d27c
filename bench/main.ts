// `npm run bench`

import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { MAX_KNOTS } from "../assembly/core/protocol.js";
import { command, TABLE_FLAGS, TABLE_USAGE, tableFrom, userPath } from "./command.js";
import { COMPARABLE, type Options, RELEASE } from "./options.js";
import { shapes } from "./workloads/shapes.js";

interface Suite {
  about: string;
  load(): Promise<{ run(options: Options): void | Promise<void> }>;
}

// Loaded on demand, so that no suite's libraries disturb another's timings.
const suites: Record<string, Suite> = {
  search: {
    about: "the paper's workload, against the floor and the rivals (the default)",
    load: () => import("./suites/search.js"),
  },
  algorithms: {
    about: "every algorithm in both builds, against serial hunt-and-locate",
    load: () => import("./suites/algorithms.js"),
  },
  shapes: {
    about: "real and generated tables of 100 to 10 million entries, and the worst case",
    load: () => import("./suites/shapes.js"),
  },
  small: {
    about: "single numbers, small batches, one-shot calls and number[]",
    load: () => import("./suites/small.js"),
  },
  interpolation: {
    about: "Curve, Surface and histogram",
    load: () => import("./suites/interpolation.js"),
  },
  sorted: {
    about: "sorted targets against a merge, and long tables that are used once",
    load: () => import("./suites/sorted.js"),
  },
  keys: {
    about: "64-bit keys, nearest, weighted histograms and narrow outputs",
    load: () => import("./suites/keys.js"),
  },
  curves: {
    about: "each method of a Curve, and logarithmic and periodic axes",
    load: () => import("./suites/curves.js"),
  },
  grids: {
    about: "rational surfaces, their inverses, and Grid",
    load: () => import("./suites/grids.js"),
  },
  chart: {
    about: "a few jobs against their baselines, as the README's chart",
    load: () => import("./suites/chart.js"),
  },
  pool: {
    about: "a pool of workers against one thread",
    load: () => import("./suites/pool.js"),
  },
  startup: {
    about: "the time from import to the first answer",
    load: () => import("./suites/startup.js"),
  },
  against: {
    about: "this checkout against another commit, built from git",
    load: () => import("./suites/against.js"),
  },
  study: {
    about: "the paper's study, as JSON, Markdown and SVG charts",
    load: () => import("./suites/study.js"),
  },
};

/** The flags that only some suites take. */
const SUITE_FLAGS: Record<string, string[]> = {
  shape: ["shapes", "against"],
  size: ["shapes", "against"],
  commit: ["against", "grids"],
  only: ["against"],
  out: ["study", "chart"],
};

const USAGE = `Usage: npm run bench -- [SUITE...] [FLAG...]

${Object.entries(suites)
  .map(([name, { about }]) => `  ${name.padEnd(15)}${about}`)
  .join("\n")}

  --quick        fewer samples and smaller sweeps
${TABLE_USAGE}
  --shape A,B    shapes, against: only these shapes; "real" stands for the tables from files
  --size N,M     shapes, against: only these lengths
  --commit REV   against, grids: the other version (default ${RELEASE}, the latest release)
  --only A,B     against: only these parts, of
                 ${COMPARABLE.join(", ")}
  --out DIR      study, chart: where to write (default build/study)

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
      shape: { type: "string" },
      size: { type: "string" },
      commit: { type: "string" },
      only: { type: "string" },
      out: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const names = positionals.map((name) => oneOf("suite", Object.keys(suites), name));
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
    commit: values.commit ?? RELEASE,
    // --shape and --size ask for tables, unless --only says more.
    only:
      values.only?.split(",").map((part) => oneOf("--only", COMPARABLE, part)) ??
      (values.shape || values.size ? ["shapes"] : undefined),
    out: userPath("--out", values.out),
  };
  if (names.length <= 1) return (await suites[names[0] ?? "search"].load()).run(options);

  // A process each, or what the JIT learnt in one suite would slow the next.
  for (const name of names) {
    const flags = Object.entries(values)
      .filter(([flag]) => SUITE_FLAGS[flag]?.includes(name) ?? true)
      .map(([flag, value]) => (value === true ? `--${flag}` : `--${flag}=${value}`));
    const child = [...process.execArgv, process.argv[1], name, ...flags];
    if (spawnSync(process.execPath, child, { stdio: "inherit" }).status !== 0) {
      throw new Error(`the ${name} suite failed`);
    }
  }
});
