// Two workers against one thread, and the batch size from which they pay.

import { POOL_PLACES, poolJobs, samplersOf, WORKERS } from "../cases/pool.js";
import { inTurn } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print, table, times, withSpread } from "../report/markdown.js";
import { progress } from "../report/progress.js";
import { checkout } from "../versions/version.js";

export async function run({ quick }: Options): Promise<void> {
  const lengths = quick ? [1e4, 1e6] : [1e3, 1e4, 1e5, 1e6, 1e7];
  const most = Math.max(...lengths);
  const report = progress("pool");
  const pool = new checkout.pool.SearchPool({ workers: WORKERS });
  const rows = [];
  for (const place of POOL_PLACES) {
    for (const [name, job] of Object.entries(poolJobs)) {
      const pairOf = job(checkout, place, most);
      const timings = [];
      for (const length of lengths) {
        const { direct, pooled } = await samplersOf(pairOf(length), pool);
        timings.push(await inTurn([direct, pooled], quick ? 2 : 11));
      }
      const gains = timings.map(([direct, pooled]) => direct.ns / pooled.ns);
      rows.push({ labels: [name, place], longest: timings[timings.length - 1][1], gains });
      report(rows.length, POOL_PLACES.length * Object.keys(poolJobs).length);
    }
  }
  await pool.close();

  print(
    "## Workers",
    `The speed of ${WORKERS} warm workers over a direct call on the same arrays, by the number of in-range ` +
      `targets. ${method(quick)}`,
    environment(),
    table(
      ["work", "arrays", ...lengths.map(count), `the pool's ns a target at ${count(most)}`],
      rows.map(({ labels, gains, longest }) => [...labels, ...gains.map(times), withSpread(longest)]),
    ),
    goalTable([
      {
        name: `${count(most)} Surface points in a shared workspace, over one thread`,
        measured: rows[0].gains[lengths.length - 1],
        atLeast: 1.5,
      },
    ]),
  );
}
