// Two workers against one thread, and the batch size from which they pay.

import type { Section } from "../cases/case.js";
import { POOL_PLACES, poolJobs, samplersOf, WORKERS } from "../cases/pool.js";
import { inTurn } from "../measure.js";
import type { Options } from "../options.js";
import { count } from "../report/markdown.js";
import { progress } from "../report/progress.js";
import type { Row } from "../report/results.js";
import { checkout, type Version } from "../versions/version.js";

const section: Section = {
  suite: "pool",
  title: "Workers",
  about: `${WORKERS} warm workers, by the number of in-range targets. The baseline is a direct call on the same arrays.`,
};

export async function rowsOf({ quick, isAgainst }: Options, other?: Version): Promise<Row[]> {
  const lengths = quick ? [1e4, 1e6] : [1e3, 1e4, 1e5, 1e6, 1e7];
  const most = Math.max(...lengths);
  const versions = other ? [checkout, other] : [checkout];
  const pools = versions.map(({ pool }) => new pool.SearchPool({ workers: WORKERS }));
  const report = progress("pool");
  const rows: Row[] = [];
  for (const place of POOL_PLACES) {
    for (const [work, job] of Object.entries(poolJobs)) {
      const pairs = versions.map((version) => job(version, place, most));
      const hasGoal = rows.length === 0;
      for (const length of lengths) {
        const sides = await Promise.all(pairs.map((pairOf, at) => samplersOf(pairOf(length), pools[at])));
        const samplers = [sides[0].direct, ...sides.map(({ pooled }) => pooled)];
        const [direct, ours, before] = await inTurn(samplers, quick ? 2 : 11);
        rows.push({
          section,
          name: `pool, ${work}, ${place}, ${count(length)} targets`,
          cell: [`${work}, ${place}`, count(length)],
          goals: hasGoal && length === most ? { overLoop: 1.5 } : undefined,
          ours,
          other: before,
          baseline: isAgainst ? undefined : { ...direct, name: "a direct call", targets: length },
        });
        report(rows.length, POOL_PLACES.length * Object.keys(poolJobs).length * lengths.length);
      }
    }
  }
  await Promise.all(pools.map((pool) => pool.close()));
  return rows;
}
