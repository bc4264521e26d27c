import { SortedTable } from "simd-search";
import { SearchPool } from "simd-search/pool";

const table = new SortedTable([1, 2]);
export const one: number = table.search(1);
export const many: Promise<Int32Array> = new SearchPool().search(table, [1], {
  onProgress: (done) => done + 1,
});
// @ts-expect-error: no such side
table.searchSorted([1], { side: "up" });
