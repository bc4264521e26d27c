// One listener on a signal serves all its jobs, as Node warns of a leak from the eleventh listener on.

import type { Job } from "./job.js";

const listeners = /* @__PURE__ */ new WeakMap<AbortSignal, { jobs: Set<Job>; abort(): void }>();

/** Returns the way to stop listening. */
export function failOnAbort(job: Job, signal: AbortSignal): () => void {
  const { jobs, abort } = listeners.get(signal) ?? {
    jobs: new Set<Job>(),
    abort(): void {
      for (const each of jobs) each.fail(signal.reason);
    },
  };
  listeners.set(signal, { jobs: jobs.add(job), abort });
  if (jobs.size === 1) signal.addEventListener("abort", abort);
  return () => {
    jobs.delete(job);
    if (jobs.size === 0) signal.removeEventListener("abort", abort);
  };
}
