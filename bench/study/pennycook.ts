/**
 * The performance portability of Pennycook, Sewall and Lee: the harmonic mean of an algorithm's
 * efficiency over the platforms, or 0 if it does not run on one of them. Its efficiency on a
 * platform is the best time there over its own.
 */
export function portability(algorithm: string, platforms: readonly Record<string, { ns: number }>[]): number {
  if (platforms.length === 0) throw new RangeError("portability: expected 1 platform or more, got none");
  let slowdowns = 0;
  for (const timings of platforms) {
    if (!(algorithm in timings)) return 0;
    slowdowns += timings[algorithm].ns / Math.min(...Object.values(timings).map(({ ns }) => ns));
  }
  return platforms.length / slowdowns;
}
