// The look-ups that a hydrodynamics code makes for every cell of a mesh, at each time step: the temperature
// at the cell's density and energy, and then the pressure and its two slopes there.
//
//   npx tsx docs/examples/equation-of-state.ts [--pressure FILE] [--energy FILE] [--cells COUNT]

import { parseArgs } from "node:util";
import { Surface, type TableOptions } from "simd-search";
import { check, distanceFromAnalytic } from "./equation-of-state/check.js";
import { type Material, materialFrom } from "./equation-of-state/material.js";
import { clearAnswers, type Mesh, randomMesh } from "./equation-of-state/mesh.js";
import { plainStep } from "./equation-of-state/plain.js";

const USAGE = "usage: equation-of-state.ts [--pressure FILE] [--energy FILE] [--cells COUNT]";
const MOST_CELLS = 50_000_000;
const ROUNDS = 3;

/** The tables are built once. Their x is the temperature, and their y the density. */
function libraryStep({ energy, pressure }: Material, mesh: Mesh, options: TableOptions): () => void {
  const [energyTable, pressureTable] = [energy, pressure].map(
    ({ x, y, values }) => new Surface(x, y, values, { method: "rational", ...options }),
  );
  const { densities, energies, temperatures, flags, pressures, slopeX, slopeY } = mesh;
  return () => {
    energyTable.solveX(energies, densities, { out: temperatures, flags });
    pressureTable.at(temperatures, densities, { out: pressures, slopeX, slopeY });
  };
}

/** The best of a few rounds, in milliseconds. */
function timeOf(step: () => void): number {
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    step();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function readFlags(): { pressure?: string; energy?: string; cells: number } {
  try {
    const text = { type: "string" } as const;
    const { values } = parseArgs({ options: { pressure: text, surface: text, energy: text, cells: text } });
    const cells = Number(values.cells ?? 5_000_000);
    if (!Number.isInteger(cells) || cells < 1 || cells > MOST_CELLS) {
      throw new Error(`--cells: expected a whole number from 1 to ${MOST_CELLS}, got "${values.cells}"`);
    }
    return { pressure: values.pressure ?? values.surface, energy: values.energy, cells };
  } catch (cause) {
    throw new Error(`${(cause as Error).message}\n${USAGE}`);
  }
}

async function main(): Promise<void> {
  const { cells, ...paths } = readFlags();
  const material = materialFrom(paths);
  const mesh = randomMesh(material, cells);
  const count = (number: number): string => number.toLocaleString("en");
  for (const [quantity, { name, x, y }] of Object.entries(material)) {
    console.log(`Table of ${quantity}: ${name}, ${x.length} by ${y.length}`);
  }
  console.log(`Temperature, then pressure and both slopes, for ${count(cells)} cells\n`);

  const steps = {
    "plain loop": await plainStep(material, mesh),
    "simd-search, scalar": libraryStep(material, mesh, { build: "scalar" }),
    "simd-search, SIMD": libraryStep(material, mesh, { build: "simd" }),
  };
  let baseline: number | undefined;
  for (const [name, step] of Object.entries(steps)) {
    clearAnswers(mesh);
    const milliseconds = timeOf(step);
    check(material, mesh);
    baseline ??= milliseconds;
    const figures = [milliseconds, (1e6 * milliseconds) / cells, baseline / milliseconds];
    const [whole, perCell, gain] = figures.map((figure) => figure.toFixed(1).padStart(8));
    console.log(`${name.padEnd(20)}${whole} ms${perCell} ns a cell${gain}x`);
  }

  const flagged = (bits: number): string =>
    count(mesh.flags.reduce((sum, flag) => sum + +!!(flag & bits), 0));
  console.log(
    `\nOut of range, and clamped: ${flagged(15)} cells (${flagged(1)} too cold, ${flagged(2)} too hot, ` +
      `${flagged(4)} too thin, ${flagged(8)} too dense).`,
  );
  console.log("Every temperature, flag, pressure and slope agrees with the method's formulas.");
  if (paths.pressure === undefined) {
    console.log(
      `The table is within ${(100 * distanceFromAnalytic(mesh)).toFixed(1)}% of the analytic pressure.`,
    );
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
