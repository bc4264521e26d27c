// The search inside every plain loop for shuffled targets: a branchless bisection that moves several
// targets one level at a time, as NumPy 2.5 does, so that their loads overlap. Four stay in registers,
// which in V8 is more than twice as fast as a long block kept in an array.

/**
 * Writes, for each target from `start` to `end`, how many entries it has passed, at `ranks[at & mask]`.
 * The table ascends, and the targets come in fours.
 */
export function bisection(
  x: Float64Array,
  y: Float64Array | Float32Array,
  ranks: Int32Array | Uint8Array,
  mask: number,
): (start: number, end: number) => void {
  // Halves that are not powers of two keep the probes of a long table out of each other's cache sets.
  const firstHalf = (x.length + 1) >> 1;
  const rest = x.length + 1 - firstHalf;
  const middle = x[firstHalf - 1];
  return (start, end) => {
    for (let at = start; at < end; at += 4) {
      const y0 = y[at];
      const y1 = y[at + 1];
      const y2 = y[at + 2];
      const y3 = y[at + 3];
      let rank0 = firstHalf & -+(middle <= y0);
      let rank1 = firstHalf & -+(middle <= y1);
      let rank2 = firstHalf & -+(middle <= y2);
      let rank3 = firstHalf & -+(middle <= y3);
      for (let left = rest; left > 1; left -= left >> 1) {
        const half = left >> 1;
        const reach = half - 1;
        rank0 = (rank0 + (half & -+(x[(rank0 + reach) | 0] <= y0))) | 0;
        rank1 = (rank1 + (half & -+(x[(rank1 + reach) | 0] <= y1))) | 0;
        rank2 = (rank2 + (half & -+(x[(rank2 + reach) | 0] <= y2))) | 0;
        rank3 = (rank3 + (half & -+(x[(rank3 + reach) | 0] <= y3))) | 0;
      }
      const place = at & mask;
      ranks[place] = rank0;
      ranks[place + 1] = rank1;
      ranks[place + 2] = rank2;
      ranks[place + 3] = rank3;
    }
  };
}
