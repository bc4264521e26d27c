// Checks and builds what a Surface or a Grid holds.

import { Method, Outside } from "../../../assembly/core/protocol.js";
import {
  BENDS_BYTES,
  GRID_HEADER_BYTES,
  HALVES_BYTES,
  LEAST_EVEN_KNOTS,
  SHAPES_BYTES,
} from "../../../assembly/lookups/grid/protocol.js";
import { buildImage, writeColumn } from "../../call/building.js";
import { plansFor, type Table } from "../../call/operation.js";
import type { Column } from "../../input/columns.js";
import { describe } from "../../input/errors.js";
import { Accepts, keyColumn, showKey } from "../../input/keys.js";
import { checkTableLength } from "../../input/numbers.js";
import { algorithmFrom, buildFrom, type TableOptions } from "../../input/options.js";
import type { Numbers } from "../../input/types.js";
import { INTERPOLATION } from "../../loading/binaries.js";
import { programFor } from "../../loading/programs.js";
import { ARENA_OVERHEAD } from "../../memory/arena.js";
import type { Image } from "../../memory/image.js";
import { writeAxis } from "../axis/axis.js";
import { checkFinite, checkPositive, rulesFrom } from "../axis/options.js";
import { type Cycle, cycleFrom } from "../axis/period.js";
import { checkShape, type NestedNumbers, sizeOf, valueRuns } from "./values.js";

/** @internal What the errors of a look-up need to know of an axis. */
export interface GridAxis {
  readonly length: number;
  readonly least: number;
  readonly greatest: number;
  /** Whether a target beyond it is an error. */
  readonly refuses: boolean;
  readonly periodic: boolean;
  /** Those in the image, with the copies that a period adds. */
  readonly knots: number;
  /** The caller's index of one of those. */
  indexOf(knot: number): number;
}

/** @internal */
export interface GridState extends Table {
  readonly source: Image;
  readonly axes: readonly GridAxis[];
  readonly fields: number;
  readonly method: Method;
}

/** @internal */
export interface GridDescription {
  readonly names: readonly string[];
  readonly axes: readonly (Numbers | readonly Date[])[];
  /** A surface has none, so its values nest one level less. */
  readonly fields: number | undefined;
  readonly values: NestedNumbers;
  readonly method: Method;
  /** For each axis, and then for the values. */
  readonly log: readonly boolean[];
  readonly options: (TableOptions & { outside?: unknown; period?: unknown }) | undefined;
}

/** For starting the values, their logarithms and their bends each on a line, with one to spare. */
const PADDING_BYTES = 256;

function axisColumn(name: string, axis: Numbers | readonly Date[]): Column {
  const column = keyColumn(name, axis, Accepts.Dates);
  const knots = column.kind === "Date" ? (axis as Date[]).map(Number) : axis;
  for (let at = 1; at < axis.length; at++) {
    if (knots[at] === knots[at - 1]) {
      throw new RangeError(`${name}: expected no repeats, got ${showKey(axis[at])} again at index ${at}`);
    }
  }
  return column;
}

function cyclesFrom(
  period: unknown,
  columns: Column[],
  log: readonly boolean[],
  margin: number,
): (Cycle | undefined)[] {
  if (period === undefined) return [];
  const expected = `period: expected an array with a number or undefined for each axis (${columns.length}), got`;
  if (!Array.isArray(period)) throw new TypeError(`${expected} ${describe(period)}`);
  if (period.length !== columns.length) throw new RangeError(`${expected} ${period.length}`);
  return columns.map((axis, k) =>
    cycleFrom(`period[${k}]`, period[k], axis, { logarithmic: log[k], margin }),
  );
}

function describeAxis(
  { array, length }: Column,
  rule: Outside,
  cycle: Cycle | undefined,
  margin: number,
): GridAxis {
  const [first, last] = [Number(array[0]), Number(array[length - 1])];
  const descends = first > last;
  return {
    length,
    least: descends ? last : first,
    greatest: descends ? first : last,
    refuses: rule === Outside.Error && !cycle,
    periodic: !!cycle,
    knots: cycle ? cycle.distinct + 1 + 2 * margin : length,
    indexOf(knot) {
      const ascending = cycle ? (knot - margin + cycle.distinct) % cycle.distinct : knot;
      return descends ? length - 1 - ascending : ascending;
    },
  };
}

