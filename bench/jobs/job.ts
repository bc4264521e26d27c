// A job is the contestants of one race. Most are made from a work: a look-up, whatever the size of its calls.

import { inBlocks, type Locator, locatorOf } from "../loops/blocks.js";
import type { Pass } from "../loops/pass.js";
import type { Answers, Entry, Judge } from "../measure.js";
import { PREFIX_TARGETS } from "../workloads/course.js";

export type Library = typeof import("simd-search");

/** Makes a contestant, with a given version of the library. */
export type Maker = (library: Library) => Entry | Promise<Entry>;

export type Field = Record<string, Maker>;

export interface Job {
  ours: Maker;
  /** Plain JavaScript, of which only the fastest is reported. */
  loops?: Field;
  /** Other packages, all of which are reported. */
  rivals?: Field;
  /** What a goal may name, besides another case. None is a baseline. */
  yardsticks?: Field;
  /** The size of the index, for each entry. */
  bytes?(library: Library): number;
}

export type Column = ArrayLike<unknown> & { slice(start: number, end: number): Column };

/** A plain loop or a rival: the passes that fill `out` block by block, or else one call that gives the answers. */
export type Loop<Inputs = Float64Array[], Out = Float64Array> = (
  inputs: Inputs,
  out: Out,
) => Promise<Pass[] | (() => Answers)>;

export type Formula<Out = Float64Array> = (
  inputs: Float64Array[],
  intervals: Int32Array[],
  out: Out,
) => Promise<Pass | Pass[]>;

/** A loop that finds a block's intervals on each axis, and then applies its formula. */
export function located<Out = Float64Array>(
  axes: readonly Float64Array[],
  formula: Formula<Out>,
  locator: (axis: Float64Array, y: Float64Array) => Promise<Locator> = locatorOf,
): (inputs: Float64Array[], out: Out) => Promise<Pass[]> {
  return async (inputs, out) => {
    const locators = await Promise.all(axes.map((axis, at) => locator(axis, inputs[at])));
    const intervals = locators.map(({ intervals }) => intervals);
    return [...locators.map(({ locate }) => locate), await formula(inputs, intervals, out)].flat();
  };
}

export interface Work<Table, Inputs extends Column[] = Float64Array[], Out extends Answers = Float64Array> {
  /** Each has an element for each target. */
  inputs: Inputs;
  output(count: number): Out;
  /** What is built beforehand. */
  table(library: Library): Table;
  call(table: Table, inputs: Inputs, out: Out): Answers;
  judge(inputs: Inputs): Judge;
  /** Where loops may stop a step short of the library's answer. */
  loopJudge?(inputs: Inputs): Judge;
  loops: Record<string, Loop<Inputs, Out>>;
  rivals?: Record<string, Loop<Inputs, Out>>;
  /** The plain loop of a program that has one target at a time. */
  single?: Loop<Inputs, Out>;
  /** Whether its loops need no bisection. Those are quick enough to feel the cache, so they run every target. */
  isStreamed?: boolean;
}

/** The loops as contestants, on the first `count` targets. */
export function fieldOf<Inputs extends Column[], Out extends Answers>(
  work: Pick<Work<unknown, Inputs, Out>, "inputs" | "output" | "judge" | "loopJudge">,
  loops: Record<string, Loop<Inputs, Out>>,
  count: number,
): Field {
  const makerOf = (loop: Loop<Inputs, Out>) => async (): Promise<Entry> => {
    const inputs = work.inputs.map((column) => column.slice(0, count)) as Inputs;
    const targets = inputs[0].length;
    const out = work.output(targets);
    const made = await loop(inputs, out);
    const run = Array.isArray(made) ? inBlocks(targets, made, out) : made;
    return { targets, run, judge: (work.loopJudge ?? work.judge)(inputs) };
  };
  return Object.fromEntries(Object.entries(loops).map(([name, loop]) => [name, makerOf(loop)]));
}

export type Place = "workspace" | "shared workspace" | "ordinary";

/** Ordinary arrays stay where they are. Others are copied to a new workspace, but for counts, which it has no array for. */
export function placed<const Arrays extends readonly Column[]>(
  { Workspace }: Library,
  place: Place,
  arrays: Arrays,
): Arrays {
  if (place === "ordinary") return arrays;
  const typed = arrays as readonly Column[] as (Float64Array | Int32Array | Uint32Array)[];
  const bytes = typed.reduce((sum, array) => sum + array.byteLength, 0);
  const workspace = new Workspace({ bytes, shared: place === "shared workspace" });
  return typed.map((array) => {
    if (array instanceof Uint32Array) return array;
    const copy = workspace[array instanceof Int32Array ? "int32" : "float64"](array.length);
    copy.set(array);
    return copy;
  }) as readonly Column[] as Arrays;
}

export interface Batching {
  place?: Place;
  /** The rivals that race too, by the starts of their names. */
  rivals?: string[];
  /** Calls in a sample, at least. */
  repeats?: number;
}

/** One call for all the targets. A bisection's time a target does not depend on their number, so it runs only some. */
export function batch<Table, Inputs extends Column[], Out extends Answers>(
  work: Work<Table, Inputs, Out>,
  { place = "ordinary", rivals = [], repeats = 1 }: Batching = {},
): Omit<Job, "ours"> & { ours(library: Library): Entry } {
  const count = work.inputs[0].length;
  // numpy-ts is not bundled, so a browser cannot import it.
  const present = rivals.filter((start) => start !== "numpy" || typeof process === "object");
  const chosen = Object.entries(work.rivals ?? {}).filter(([name]) =>
    present.some((start) => name.startsWith(start)),
  );
  return {
    ours(library) {
      const [out, ...inputs] = placed(library, place, [work.output(count), ...work.inputs]);
      const table = work.table(library);
      const run = (): Answers => work.call(table, inputs as Inputs, out);
      const timed = (): void => {
        for (let call = 0; call < repeats; call++) run();
      };
      return { targets: repeats * count, run, timed, judge: work.judge(inputs as Inputs) };
    },
    loops: fieldOf(work, work.loops, work.isStreamed ? count : PREFIX_TARGETS),
    rivals: fieldOf(work, Object.fromEntries(chosen), PREFIX_TARGETS),
  };
}

export const floats = (count: number): Float64Array => new Float64Array(count);
export const indexes = (count: number): Int32Array => new Int32Array(count);
