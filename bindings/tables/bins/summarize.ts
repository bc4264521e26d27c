// From the names of statistics to the totals that the kernel keeps, and back.

import { Element } from "../../../assembly/core/protocol.js";
import { Spread, Total } from "../../../assembly/lookups/bins/protocol.js";
import { declare, From, type Input, type Operation, type Table } from "../../call/operation.js";
import { describe, unknownChoice } from "../../input/errors.js";
import type { Result } from "../../input/types.js";
import type { BinsState } from "./build.js";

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
export interface Request extends Table, Pick<BinsState, "size"> {
  readonly names: readonly Statistic[];
  /** A bit for each Total that those need. */
  readonly wanted: number;
}

/** The total that each statistic follows from. The usual five come first. */
const TOTALS: Record<Statistic, Total> = {
  count: Total.Sums,
  sum: Total.Sums,
  mean: Total.Sums,
  min: Total.Extremes,
  max: Total.Extremes,
  variance: Total.Spread,
  first: Total.Ends,
  last: Total.Ends,
};

const STATISTICS = /* @__PURE__ */ Object.keys(TOTALS) as Statistic[];
const USUAL = /* @__PURE__ */ STATISTICS.slice(0, 5);

/** For each Total. */
const STARTING_VALUES = [0, Infinity, NaN, 0];

/** WebAssembly can address 4 GiB in all. */
const MAX_TOTALS_BYTES = 3 * 2 ** 30;

/** @internal */
export function requestFrom(bins: BinsState, options: SummarizeOptions | undefined): Request {
  const { statistics = USUAL } = options ?? {};
  if (!Array.isArray(statistics))
    throw new TypeError(`statistics: expected an array of names, got ${describe(statistics)}`);
  const names: Statistic[] = [...statistics];
  let wanted = 0;
  for (const name of names) {
    if (!STATISTICS.includes(name)) throw unknownChoice("statistics", STATISTICS, name);
    wanted |= 1 << TOTALS[name];
  }
  // Spreading the bins would cost more than a small batch does.
  const { source, refuses, plans, size } = bins;
  return { source, refuses, plans, size, names, wanted };
}

function lengthOf(total: Total): number {
  return total === Total.Spread ? Spread.Length : 2;
}

/** How many float64 come before the array of a total. */
function startOf(total: Total, { wanted, size }: Request): number {
  let length = 0;
  for (let before = 0; before < total; before++) if (wanted & (1 << before)) length += lengthOf(before);
  return length * (size + 2);
}

function bytesOf(request: Request): number {
  const bytes = 8 * startOf(Total.Spread + 1, request);
  if (bytes <= MAX_TOTALS_BYTES) return bytes;
  throw new RangeError(
    `statistics: expected totals of at most 3 GiB, got ${bytes} bytes: ask for fewer at a time, or use fewer bins`,
  );
}

/** One bin's statistic, from its total. */
function statisticOf(name: Statistic, totals: Float64Array, at: number): number {
  const near = totals[at];
  const far = totals[at + 1];
  if (name === "count" || name === "first") return near;
  if (name === "sum" || name === "last") return far;
  if (name === "mean") return far / near;
  if (name === "variance") return totals[at + Spread.Squares] / Math.max(totals[at + Spread.Count] - 1, 0);
  // Only an empty bin's extremes are the wrong way round.
  return near > -far ? NaN : name === "min" ? near : -far;
}

function statisticsOf(name: Statistic, totals: Float64Array, first: number, request: Request): Float64Array {
  const result = new Float64Array(request.size);
  const length = lengthOf(TOTALS[name]);
  const start = first + startOf(TOTALS[name], request) + length;
  for (let bin = 0; bin < result.length; bin++) result[bin] = statisticOf(name, totals, start + length * bin);
  return result;
}

/** @internal */
export function declareSummarize(points: Input): Operation<Request, unknown> {
  return declare<Request>({
    options: ["statistics"],
    parameters(into, request) {
      into[0] = request.wanted;
    },
    inputs: [points, { name: "values", from: From.Second }],
    outputs: [],
    totals: {
      bytes: bytesOf,
      start({ arena }, at, request) {
        const totals = arena.view(Element.Float64);
        for (let total = 0, start = at / 8; total < STARTING_VALUES.length; total++) {
          const end = at / 8 + startOf(total + 1, request);
          if (end > start) totals.fill(STARTING_VALUES[total], start, end);
          start = end;
        }
      },
      finish({ arena }, at, request) {
        const summary: Partial<Summary<Statistic>> = {};
        for (const name of request.names)
          summary[name] = statisticsOf(name, arena.view(Element.Float64), at / 8, request);
        return summary;
      },
    },
    kernel: "_summarize",
  });
}