/** The room for the values of a shape that ends in any fields, and for all that follows from them. */
function roomForValues(shape: number[], method: Method, keepsLogarithms: number): number {
  const values = sizeOf(shape);
  const bytes = values * (8 + 8 * keepsLogarithms + (method === Method.Rational ? BENDS_BYTES : 0));
  // Even axes are padded by a cell, or by three for the cubic. Each takes less than two knots of the first.
  const cells = method === Method.Linear ? 1 : method === Method.Cubic ? 3 : 0;
  const padding = shape[0] >= LEAST_EVEN_KNOTS ? (16 * cells * values) / shape[0] : 0;
  return bytes + padding + PADDING_BYTES;
}

function checkRoom(bytes: number): number {
  const most = 2 ** 32 - ARENA_OVERHEAD;
  if (bytes <= most) return bytes;
  throw new RangeError(
    `values: expected a table that fits in WebAssembly's 4 GiB (${most} bytes), got one that needs ${bytes}: ` +
      'split it, or use "linear" without log or period, which takes the least',
  );
}

/** @internal */
export function buildGrid({ names, axes, fields, values, method, log, options }: GridDescription): GridState {
  const shape = names.map((name, k) => {
    checkTableLength(name, axes[k], 1);
    return axes[k].length;
  });
  if (fields) shape.push(fields);
  checkShape(shape);
  const columns = names.map((name, k) => axisColumn(name, axes[k]));
  const runs = valueRuns(values, shape);
  const logValues = log[names.length];
  for (const { name, array } of runs) {
    if (logValues) checkPositive(name, array);
    else if (method === Method.Rational) checkFinite(name, array, 'method "rational"');
  }
  const keepsLogarithms = +(logValues && method !== Method.Nearest);
  const rules = rulesFrom(options?.outside, names.length);
  const margin = +(method === Method.Rational || method === Method.Cubic);
  const cycles = cyclesFrom(options?.period, columns, log, margin);
  const algorithm = algorithmFrom(options);
  const described = columns.map((axis, k) => describeAxis(axis, rules[k][0], cycles[k], margin));
  const imageShape = shape.map((length, k) => described[k]?.knots ?? length);
  const knotBytes = HALVES_BYTES + (method === Method.Cubic ? SHAPES_BYTES : 0);
  // Sizes of more than 2 GiB come back from the kernels as negative numbers.
  const image = buildImage({
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [],
    room: (kernels) =>
      checkRoom(
        described.reduce(
          (bytes, { knots }) => bytes + knotBytes * knots + (kernels._indexRoom(2 * knots) >>> 0),
          GRID_HEADER_BYTES + roomForValues(imageShape, method, keepsLogarithms),
        ),
      ),
    write(site) {
      const { arena, kernels, address } = site;
      let end = GRID_HEADER_BYTES;
      for (const [k, axis] of columns.entries()) {
        const indexAt = end + HALVES_BYTES * imageShape[k];
        const cycle = cycles[k];
        writeAxis(site, indexAt, axis, log[k]);
        kernels._startAxis(address, k, indexAt, ...rules[k], +log[k]);
        if (cycle) kernels._repeatGridAxis(address, k, cycle.period, cycle.distinct, margin);
        end = kernels._finishAxis(address, k, 8 * sizeOf(imageShape.slice(k + 1)), method, algorithm) >>> 0;
      }
      for (const [at, run] of runs.entries()) writeColumn(arena, address + end + 8 * at * run.length, run);
      return kernels._buildGrid(address, end, keepsLogarithms) >>> 0;
    },
  });
  return {
    source: image,
    refuses: described.some((axis) => axis.refuses),
    plans: plansFor({ axes: names.length, fields }),
    axes: described,
    fields: fields ?? 1,
    method,
  };
}
