import { Element } from "../../../assembly/core/protocol.js";
import { onEachAxis } from "../../call/lists.js";
import { declare, From, type Input, type Operation } from "../../call/operation.js";
import { checkNoOutputs, kernelsAt, kernelsAtPoint, linkOf, readPoint, SCRATCH } from "../../call/point.js";
import { run } from "../../call/run.js";
import { Accepts, isKey } from "../../input/keys.js";
import { wrongElement } from "../../input/numbers.js";
import { checkOptions } from "../../input/options.js";
import { STATE } from "../../input/state.js";
import type { Key, Keys, Numbers, Result, TypedArray } from "../../input/types.js";
import {
  type Binning,
  declareTally,
  type HistogramOptions,
  type WeightedHistogramOptions,
} from "../sorted-table/histogram.js";
import type { SearchOptions } from "../sorted-table/search.js";
import { type BinsOptions, type BinsState, buildBins, holdsArrays } from "./build.js";
import {
  declareSummarize,
  type Request,
  requestFrom,
  type Statistic,
  type SummarizeOptions,
  type Summary,
} from "./summarize.js";

/** Points come as the edges did: in one bare array, or in a list with an array for each axis. */
type Points<Edges> = Edges extends Keys ? Keys : readonly Keys[];
type Point<Edges> = Edges extends Keys ? Key : readonly Key[] | TypedArray;

interface Operations {
  readonly index: Operation<BinsState, unknown>;
  readonly count: Operation<BinsState, unknown>;
  readonly weigh: Operation<BinsState, unknown>;
  readonly summarize: Operation<Request, unknown>;
}

function declareAll(points: Input): Operations {
  const binning: Binning<BinsState> = { points, size: ({ size }) => size, kernel: "_count" };
  return {
    index: declare<BinsState>({
      inputs: [points],
      outputs: [{ name: "out", elements: [Element.Int32] }],
      kernel: "_findBins",
    }),
    count: declareTally(binning, Element.Uint32),
    weigh: declareTally(binning, Element.Float64),
    summarize: declareSummarize(points),
  };
}

const POINTS: Input = { name: "points", from: From.First, accepts: Accepts.Keys };
const ON_BARE_ARRAYS = /* @__PURE__ */ declareAll(POINTS);
const ON_LISTS = /* @__PURE__ */ declareAll(/* @__PURE__ */ onEachAxis(POINTS));

function operationsOf({ isBare }: BinsState): Operations {
  return isBare ? ON_BARE_ARRAYS : ON_LISTS;
}

function keyOf(point: readonly unknown[], k: number): Key {
  const key = point[k];
  if (isKey(key)) return key;
  throw wrongElement("points", "a key", point, k);
}

/** Bins on one to six axes, in which to count points and summarize their values. The edges are copied. */
export class Bins<Edges extends Keys | readonly Keys[] = Keys | readonly Keys[]> {
  /** @internal */
  declare readonly [STATE]: () => BinsState;

  /** `edges` has an array for each axis, or is one bare array. Each has two keys or more, in either order. */
  constructor(edges: Edges, options?: BinsOptions) {
    const state = buildBins(edges, options);
    this[STATE] = () => state;
  }

  /** The number of bins on each axis. */
  get shape(): number[] {
    return [...this[STATE]().shape];
  }

  /** The bin of one point, row-major, or -1 if it is in none. */
  index(point: Point<Edges>): number;
  /** The bin of each point, row-major, or -1 where it is in none. */
  index<Out extends Int32Array | undefined = undefined>(
    points: Points<Edges>,
    options?: SearchOptions<Out>,
  ): Result<Out, Int32Array>;
  index(points: unknown, options?: SearchOptions<unknown>): unknown {
    const bins = this[STATE]();
    const { index } = operationsOf(bins);
    checkOptions(options, "bins.index", index.options);
    const { source, shape, isBare } = bins;
    if (isBare ? !isKey(points) : holdsArrays(points)) return run(index, bins, options, points);
    if (options) checkNoOutputs(index, options);
    if (isBare) return kernelsAt(source, points as Key)._findBin(source.address, SCRATCH);
    const keys = readPoint(points, shape.length, keyOf);
    return kernelsAtPoint(linkOf(source), keys, shape.length)._findBin(source.address, SCRATCH);
  }

  /** How many points are in each bin, row-major. */
  count<Out extends Uint32Array | undefined = undefined>(
    points: Points<Edges>,
    options?: HistogramOptions<Out> & { weights?: undefined },
  ): Result<Out, Uint32Array>;
  /** The sum of the weights of the points in each bin, row-major. */
  count<Out extends Float64Array | undefined = undefined>(
    points: Points<Edges>,
    options: WeightedHistogramOptions<Out>,
  ): Result<Out, Float64Array>;
  /** Sums where there are weights, and otherwise counts. */
  count(
    points: Points<Edges>,
    options: { weights: Numbers | undefined; out?: undefined },
  ): Uint32Array | Float64Array;
  count(points: unknown, options?: HistogramOptions<unknown> & { weights?: unknown }): unknown {
    const bins = this[STATE]();
    const { count, weigh } = operationsOf(bins);
    checkOptions(options, "bins.count", count.options);
    return run(options?.weights === undefined ? count : weigh, bins, options, points);
  }

  /** The count, sum, mean, min and max of the values in each bin. A NaN value is skipped. */
  summarize(points: Points<Edges>, values: Numbers, options?: { statistics?: undefined }): Summary;
  /** The named statistics of the values in each bin. A NaN value is skipped. */
  summarize<Name extends Statistic = never>(
    points: Points<Edges>,
    values: Numbers,
    options: { statistics: readonly Name[] },
  ): Summary<Name>;
  /** The named statistics if there are names, and otherwise the usual five. */
  summarize(points: Points<Edges>, values: Numbers, options?: SummarizeOptions): Partial<Summary<Statistic>>;
  summarize(points: unknown, values: Numbers, options?: SummarizeOptions): unknown {
    const bins = this[STATE]();
    const { summarize } = operationsOf(bins);
    checkOptions(options, "bins.summarize", summarize.options);
    return run(summarize, requestFrom(bins, options), options, points, values);
  }
}
