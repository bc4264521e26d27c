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
  gap: "7,NaN,1.5",
  periodic: [20, 15],
  cubic: "4.500000000000",
  resampled: [0, 1, 1, 2],
  calculus: ["2.000000000000", "8.000000000000", "5.500000000000"],
  counts: [1, 1, 0, 2],
  means: [1, 3],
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
