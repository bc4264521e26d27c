// Whether a table is sorted, and if not, which entry is at fault.

/** `placeOf` tells where an entry is in the file. */
export function checkOrder(x: readonly number[], placeOf: (at: number) => string): void {
  // Most steps decide the direction, as the first or the last entry may be the stray one.
  const balance = x.reduce((sum, entry, at) => sum + +(entry > x[at - 1]) - +(entry < x[at - 1]), 0);
  const breaks = (first: number, second: number): boolean =>
    balance < 0 ? x[first] < x[second] : x[first] > x[second];
  const at = x.findIndex((_, at) => breaks(at - 1, at));
  if (at < 0) return;

  // The stray is the one without which its neighbours are in order. If either will do, an infinity is the likelier.
  const isEarlier = !breaks(at - 2, at) && (breaks(at - 1, at + 1) || !Number.isFinite(x[at - 1]));
  const [stray, other, side] = isEarlier ? [at - 1, at, "before"] : [at, at - 1, "after"];
  throw new Error(
    `${placeOf(stray)}: expected ${balance < 0 ? "descending" : "ascending"} order, ` +
      `got ${x[stray]} ${side} the ${x[other]} of ${placeOf(other)}; correct it, or sort the table`,
  );
}
