// Races contestants against each other. It needs nothing of Node, so browsers run it too.

/** Decides whether a contestant's answers are right. */
export interface Judge {
  length: number;
  accepts(answer: number, at: number): boolean;
}

export type Answers = Int32Array | Uint32Array | Uint8Array | Uint8ClampedArray | Float64Array;

export interface Entry {
  /** How many targets one timed call answers. */
  targets: number;
  run(): Answers;
  /** What is timed in place of `run`, whose answers are still the ones checked. */
  timed?(): unknown;
  judge: Judge;
}

export interface Contestant extends Entry {
  name: string;
}

/** Returns the seconds that `calls` calls take. */
export type Clock = (call: () => unknown, calls: number) => number;

export interface Effort {
  /** Samples of each contestant. */
  rounds: number;
  /** The least that a sample lasts. */
  seconds: number;
  clock: Clock;
  onProgress?(done: number, total: number): void;
}

export const PACES = {
  /** For a race whose ratios are quoted. */
  careful: { rounds: 25, seconds: 0.01 },
  /** For a race of many contestants. */
  steady: { rounds: 15, seconds: 0.005 },
  /** For one of the many races of a sweep. */
  brisk: { rounds: 7, seconds: 0.005 },
  /** For a sweep of the study, whose slowest contestants take far longer than a sample. */
  sparing: { rounds: 5, seconds: 0.01 },
  /** For a first look. */
  quick: { rounds: 3, seconds: 0.005 },
  /** Enough to rank contestants roughly, or to prove that they run. */
  once: { rounds: 1, seconds: 0.002 },
};

export type Pace = keyof typeof PACES;

export interface Timing {
  name: string;
  /** How many targets one run answered. */
  targets: number;
  /** The best time per target. */
  ns: number;
  /** How much longer the median sample took, as a fraction of the best. A single sample has none. */
  spread?: number;
}

/** Timings by contestant, in the order of entry. */
export type Timings = Record<string, Timing>;

export const stopwatch: Clock = (call, calls) => {
  const start = performance.now();
  for (let done = 0; done < calls; done++) call();
  return (performance.now() - start) / 1000;
};

export function leastBy<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  return items.reduce((least, item) => (key(item) < key(least) ? item : least));
}

/** Keeps the best sample, since a busy host only ever adds time, and not to every contestant alike. */
export function summarise(samples: readonly number[]): Pick<Timing, "ns" | "spread"> {
  const sorted = samples.toSorted((a, b) => a - b);
  const [ns] = sorted;
  return sorted.length > 1 ? { ns, spread: sorted[sorted.length >> 1] / ns - 1 } : { ns };
}

/** Runs a contestant for a sample's length, and returns how many runs that took. */
function warmUp(call: () => unknown, seconds: number): number {
  const end = performance.now() + 1000 * seconds;
  for (let calls = 1; ; calls++) {
    call();
    if (performance.now() >= end) return calls;
  }
}

/** No answer at all in a wide array, and an unlikely one in a narrow array. */
const UNWRITTEN = -7;

/** Throws if any of the first `most` answers is wrong. */
export function check({ name, run, judge }: Contestant, most: number = Infinity): void {
  // Contestants share output arrays, so one that wrote nothing would pass on another's answers.
  run().fill(UNWRITTEN);
  const answers = run();
  if (answers.length !== judge.length) {
    throw new Error(`${name} gave ${answers.length} answers, where ${judge.length} were expected`);
  }
  for (let at = 0; at < Math.min(answers.length, most); at++) {
    if (!judge.accepts(answers[at], at)) {
      throw new Error(`${name} gave a wrong answer at index ${at}: ${answers[at]}`);
    }
  }
}

/**
 * Takes one sample of each contestant in turn, round after round, so that a drift in the machine's
 * speed falls on all alike. Throws if any answer is wrong.
 */
export function race(contestants: readonly Contestant[], effort: Effort): Timings {
  const { rounds, seconds, clock, onProgress } = effort;
  let steps = 0;
  const step = (): void => onProgress?.(++steps, contestants.length * (rounds + 2));

  const lanes = contestants.map((contestant) => {
    const call = contestant.timed ?? contestant.run;
    const lane = { contestant, call, calls: warmUp(call, seconds), samples: [] as number[] };
    step();
    return lane;
  });
  for (let round = 0; round < rounds; round++) {
    for (const lane of lanes) {
      const perCall = clock(lane.call, lane.calls) / lane.calls;
      lane.samples.push((1e9 * perCall) / lane.contestant.targets);
      lane.calls = perCall > 0 ? Math.ceil(seconds / perCall) : 2 * lane.calls;
      step();
    }
  }
  const timings: Timings = {};
  for (const { contestant, samples } of lanes) {
    check(contestant);
    const { name, targets } = contestant;
    timings[name] = { name, targets, ...summarise(samples) };
    step();
  }
  return timings;
}

/** Takes one sample, in whatever way suits work that `race` cannot time, and returns its time. */
export type Sampler = () => number | Promise<number>;

/** The same turns as a race's, after a round that warms up. */
export async function inTurn(
  samplers: readonly Sampler[],
  rounds: number,
): Promise<Pick<Timing, "ns" | "spread">[]> {
  const samples = samplers.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [at, sample] of samplers.entries()) samples[at].push(await sample());
  }
  return samples.map((taken) => summarise(taken.slice(1)));
}
