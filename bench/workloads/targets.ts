import { gaussian, generate, seeded } from "./random.js";

/** The paper's batch size. */
export const PAPER_TARGETS = 5_000_000;

/** The paper's targets: 10^u, with u uniform in [-10, 10]. */
export function logUniformTargets(count: number, seed: number = 1): Float64Array {
  const random = seeded(seed);
  return generate(count, () => 10 ** (20 * random() - 10));
}

/** An interval of the table picked uniformly, then a point uniformly inside it. */
export function inRangeTargets(x: ArrayLike<number>, count: number, seed: number = 1): Float64Array {
  const random = seeded(seed);
  return generate(count, () => {
    const interval = Math.floor(random() * (x.length - 1));
    return x[interval] + random() * (x[interval + 1] - x[interval]);
  });
}

/** Normal around the middle of the table's range, which spans four standard deviations. */
export function gaussianTargets(x: ArrayLike<number>, count: number, seed: number = 1): Float64Array {
  const random = seeded(seed);
  const [first, last] = [x[0], x[x.length - 1]];
  return generate(count, () => (first + last) / 2 + (gaussian(random) * (last - first)) / 4);
}

export function sortedTargets(x: ArrayLike<number>, count: number, seed: number = 1): Float64Array {
  return inRangeTargets(x, count, seed).sort();
}

/** In-range targets for each axis. */
export function pointsIn(axes: readonly Float64Array[], count: number): Float64Array[] {
  return axes.map((axis, at) => inRangeTargets(axis, count, 5 + at));
}
