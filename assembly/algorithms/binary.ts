// Branchless binary search. It needs no index beyond the knots.

import { bisectAll, settle } from "../bisect";
import { Block } from "../block";
import { Index, knotsOf } from "../layout";

export function searchBinary(index: Index, block: Block): void {
  bisectAll(block, knotsOf(index), index.count);
  settle(index, block);
}
