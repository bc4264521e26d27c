// Races contestants against each other. It needs nothing of Node, so browsers run it too.

/** Decides whether a contestant's answers are right. */
export interface Judge {
  length: number;
  accepts(answer: number, at: number): boolean;
}

export type Answers = Int32Array | Uint32Array | Float64Array;

export interface Contestant {
  name: string;
  /** How many targets one run answers. */
  targets: number;
  run(): Answers;
  judge: Judge;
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

export interface Timing {
  name: string;
  /** How many targets one run answered. */
  targets: number;
  /** The median time per target. */
  ns: number;
  /** Half the interquartile range, as a fraction of the median. A single sample has none. */
  spread?: number;
}

/** Timings by contestant, in the order of entry. */
export type Timings = Record<string, Timing>;

export const stopwatch: Clock = (call, calls) => {
  const start = performance.now();
  for (let done = 0; done < calls; done++) call();
  return (performance.now() - start) / 1000;
};

export function summarise(samples: readonly number[]): Pick<Timing, "ns" | "spread"> {
  const sorted = samples.toSorted((a, b) => a - b);
  const quantile = (fraction: number): number => {
    const at = fraction * (sorted.length - 1);
    return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
  };
  const ns = quantile(0.5);
  return samples.length > 1 ? { ns, spread: (quantile(0.75) - quantile(0.25)) / 2 / ns } : { ns };
}

/** Runs a contestant for a sample's length, and returns how many runs that took. */
function warmUp({ run }: Contestant, seconds: number): number {
  const end = performance.now() + 1000 * seconds;
  for (let calls = 1; ; calls++) {
    run();
    if (performance.now() >= end) return calls;
  }
}

function check({ name, run, judge }: Contestant): void {
  // Contestants share output arrays, so one that wrote nothing would pass on another's answers.
  run().fill(-1);
  const answers = run();
  if (answers.length !== judge.length) {
    throw new Error(`${name} gave ${answers.length} answers, where ${judge.length} were expected`);
  }
  for (let at = 0; at < answers.length; at++) {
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
    const lane = { contestant, calls: warmUp(contestant, seconds), samples: [] as number[] };
    step();
    return lane;
  });
  for (let round = 0; round < rounds; round++) {
    for (const lane of lanes) {
      const perCall = clock(lane.contestant.run, lane.calls) / lane.calls;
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
