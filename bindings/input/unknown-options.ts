// An unknown option is no error, as released programs may pass one. But the answer is not the one that was meant.

/** Where options belong, and the keys that belong there. */
const PLACES: Record<string, string> = {
  "it is an option of a constructor": "algorithm build",
  "it is an option of an interpolator's constructor, or of interp": "outside method log period",
  "it is an option of new Curve, or of interp": "ends",
  "it is an option of new Grid": "fields",
  "it is an option of a look-up": "out",
  "it is an option of at": "flags",
  "it is an option of curve.at": "slope",
  "it is an option of surface.at": "slopeX slopeY",
  "it is an option of searchSorted": "side",
  "it is an option of nearest": "direction tolerance",
  "it is an option of histogram, or of count": "weights",
  "it is an option of new Bins": "closed",
  "it is an option of summarize": "statistics",
  "it is an option of a solve": "monotone",
  "it is an option of a SearchPool's calls": "signal onProgress",
  "use side to search, closed for Bins, or outside: { below, above } to build a curve": "left right",
  "it belongs inside a curve's outside": "below above",
};

const warned = /* @__PURE__ */ new Set<string>();

/** The fewest letters to insert, delete or replace, whatever their case. */
function editDistance(from: string, to: string): number {
  let row = [...Array(to.length + 1).keys()];
  for (const letter of from.toLowerCase()) {
    const next = [row[0] + 1];
    for (const [at, other] of [...to.toLowerCase()].entries()) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + (letter === other ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}

export function warnOfOption(method: string, key: string, keys: readonly string[]): void {
  const subject = `simd-search: ${method} ignores the option ${JSON.stringify(key)}`;
  if (warned.has(subject)) return;
  warned.add(subject);
  const place = Object.keys(PLACES).find((advice) => PLACES[advice].split(" ").includes(key));
  const [nearest] = [...keys].sort((a, b) => editDistance(key, a) - editDistance(key, b));
  console.warn(`${subject}: ${place ?? `the nearest that it takes is "${nearest}"`}`);
}
