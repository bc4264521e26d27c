const ALL = 300_001;

/** What consumer/job.js returns where everything works. */
export const expected = {
  build: "simd",
  simd: ALL,
  scalar: ALL,
  workspace: ALL,
  init: "done",
  curve: 15,
  surface: [1.5, 2],
  spline: "4.250000000000",
  logarithmic: "1.000000000000",
  inverse: "0.500000000000",
  grid: [50, 100, 0, 0],
  nanoseconds: [0, 1, -1],
  dates: 1,
  weights: [1, 6],
  pool: ALL,
  cancelled: "cancelled",
  pooledSurface: [1.5, 2],
  pooledGrid: [50, 100],
  pooledNanoseconds: [1],
  shares: true,
  sharedWorkspace: ALL,
  sharedPool: ALL,
};

/** An outcome in which whatever worked on a pool gives this error instead. */
export function withoutWorkers(outcome, error) {
  const parts = Object.keys(outcome).filter(
    (part) => /pool|cancelled/i.test(part) && outcome[part] === expected[part],
  );
  return { ...outcome, ...Object.fromEntries(parts.map((part) => [part, error])) };
}
