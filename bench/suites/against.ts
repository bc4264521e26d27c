// This checkout against another commit, side by side, on the cases of the other suites.

import type { Section } from "../cases/case.js";
import { POOL_PLACES, poolJobs, samplersOf, WORKERS } from "../cases/pool.js";
import { startOnce, starts } from "../cases/startup.js";
import { inTurn } from "../measure.js";
import { type Comparable, type Options, RELEASE } from "../options.js";
import { method } from "../report/environment.js";
import { count, print } from "../report/markdown.js";
import { grouped, type Row, sectionText, summaryText } from "../report/results.js";
import { raceCases, selected } from "../select.js";
import { checkout, type Version, versionAt } from "../versions/version.js";
import { materialOf } from "../workloads/files.js";

async function poolRows(versions: Version[], quick: boolean): Promise<Row[]> {
  const section: Section = { suite: "pool", title: "Workers", about: `A pool of ${WORKERS} warm workers.` };
  const lengths = quick ? [1e4] : [1e3, 1e5, 4e6];
  const pools = versions.map(({ pool }) => new pool.SearchPool({ workers: WORKERS }));
  const rows = [];
  for (const place of POOL_PLACES) {
    for (const [name, job] of Object.entries(poolJobs)) {
      const pairs = versions.map((version) => job(version, place, Math.max(...lengths)));
      for (const length of lengths) {
        const sides = await Promise.all(pairs.map((pairOf, at) => samplersOf(pairOf(length), pools[at])));
        const [ours, other] = await inTurn([sides[0].pooled, sides[1].pooled], quick ? 2 : 9);
        rows.push({ section, name: `${name}, ${place}, ${count(length)} targets`, ours, other });
      }
    }
  }
  await Promise.all(pools.map((pool) => pool.close()));
  return rows;
}

async function startupRows(versions: Version[], quick: boolean): Promise<Row[]> {
  const section: Section = {
    suite: "startup",
    title: "Start-up",
    about: "From import to the first answer.",
    unit: "ms",
  };
  const rows = [];
  for (const [name, start] of Object.entries(starts)) {
    const samplers = versions.map((version) => () => startOnce(version, start)[2]);
    const [ours, other] = await inTurn(samplers, quick ? 1 : 15);
    rows.push({ section, name, ours, other });
  }
  return rows;
}

export async function run(options: Options): Promise<void> {
  const { quick, engine, only } = options;
  const other = await versionAt(options.commit ?? RELEASE);
  const material = materialOf(options);
  // The sweep of one-shots is long, and has yardsticks of its own, so it must be asked for.
  const cases = selected(material, options).filter(
    ({ section, isRaw }) => !isRaw && (section.suite !== "one-shots" || only || options.cases),
  );
  const { rows, machine } = await raceCases(cases, {
    material,
    withBaselines: false,
    other,
    engine,
  });
  const leftOut = cases.filter((one) => !rows.some(({ name }) => name === one.name));
  const wants = (part: Comparable): boolean => !options.cases && !engine && (only?.includes(part) ?? true);
  if (wants("pool")) rows.push(...(await poolRows([checkout, other], quick)));
  if (wants("startup")) rows.push(...(await startupRows([checkout, other], quick)));
  print(
    `# Against ${other.name}`,
    ...grouped(rows, ({ section }) => section).flatMap((group) => sectionText(...group, other.name)),
    ...summaryText(rows, other.name),
    ...(leftOut.length > 0
      ? [`Left out, as ${other.name} cannot run them: ${leftOut.map(({ name }) => name).join("; ")}.`]
      : []),
    `${method(quick)} ${machine}`,
  );
}
