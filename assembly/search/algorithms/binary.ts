// Branchless binary search. It needs no index beyond the knots.

import { Block } from "../../core/block";
import { Index, knotsOf } from "../layout";
import { bisectAll, settle } from "../passes/bisect";

export function searchBinary(index: Index, block: Block): void {
  bisectAll(block, knotsOf(index), index.length);
  settle(index, block);
}
