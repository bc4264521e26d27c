/** Uniform in [0, 1). */
export type Random = () => number;

/** A seeded generator with 53 random bits per number, so that long tables get no accidental repeats. */
export function seeded(seed: number): Random {
  let state = seed | 0;
  // A Weyl sequence through the finaliser of MurmurHash3.
  const word = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  };
  return () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
}

/** Standard normal, by the Box-Muller transform. */
export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function generate(length: number, entry: (index: number) => number): Float64Array {
  const array = new Float64Array(length);
  for (let index = 0; index < length; index++) array[index] = entry(index);
  return array;
}
