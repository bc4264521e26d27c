// The look-up that a hydrodynamics code makes at each time step: pressure and its two slopes, for
// every cell of a mesh, from a table over temperature and density.
//
//   npx tsx docs/examples/equation-of-state.ts [--surface FILE] [--cells COUNT]

import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Surface, type TableOptions, Workspace } from "simd-search";
import { seeded } from "../../bench/workloads/random.js";

/** Temperatures, densities, and the pressure at (x[i], y[j]) as values[i * y.length + j]. */
interface Table {
  x: number[];
  y: number[];
  values: number[];
}

/** One element per cell: its temperature and density, then the pressure and its slopes along each. */
type Mesh = Record<"xs" | "ys" | "out" | "slopeX" | "slopeY", Float64Array>;

const USAGE = "usage: equation-of-state.ts [--surface FILE] [--cells COUNT]";
const MOST_CELLS = 50_000_000;
const ROUNDS = 3;

const methods: Record<string, TableOptions> = {
  "serial hunt-and-locate": { algorithm: "hunt-locate-serial", build: "scalar" },
  "default algorithm, scalar": { build: "scalar" },
  "default algorithm, SIMD": { build: "simd" },
};

/** A toy metal, in GPa at K and g/cm³: degenerate electrons, an ideal gas of ions, and radiation. */
function analyticPressure(temperature: number, density: number): number {
  return 20 * density ** (5 / 3) + 3.1e-4 * density * temperature + 2.5e-25 * temperature ** 4;
}

function generatedTable(): Table {
  const decades = (length: number, first: number, last: number): number[] =>
    Array.from({ length }, (_, at) => 10 ** (first + ((last - first) * at) / (length - 1)));
  const [x, y] = [decades(78, 2, 8), decades(111, -6, 4)];
  return { x, y, values: x.flatMap((temperature) => y.map((rho) => analyticPressure(temperature, rho))) };
}

function readTable(path: string): Table {
  try {
    const { x, y, values } = JSON.parse(readFileSync(path, "utf8")) ?? {};
    if (![x, y, values].every(Array.isArray)) {
      throw new Error('expected a JSON object with the arrays "x", "y" and "values"');
    }
    // The constructor names whatever else is wrong with them.
    new Surface(x, y, values);
    return { x, y, values: values.flat() };
  } catch (cause) {
    const { message } = cause as Error;
    throw new Error(`${path}: ${cause instanceof SyntaxError ? `not valid JSON: ${message}` : message}`);
  }
}

/** Cells spread evenly over the table's intervals, in no order. The kernels use a workspace in place. */
function randomMesh({ x, y }: Table, cells: number): Mesh {
  const workspace = new Workspace({ bytes: 5 * 8 * cells });
  const [xs, ys, out, slopeX, slopeY] = Array.from({ length: 5 }, () => workspace.float64(cells));
  const random = seeded(1);
  const pointOn = (axis: number[]): number => {
    const at = Math.floor(random() * (axis.length - 1));
    return axis[at] + random() * (axis[at + 1] - axis[at]);
  };
  for (let cell = 0; cell < cells; cell++) {
    xs[cell] = pointOn(x);
    ys[cell] = pointOn(y);
  }
  return { xs, ys, out, slopeX, slopeY };
}

/** The best of a few rounds, in milliseconds. */
function timeLookUp(surface: Surface, { xs, ys, out, slopeX, slopeY }: Mesh): number {
  for (const output of [out, slopeX, slopeY]) output.fill(Number.NaN);
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    surface.at(xs, ys, { out, slopeX, slopeY });
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function intervalOf(axis: number[], point: number): number {
  const ascends = axis[0] < axis[1];
  let low = 0;
  for (let high = axis.length - 1; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= point === ascends) low = middle;
    else high = middle;
  }
  return low;
}

/** Holds every cell to plain bisection and the textbook formula. */
function check({ x, y, values }: Table, { xs, ys, out, slopeX, slopeY }: Mesh): void {
  for (let cell = 0; cell < xs.length; cell++) {
    const i = intervalOf(x, xs[cell]);
    const j = intervalOf(y, ys[cell]);
    const width = x[i + 1] - x[i];
    const height = y[j + 1] - y[j];
    const s = (xs[cell] - x[i]) / width;
    const t = (ys[cell] - y[j]) / height;
    const corner = values[i * y.length + j];
    const alongX = values[(i + 1) * y.length + j] - corner;
    const alongY = values[i * y.length + j + 1] - corner;
    const twist = values[(i + 1) * y.length + j + 1] - corner - alongX - alongY;
    const error =
      Math.abs(out[cell] - (corner + s * alongX + t * alongY + s * t * twist)) +
      Math.abs(slopeX[cell] * width - (alongX + t * twist)) +
      Math.abs(slopeY[cell] * height - (alongY + s * twist));
    if (!(error <= 1e-13 * (Math.abs(corner) + Math.abs(alongX) + Math.abs(alongY) + Math.abs(twist)))) {
      throw new Error(`the look-up and the textbook formula disagree at (${xs[cell]}, ${ys[cell]})`);
    }
  }
}

function distanceFromAnalytic({ xs, ys, out }: Mesh): number {
  return out.reduce((worst, pressure, cell) => {
    return Math.max(worst, Math.abs(pressure / analyticPressure(xs[cell], ys[cell]) - 1));
  }, 0);
}

function readFlags(): { path: string | undefined; cells: number } {
  try {
    const { values } = parseArgs({ options: { surface: { type: "string" }, cells: { type: "string" } } });
    const cells = Number(values.cells ?? 5_000_000);
    if (!Number.isInteger(cells) || cells < 1 || cells > MOST_CELLS) {
      throw new Error(`--cells: expected a whole number from 1 to ${MOST_CELLS}, got "${values.cells}"`);
    }
    return { path: values.surface, cells };
  } catch (cause) {
    throw new Error(`${(cause as Error).message}\n${USAGE}`);
  }
}

function main(): void {
  const { path, cells } = readFlags();
  const table = path === undefined ? generatedTable() : readTable(path);
  const mesh = randomMesh(table, cells);
  console.log(`Table: ${path ?? "an analytic equation of state"}, ${table.x.length} by ${table.y.length}`);
  console.log(`Pressure and both slopes for ${cells.toLocaleString("en")} cells\n`);

  let baseline: number | undefined;
  for (const [name, options] of Object.entries(methods)) {
    const milliseconds = timeLookUp(new Surface(table.x, table.y, table.values, options), mesh);
    check(table, mesh);
    baseline ??= milliseconds;
    const perCell = ((1e6 * milliseconds) / cells).toFixed(1).padStart(7);
    console.log(`${name.padEnd(26)}${perCell} ns a cell${(baseline / milliseconds).toFixed(1).padStart(7)}x`);
  }

  console.log("\nEvery pressure and slope agrees with the textbook formula.");
  if (path === undefined) {
    console.log(
      `The table is within ${(100 * distanceFromAnalytic(mesh)).toFixed(1)}% of the analytic pressure.`,
    );
  }
}

try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
