// The index of a table, for kept tables and one-shot calls alike.

import type { Builder, Source } from "../../call/building.js";
import { ONE_AXIS, type Table } from "../../call/operation.js";
import { keyColumn } from "../../input/keys.js";
import { checkTableLength } from "../../input/numbers.js";
import { algorithmFrom, buildFrom, type TableOptions } from "../../input/options.js";
import type { Keys } from "../../input/types.js";
import { programFor } from "../../loading/programs.js";
import { writeKnots } from "./knots.js";

/** @internal */
export interface Index<From extends Source = Source> extends Table {
  readonly source: From;
  readonly length: number;
}

/** @internal The index of `x`, for about `targets` searches. It is yet to be built. */
export function describeIndex(x: Keys, options: TableOptions | undefined, targets: number): Index<Builder> {
  checkTableLength("x", x, 0);
  const knots = keyColumn("x", x);
  const algorithm = algorithmFrom(options);
  const builder: Builder = {
    program: programFor(buildFrom(options)),
    columns: [knots],
    room: (kernels) => kernels._indexRoom(knots.length),
    write(site) {
      writeKnots(site, 0, knots, true);
      return site.kernels._build(site.address, algorithm, targets);
    },
  };
  return { source: builder, refuses: false, plans: ONE_AXIS, length: knots.length };
}
