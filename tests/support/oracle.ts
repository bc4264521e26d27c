// The right answers, straight from their definitions. Nothing here is shared with the library.

/** NaN is greater than every number. */
const less = (a, b) => a < b || (Number.isNaN(b) && !Number.isNaN(a));

export const descends = (x) => x[0] > x[x.length - 1];

/** How many entries satisfy a condition that holds for a prefix of the table. */
function countWhile(x, holds) {
  let low = 0;
  let high = x.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(x[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function left(x, y) {
  return countWhile(x, descends(x) ? (entry) => less(y, entry) : (entry) => less(entry, y));
}

export function right(x, y) {
  return countWhile(x, descends(x) ? (entry) => !less(entry, y) : (entry) => !less(y, entry));
}

export function lowbound(x, y) {
  return Math.max(right(x, y) - 1, 0);
}

export function histogram(x, targets) {
  if (descends(x)) return histogram(x.toReversed(), targets).reverse();
  const counts = new Uint32Array(x.length - 1);
  for (const y of targets) {
    if (y >= x[0] && y <= x[x.length - 1]) counts[Math.min(right(x, y), counts.length) - 1]++;
  }
  return counts;
}
