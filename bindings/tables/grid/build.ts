// Checks and builds what a Surface or a Grid holds.

import { Method, Outside } from "../../../assembly/core/protocol.js";
import { buildImage, writeColumn } from "../../call/building.js";
import { plansFor, type Table } from "../../call/operation.js";
import type { Kernels } from "../../generated/kernels.js";
import type { Column } from "../../input/columns.js";
import { checkTableLength, numberColumn } from "../../input/numbers.js";
import { algorithmFrom, buildFrom, type TableOptions } from "../../input/options.js";
import type { Numbers } from "../../input/types.js";
import { INTERPOLATION } from "../../loading/binaries.js";
import { programFor } from "../../loading/programs.js";
import type { Image } from "../../memory/image.js";
import { writeAxis } from "../axis/axis.js";
import { checkFinite, checkPositive, rulesFrom } from "../axis/options.js";
import { checkShape, type NestedNumbers, sizeOf, valueRuns } from "./values.js";

/** @internal What the errors of a look-up need to know of an axis. */
export interface GridAxis {
  readonly length: number;
  readonly least: number;
  readonly greatest: number;
  readonly descends: boolean;
  /** Whether a target beyond it is an error. */
  readonly refuses: boolean;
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
  readonly axes: readonly Numbers[];
  /** A surface has none, so its values nest one level less. */
  readonly fields: number | undefined;
  readonly values: NestedNumbers;
  readonly method: Method;
  /** For each axis, and then for the values. */
  readonly log: readonly boolean[];
  readonly options: (TableOptions & { outside?: unknown }) | undefined;
}

/** For each value, a rational surface keeps two coefficients along each axis. */
const BENDS_PER_VALUE = 4;

/** For each knot, a cubic keeps the shapes of two half cells. */
const SHAPE_BYTES = 128;

/** For starting the values, their logarithms and their bends each on a line, with one to spare. */
const PADDING_BYTES = 256;

function axisColumn(name: string, axis: Numbers): Column {
  const column = numberColumn(name, axis);
  for (let at = 1; at < axis.length; at++) {
    if (axis[at] === axis[at - 1]) {
      throw new RangeError(`${name}: expected no repeats, got ${axis[at]} again at index ${at}`);
    }
  }
  return column;
}

function describeAxis(axis: Numbers, rule: Outside): GridAxis {
  const { length } = axis;
  const [first, last] = [Number(axis[0]), Number(axis[length - 1])];
  const [least, greatest] = first > last ? [last, first] : [first, last];
  return { length, least, greatest, descends: first > last, refuses: rule === Outside.Error };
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
  const valueBytes =
    8 * sizeOf(shape) * (1 + keepsLogarithms + (method === Method.Rational ? BENDS_PER_VALUE : 0));
  const rules = rulesFrom(options?.outside, names.length);
  const algorithm = algorithmFrom(options);
  // Sizes of more than 2 GiB come back from the kernels as negative numbers.
  const indexAt = (kernels: Kernels, axis: Column): number => kernels._axisIndexAt(axis.length) >>> 0;
  const image = buildImage({
    program: programFor(buildFrom(options), INTERPOLATION),
    columns: [],
    room: (kernels) =>
      columns.reduce(
        (bytes, axis) =>
          bytes +
          (method === Method.Cubic ? SHAPE_BYTES * axis.length : 0) +
          indexAt(kernels, axis) +
          (kernels._indexRoom(2 * axis.length) >>> 0),
        kernels._gridAxesAt() + valueBytes + PADDING_BYTES,
      ),
    write(site) {
      const { arena, kernels, address } = site;
      let end = kernels._gridAxesAt();
      for (const [k, axis] of columns.entries()) {
        writeAxis(site, end + indexAt(kernels, axis), axis, log[k]);
        const stride = 8 * sizeOf(shape.slice(k + 1));
        end =
          kernels._buildAxis(
            address,
            method,
            k,
            end,
            axis.length,
            stride,
            ...rules[k],
            +log[k],
            algorithm,
          ) >>> 0;
      }
      for (const [at, run] of runs.entries()) writeColumn(arena, address + end + 8 * at * run.length, run);
      return kernels._buildGrid(address, end, keepsLogarithms) >>> 0;
    },
  });
  const described = rules.map(([rule], k) => describeAxis(axes[k], rule));
  return {
    source: image,
    refuses: described.some((axis) => axis.refuses),
    plans: plansFor({ axes: names.length, fields }),
    axes: described,
    fields: fields ?? 1,
    method,
  };
}
