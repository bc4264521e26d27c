// Jobs of many small calls, each on other targets. Their times are for a call.

import { inBlocks } from "../loops/blocks.js";
import type { Call } from "../loops/calls.js";
import { copyOf } from "../loops/copy.js";
import type { Pass } from "../loops/pass.js";
import type { Answers, Entry } from "../measure.js";
import {
  type Column,
  fieldOf,
  type Job,
  type Loop,
  type Maker,
  type Place,
  placed,
  type Work,
} from "./job.js";

/** With more, the views that hold their targets would not fit in the cache. */
const MOST_CALLS = 2048;

type Calls = typeof import("../loops/calls.js");

/** A call for each target: of a method, by its name, or by the pass that `caller` makes. */
export function oneByOne<Table extends object, Inputs extends Column[], Out extends Answers>(
  work: Omit<Work<Table, Inputs, Out>, "call" | "loops">,
  caller: (keyof Table & string) | ((calls: Calls, table: Table, out: Out) => Pass),
): Job {
  const { inputs, single } = work;
  const count = inputs[0].length;
  return {
    async ours(library) {
      const [calls, table, out] = [await copyOf("calls"), work.table(library), work.output(count)];
      const pass =
        typeof caller === "string" ? calls.oneByOne(table, caller, inputs, out) : caller(calls, table, out);
      return { targets: count, run: inBlocks(count, [pass], out), judge: work.judge(inputs) };
    },
    loops: single && fieldOf(work, { "bisection, one by one": single }, count),
  };
}

interface Calling<Inputs, Out> {
  /** Targets in a call. */
  size: number;
  place?: Place;
  /** The method's arguments, where they are not just the inputs. */
  argumentsOf?(inputs: Inputs): unknown[];
  /** "new" for calls without `out`. "totals" for calls that each fill the whole of it. */
  result?: "new" | "totals";
  /** In place of the work's own. */
  loops?: Record<string, Loop<Inputs, Out>>;
}

function partOf<Array extends Column>(array: Array, part: number, size: number): Array {
  const [start, end] = [part * size, (part + 1) * size];
  return (
    ArrayBuffer.isView(array) ? (array as unknown as Answers).subarray(start, end) : array.slice(start, end)
  ) as Array;
}

/** A call for every `size` targets. The plain loop runs through them all without a call, which favours it. */
export function inCalls<Table extends object, Inputs extends Column[], Out extends Answers>(
  work: Omit<Work<Table, Inputs, Out>, "call">,
  method: keyof Table & string,
  {
    size,
    place = "ordinary",
    argumentsOf = (inputs) => inputs,
    result,
    loops = work.loops,
  }: Calling<Inputs, Out>,
): Job {
  const count = Math.min(Math.floor(work.inputs[0].length / size), MOST_CALLS);
  const inputsOf = (columns: readonly Column[], call: number, length: number = size): Inputs =>
    columns.map((column) => partOf(column, call, length)) as Inputs;
  const used = inputsOf(work.inputs, 0, count * size);
  const judged = result === "totals" ? inputsOf(used, count - 1) : used;

  const ours: Maker = async (library) => {
    const [out, ...inputs] = placed(library, place, [work.output(count * size), ...used]);
    const each = out.length / count;
    const list = Array.from({ length: count }, (_, call): Call => {
      const [first, second] = argumentsOf(inputsOf(inputs, call));
      return { first, second, out: result === "totals" ? out : partOf(out, call, each) };
    });
    const [calls, table] = [await copyOf("calls"), work.table(library)];
    const entry = { targets: count, judge: work.judge(judged) };
    if (result !== "new")
      return { ...entry, run: inBlocks(count, [calls.withOut(table, method, list)], out) };
    const pass = calls.withoutOut(table, method, list);
    const run = (): Answers => {
      for (let call = 0; call < count; call++) out.set(pass(call, call + 1), call * each);
      return out;
    };
    return { ...entry, run, timed: inBlocks(count, [pass], out) };
  };

  const perCall = ([name, make]: [string, Maker]): [string, Maker] => [
    name,
    async (library): Promise<Entry> => {
      const entry = await make(library);
      if (result !== "new") return { ...entry, targets: count };
      const allocate = (await copyOf("calls")).allocating(work.output(size));
      return { ...entry, targets: count, timed: () => [entry.run(), allocate(0, count)] };
    },
  ];
  const plain = fieldOf(
    { ...work, loopJudge: () => (work.loopJudge ?? work.judge)(judged) },
    loops,
    count * size,
  );
  return { ours, loops: Object.fromEntries(Object.entries(plain).map(perCall)) };
}

/** Engines slow down at a call site that has seen many kinds of object. So the library meets the others first. */
export function after(others: readonly Job[], job: Job): Job {
  return {
    ...job,
    async ours(library) {
      const entries = await Promise.all(others.map(({ ours }) => ours(library)));
      for (let round = 0; round < 2; round++) for (const { run } of entries) run();
      return job.ours(library);
    },
  };
}
