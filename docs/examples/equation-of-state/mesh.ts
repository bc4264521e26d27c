import { Surface, Workspace } from "simd-search";
import { seeded } from "../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../bench/workloads/targets.js";
import type { Material } from "./material.js";

const INPUTS = ["densities", "energies"] as const;
const ANSWERS = ["temperatures", "pressures", "slopeX", "slopeY"] as const;

/** One element per cell. The slopes are the pressure's, by temperature and by density. */
export type Mesh = Record<(typeof INPUTS | typeof ANSWERS)[number], Float64Array> & { flags: Int32Array };

/** The share of cells that leave the energy table on each of its four sides. */
const STRAYS = 0.001;

/** Cells spread evenly over the energy table's intervals, in no order. The kernels use a workspace in place. */
export function randomMesh({ energy: { x, y, values } }: Material, cells: number): Mesh {
  const workspace = new Workspace({ bytes: (6 * 8 + 4) * cells });
  const floats = [...INPUTS, ...ANSWERS].map((name) => [name, workspace.float64(cells)]);
  const mesh: Mesh = { ...Object.fromEntries(floats), flags: workspace.int32(cells) };
  const { densities, energies } = mesh;
  densities.set(inRangeTargets(y, cells, 1));
  const surface = new Surface(x, y, values, { method: "rational" });
  surface.at(inRangeTargets(x, cells, 2), densities, { out: energies });

  const random = seeded(3);
  const [coldest, hottest, densest] = [x[0], x[x.length - 1], y[y.length - 1]];
  for (let cell = 0; cell < cells; cell++) {
    const side = Math.floor(random() / STRAYS);
    if (side < 2) {
      const end = surface.at(side ? hottest : coldest, densities[cell]);
      energies[cell] = end + (side ? 0.1 : -0.1) * (1 + Math.abs(end));
    } else if (side < 4) {
      densities[cell] = side === 2 ? y[0] - (y[1] - y[0]) / 2 : densest + (densest - y[0]) / 2;
    }
  }
  return mesh;
}

export function clearAnswers(mesh: Mesh): void {
  for (const name of ANSWERS) mesh[name].fill(Number.NaN);
  mesh.flags.fill(-1);
}
