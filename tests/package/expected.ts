const ALL = 300_001;

/** What consumer/job.js returns where everything works. */
export const expected = {
  build: "simd",
  simd: ALL,
  scalar: ALL,
  workspace: ALL,
  curve: 15,
  pool: ALL,
  cancelled: "cancelled",
  pooledSurface: [1.5, 2],
  sharedPool: ALL,
};
