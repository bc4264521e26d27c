// `nearest` in every direction, for keys of any kind, in exact BigInt arithmetic and by plain scans.

import { exactly, exactTable } from "./keys.js";

export const DIRECTIONS = ["either", "below", "above", "before", "after"];

/** The answer of a table with these entries, as a function of a key and the options. */
export function exactNearest(x) {
  const { nearest } = exactTable(x);
  const entries = Array.from(x, exactly);
  const positions = [...entries.keys()];
  if (entries[0] > entries.at(-1)) positions.reverse();
  return (key, { direction, tolerance } = {}) => {
    if (direction !== "before" && direction !== "after") return nearest(key, { direction, tolerance });
    const y = exactly(key);
    const at =
      direction === "before"
        ? positions.findLast((k) => entries[k] < y)
        : positions.find((k) => entries[k] > y);
    return at !== undefined && exactTable([x[at]]).nearest(key, { tolerance }) === 0 ? at : -1;
  };
}
