// Generated tables. All of them ascend.

import { gaussian, generate, type Random, seeded } from "./random.js";

/**
 * A table of the paper's shape: 111 densities, 0 and then ten decades, crowded around a material's
 * normal density as an equation-of-state grid is.
 */
export function paperShapedTable(): Float64Array {
  const normal = 3;
  return generate(111, (index) => {
    if (index === 0) return 0;
    const position = index < 48 ? (index - 48) / 47 : (index - 48) / 62;
    const decades = position < 0 ? 6 : 4.25;
    return normal * 10 ** (0.3 * position + (decades - 0.3) * position ** 3);
  });
}

type Entry = (index: number) => number;

const EPOCH_MILLISECONDS = 1.7e12;

/** Each makes the entries of a table of length n, in any order. */
const entries = {
  linear: () => (index) => 0.37 * index,
  logarithmic: (n) => (index) => 10 ** ((12 * index) / n - 6),
  narrow: (n) => (index) => 1000 + index / n,
  uniform: (_, random) => random,
  gaussian: (_, random) => () => gaussian(random),
  clusters: (_, random) => {
    const centres = generate(7, () => 1000 * random());
    return (index) => centres[index % 7] + 1e-6 * random();
  },
  outlier: (n, random) => (index) => (index === n - 1 ? 1e300 : index + 0.5 * random()),
  "heavy-tails": (_, random) => () => Math.tan(Math.PI * (random() - 0.5)) ** 3,
  "two-sided-log": (n) => (index) => (index % 2 ? 1 : -1) * 10 ** ((24 * index) / n - 12),
  repeats: (n, random) => {
    const levels = generate(Math.ceil(Math.sqrt(n)), () => 1000 * random());
    return () => levels[Math.floor(levels.length * random())];
  },
  bursts: (n, random) => {
    let time = EPOCH_MILLISECONDS;
    return () => {
      time += random() < 1 / Math.sqrt(n) ? Math.ceil(8.64e7 * random()) : Math.ceil(20 * random());
      return time;
    };
  },
  // Each pause is a hundred times as long as the next shorter kind, and a fifth as common.
  "nested-bursts": (_, random) => {
    let time = EPOCH_MILLISECONDS;
    return () => {
      const level = Math.min(Math.floor(Math.log(1 - random()) / Math.log(0.2)), 4);
      time += Math.ceil(100 ** level * (1 + 9 * random())) / 1000;
      return time;
    };
  },
  "all-magnitudes": (_, random) => () => (random() < 0.5 ? -1 : 1) * 10 ** (600 * random() - 300),
  // Nine entries in ten are 0, which makes d3's branches predictable. The rest are in tight clusters.
  plateau: (_, random) => {
    const centres = generate(7, () => 1000 * random());
    return (index) => (index % 10 ? 0 : centres[index % 7] + 1e-6 * random());
  },
  // Every gap holds a copy of the whole, four times smaller: clusters within clusters at every scale.
  fractal: () => (index) => Number.parseInt(index.toString(2), 4),
  // The same, with as small a copy as float64 can tell apart at this length.
  "steep-fractal": (n) => {
    const digits = Math.ceil(Math.log2(n));
    const ratio = 2 ** (50 / digits);
    return (index) => {
      let sum = 0;
      for (let digit = digits - 1; digit >= 0; digit--) sum = sum * ratio + ((index >> digit) & 1);
      return sum + ratio ** digits;
    };
  },
} satisfies Record<string, (n: number, random: Random) => Entry>;

export type Shape = keyof typeof entries;

export const shapes = Object.keys(entries) as Shape[];

export function shapedTable(shape: Shape, n: number, seed: number = 1): Float64Array {
  return generate(n, entries[shape](n, seeded(seed))).sort();
}
