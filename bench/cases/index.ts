// The one list of cases. A suite, the README's chart and the race against a commit each select from it.
// The pool's and start-up's, in pool.ts and startup.ts, are apart only because they need another clock.

import type { Material } from "../workloads/material.js";
import { binCases } from "./bins.js";
import { calculusCases } from "./calculus.js";
import type { Case } from "./case.js";
import { evenCases } from "./even.js";
import { curveCases, gridCases, interpolationCases } from "./interpolation.js";
import { rasterCases } from "./rasters.js";
import { algorithmCases, keyCases, searchCases } from "./search.js";
import { smallCases } from "./small.js";
import { sortedCases, usedOnceCases } from "./sorted.js";
import { buildingCases, oneShotCases, shapeCases } from "./sweeps.js";

/** It is cheap to make: no table is generated until its case races. */
export function casesOf(material: Material): Case[] {
  return [
    searchCases,
    smallCases,
    keyCases,
    interpolationCases,
    curveCases,
    gridCases,
    sortedCases,
    usedOnceCases,
    evenCases,
    binCases,
    rasterCases,
    calculusCases,
    buildingCases,
    shapeCases,
    oneShotCases,
    algorithmCases,
  ].flatMap((cases) => cases(material));
}
