import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import type { Row } from "./results.js";

const RIVALS = ["d3-array", "numpy-ts", "binary-search-bounds", "commons-math-interpolation"];

function versionOf(name: string): string {
  const manifest = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
  return `${name} ${JSON.parse(readFileSync(manifest, "utf8")).version}`;
}

export const processor = (): string => cpus()[0]?.model.trim() ?? "an unknown CPU";

/** The engine, the CPU and the versions of the given packages. */
export function environment(
  packages: readonly string[] = [],
  engine: string = `Node ${process.versions.node} (V8 ${process.versions.v8})`,
): string {
  const machine = `${processor()}, ${process.platform} ${process.arch}`;
  return `${[`${engine} on ${machine}`, ...packages.map(versionOf)].join("; ")}.`;
}

/** The same, for what raced in these rows. A rival's name starts as its package's does. */
export function environmentOf(rows: readonly Row[]): string {
  const names = rows.flatMap(({ rivals = [], baseline }) => [...rivals, baseline].map((one) => one?.name));
  const raced = RIVALS.filter((rival) => names.some((name) => name?.startsWith(rival.split("-")[0])));
  return environment(["benchmark", ...raced], rows[0]?.engine);
}

export function method(quick: boolean): string {
  const caveat = quick ? " This was a quick run, so its figures are rough." : "";
  return `Each time is the best sample, with the median's excess in brackets. Every answer was checked.${caveat}`;
}
