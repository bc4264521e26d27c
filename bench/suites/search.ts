// The paper's workload: the library by each way in, the floor, and the rivals.

import { binarySearchBounds } from "../contestants/binary-search-bounds.js";
import { d3Loops, overD3 } from "../contestants/d3.js";
import { FLOOR, floor } from "../contestants/floor.js";
import { library } from "../contestants/library.js";
import { numpySearch } from "../contestants/numpy.js";
import { plainJavaScript } from "../contestants/plain.js";
import { RawCourse, raw } from "../contestants/raw.js";
import { effortFor } from "../effort.js";
import { race } from "../measure.js";
import type { Options } from "../options.js";
import { environment, method } from "../report/environment.js";
import { count, goalTable, print } from "../report/markdown.js";
import { goalsOverD3, timingTable } from "../report/over-d3.js";
import { ordinaryCourse, prefixOf, workspaceCourse } from "../workloads/course.js";
import { mainTable } from "../workloads/files.js";
import { logUniformTargets, PAPER_TARGETS } from "../workloads/targets.js";

export async function run(options: Options): Promise<void> {
  const { name, x } = mainTable(options);
  const ordinary = ordinaryCourse(x, logUniformTargets(options.quick ? PAPER_TARGETS / 5 : PAPER_TARGETS));
  const shared = workspaceCourse(x, ordinary.y);
  const bare = new RawCourse(ordinary, 2);
  const rivals = options.quick ? prefixOf(ordinary) : ordinary;
  const narrow = { ...ordinary, y: new Float32Array(ordinary.y) };

  const timings = race(
    [
      await floor(bare),
      library("SIMD, workspace arrays", shared, { build: "simd" }),
      library("scalar, workspace arrays", shared, { build: "scalar" }),
      raw("simd.wasm through the loader", bare, "simd"),
      raw("scalar.wasm through the loader", bare, "scalar"),
      library("SIMD, Float64Array", ordinary, { build: "simd" }),
      library("scalar, Float64Array", ordinary, { build: "scalar" }),
      library("SIMD, Float32Array", narrow, { build: "simd" }),
      library("scalar, Float32Array", narrow, { build: "scalar" }),
      library("SIMD, Float64Array, new result", { x, y: ordinary.y }, { build: "simd" }),
      library("scalar, Float64Array, new result", { x, y: ordinary.y }, { build: "scalar" }),
      plainJavaScript(rivals),
      numpySearch(rivals),
      binarySearchBounds(rivals),
      ...d3Loops(rivals),
    ],
    effortFor("search", options.quick ? "quick" : "careful"),
  );

  const simd = timings["SIMD, workspace arrays"].ns;
  const goals = {
    "SIMD, workspace arrays": 60,
    "SIMD, Float64Array": 35,
    "SIMD, Float32Array": 35,
    "scalar, workspace arrays": 25,
  };
  print(
    "## Search",
    `${count(ordinary.y.length)} log-uniform targets in ${name} (n = ${count(x.length)}). ${method(options.quick)}`,
    environment(["d3-array", "binary-search-bounds", "numpy-ts", "@assemblyscript/loader"]),
    timingTable(timings),
    goalsOverD3(
      Object.entries(goals).map(([name, atLeast]) => ({ name, ratios: overD3(timings, name), atLeast })),
    ),
    goalTable([
      { name: "SIMD's time over the floor's", measured: simd / timings[FLOOR].ns, atMost: 2 },
      { name: "SIMD over scalar", measured: timings["scalar, workspace arrays"].ns / simd, atLeast: 1.5 },
    ]),
  );
}
