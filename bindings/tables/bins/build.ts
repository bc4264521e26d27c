// Checks the edges of a Bins, and builds its image: see assembly/lookups/bins/layout.ts.

import { MAX_AXES } from "../../../assembly/core/protocol.js";
import { BINS_HEADER_BYTES } from "../../../assembly/lookups/bins/protocol.js";
import { buildImage } from "../../call/building.js";
import { plansFor, type Table } from "../../call/operation.js";
import { isDate, keyColumn } from "../../input/keys.js";
import { checkTableLength } from "../../input/numbers.js";
import {
  algorithmFrom,
  buildFrom,
  checkOptions,
  choiceFrom,
  type TableOptions,
} from "../../input/options.js";
import type { Keys } from "../../input/types.js";
import { INTERPOLATION } from "../../loading/binaries.js";
import { programFor } from "../../loading/programs.js";
import type { Image } from "../../memory/image.js";
import { writeKnots } from "../sorted-table/knots.js";

export type Closed = "left" | "right";

export interface BinsOptions extends TableOptions {
  /**
   * A point on an edge goes to the bin of greater values ("left", the default), or to that of lesser values.
   * Either way, both outer edges belong to their bins.
   */
  closed?: Closed | undefined;
}

/** @internal */
export interface BinsState extends Table {
  readonly source: Image;
  readonly shape: readonly number[];
  /** The number of bins. */
  readonly size: number;
  /** Whether it was made from one bare array, and so takes no lists. */
  readonly isBare: boolean;
}

const MAX_BINS = 2 ** 27;

/** @internal Whether this is a list of arrays, and not of keys. */
export function holdsArrays(list: unknown): boolean {
  const first = (list as unknown[] | undefined)?.[0];
  return typeof first === "object" && first !== null && !isDate(first);
}

/** @internal */
export function buildBins(edges: Keys | readonly Keys[], options: BinsOptions | undefined): BinsState {
  checkOptions(options, "new Bins", ["closed", "algorithm", "build"]);
  const isBare = !(Array.isArray(edges) && holdsArrays(edges));
  const axes = (isBare ? [edges] : edges) as Keys[];
  if (axes.length > MAX_AXES)
    throw new RangeError(`edges: expected from 1 to ${MAX_AXES} axes, got ${axes.length}`);
  const columns = Array.from(axes, (axis, k) => {
    const name = isBare ? "edges" : `edges[${k}]`;
    checkTableLength(name, axis, 2);
    return keyColumn(name, axis);
  });
  const shape = columns.map(({ length }) => length - 1);
  const size = shape.reduce((product, length) => product * length);
  if (size > MAX_BINS)
    throw new RangeError(`edges: expected at most ${MAX_BINS} bins, got ${shape.join(" x ")}`);
  const closed = choiceFrom("closed", ["left", "right"], options?.closed);
  const algorithm = algorithmFrom(options);
  const source = buildImage({
    program: programFor(buildFrom(options), INTERPOLATION),
    columns,
    room: (kernels) =>
      columns.reduce((bytes, { length }) => bytes + kernels._indexRoom(length), BINS_HEADER_BYTES),
    write(site) {
      site.kernels._startBins(site.address, closed);
      let bytes = BINS_HEADER_BYTES;
      for (const column of columns) {
        writeKnots(site, bytes, column, true);
        bytes = site.kernels._addBinsAxis(site.address, bytes, algorithm);
      }
      return bytes;
    },
  });
  return { source, refuses: false, plans: plansFor({ axes: shape.length }), shape, size, isBare };
}
