// Vue's types rebuild a class from its public members.

import { Curve, Grid, SortedTable, Surface } from "simd-search";
import { SearchPool } from "simd-search/pool";
import { reactive, ref } from "vue";

const x = [1, 2];
const state = reactive({
  table: new SortedTable(x),
  curve: new Curve(x, x),
  grid: new Grid([x], x),
  surface: new Surface(x, x, [x, x]),
});
const pool = ref(new SearchPool());

export const curve: Curve = state.curve;
export const jobs = [
  pool.value.search(state.table, x),
  pool.value.at(state.curve, x),
  pool.value.at(state.grid, [x]),
  pool.value.at(state.surface, x, x),
];
