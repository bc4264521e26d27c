// From the names of statistics to the totals that the kernel keeps, and back.

import { Element } from "../../../assembly/core/protocol.js";
import { Spread, Total } from "../../../assembly/lookups/bins/protocol.js";
import { declare, From, type Input, type Operation } from "../../call/operation.js";
import { describe, unknownChoice } from "../../input/errors.js";
import type { Result } from "../../input/types.js";
import { type BinsState, binsParameters } from "./build.js";

/** What `summarize` gives unless it is asked for others. */
export type UsualStatistic = "count" | "sum" | "mean" | "min" | "max";

export type Statistic = UsualStatistic | "variance" | "first" | "last";

export interface SummarizeOptions<Name extends Statistic = Statistic> {
  /** The default is count, sum, mean, min and max. */
  statistics?: readonly Name[] | undefined;
}

/** For each statistic, an element for each bin, row-major. */
export type Summary<Name extends Statistic = UsualStatistic> = {
  [_ in Name]: Result<undefined, Float64Array>;
};

/** @internal Bins, and what one call wants of them. */
export interface Request extends BinsState {
  readonly names: readonly Statistic[];
  /** A bit for each Total that those need. */
  readonly wanted: number;
}

/** The total that each statistic is read from. A mean needs the count too. */
const TOTALS: Record<Statistic, Total> = {
  count: Total.Count,
  sum: Total.Sum,
  mean: Total.Sum,
  min: Total.Min,
  max: Total.Max,
  variance: Total.Spread,
  first: Total.First,
  last: Total.Last,
};

/** WebAssembly can address 4 GiB in all. */
const MAX_TOTALS_BYTES = 3 * 2 ** 30;

/** @internal */
export function requestFrom(bins: BinsState, options: SummarizeOptions | undefined): Request {
  const known = Object.keys(TOTALS) as Statistic[];
  const { statistics = known.slice(0, 5) } = options ?? {};
  if (!Array.isArray(statistics))
    throw new TypeError(`statistics: expected an array of names, got ${describe(statistics)}`);
  const names: Statistic[] = [...statistics];
  let wanted = 0;
  for (const name of names) {
    if (!known.includes(name)) throw unknownChoice("statistics", known, name);
    wanted |= (1 << TOTALS[name]) | (name === "mean" ? 1 << Total.Count : 0);
  }
  return { ...bins, names, wanted };
}

/** How many 64-bit elements come before the array of a total. */
function startOf(total: Total, { wanted, size }: Request): number {
  let elements = 0;
  for (let before = 0; before < total; before++)
    if (wanted & (1 << before)) elements += before === Total.Spread ? Spread.Length : 1;
  return elements * (size + 1);
}

function bytesOf(request: Request): number {
  const bytes = 8 * startOf(Total.Spread + 1, request);
  if (bytes <= MAX_TOTALS_BYTES) return bytes;
  throw new RangeError(
    `statistics: expected totals of at most 3 GiB, got ${bytes} bytes: ask for fewer at a time, or use fewer bins`,
  );
}

/** `totals` are the request's, from the first. */
function readStatistic(name: Statistic, totals: Float64Array, request: Request): Float64Array {
  const start = startOf(TOTALS[name], request);
  const result = totals.slice(start, start + request.size);
  if (name === "variance") {
    for (let bin = 0, at = start; bin < result.length; bin++, at += Spread.Length)
      result[bin] = totals[at + Spread.Squares] / Math.max(totals[at + Spread.Count] - 1, 0);
  } else if (name === "count" || name === "mean") {
    const halves = new Uint32Array(totals.buffer, totals.byteOffset);
    for (let bin = 0; bin < result.length; bin++) {
      const count = halves[2 * bin] + 2 ** 32 * halves[2 * bin + 1];
      result[bin] = name === "count" ? count : result[bin] / count;
    }
  }
  return result;
}

/** @internal */
export function declareSummarize(points: Input): Operation<Request, unknown> {
  return declare<Request>({
    options: ["statistics"],
    parameters(into, request) {
      binsParameters(into, request);
      into[3] = request.wanted;
    },
    inputs: [points, { name: "values", from: From.Second }],
    outputs: [],
    totals: {
      bytes: bytesOf,
      start({ arena }, at, request, { totalsBytes }) {
        const totals = arena.view(Element.Float64).subarray(at / 8, (at + totalsBytes) / 8);
        totals.fill(0).fill(NaN, startOf(Total.Min, request), startOf(Total.Spread, request));
      },
      finish({ arena }, at, request) {
        const totals = arena.view(Element.Float64).subarray(at / 8);
        return Object.fromEntries(request.names.map((name) => [name, readStatistic(name, totals, request)]));
      },
    },
    kernel: "_summarize",
  });
}
