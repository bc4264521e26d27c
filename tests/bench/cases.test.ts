import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { RELEASE } from "../../bench/options.js";
import { sectionText, summaryText } from "../../bench/report/results.js";

test("no two cases share a name, and each goal names a case or one of its job's yardsticks", () => {
  const script = `
    import * as library from "simd-search";
    import { casesOf } from "./bench/cases/index.js";
    import { materialOf } from "./bench/workloads/files.js";
    const cases = casesOf(materialOf({ quick: true }));
    const names = cases.map(({ name }) => name);
    const unknown = cases.flatMap(({ goals, aims, job }) =>
      Object.keys({ ...goals?.within, ...aims?.within }).filter(
        (name) => !names.includes(name) && !job(library).yardsticks?.[name],
      ),
    );
    console.log(JSON.stringify({ names, unknown }));`;
  const { stdout } = spawnSync(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
    cwd: join(__dirname, "../.."),
    encoding: "utf8",
  });
  const { names, unknown } = JSON.parse(stdout);
  expect(names).toContain("one number, search");
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  expect(unknown).toEqual([]);
});

describe("a report", () => {
  const section = { suite: "search", title: "Search", about: "About." };
  const loop = (ns) => ({ name: "walk", ns });
  const rows = [
    {
      section,
      name: "quick",
      ours: { ns: 2 },
      baseline: loop(6),
      other: { ns: 3 },
      yardsticks: { floor: { ns: 0.5 } },
      goals: { overLoop: 3, overRelease: 2, within: { floor: 5 } },
    },
    { section, name: "slow", ours: { ns: 10 }, baseline: loop(5), other: { ns: 8 } },
    { section, name: "new", ours: { ns: 1 }, baseline: loop(4) },
  ];
  const cellsOf = (table) =>
    table
      .split("\n")
      .slice(2)
      .map((line) =>
        line
          .slice(2, -2)
          .split(/ +\| +/)
          .map((cell) => cell.trim()),
      );

  test("gives each case's speed over its baseline and over the other version", () => {
    expect(cellsOf(sectionText(section, rows, RELEASE)[2])).toEqual([
      ["quick", "2.00", "walk", "6.00", "3.00x", "1.50x"],
      ["slow", "10.0", "walk", "5.00", "0.500x", "0.800x"],
      ["new", "1.00", "walk", "4.00", "4.00x", "-"],
    ]);
  });

  test("lists the losing cases, and each goal's verdict", () => {
    const [, losing, , goals] = summaryText(rows, RELEASE);
    expect(cellsOf(losing)).toEqual([["slow", "walk", "0.500x"]]);
    expect(cellsOf(goals)).toEqual([
      ["quick: over the baseline", "at least 3x", "3.00x, met"],
      [`quick: over ${RELEASE}`, "at least 2x", "1.50x, MISSED"],
      ['quick: time over "floor"', "at most 5x", "4.00x, met"],
      [`slow: over ${RELEASE}`, "at least 0.91x", "0.800x, MISSED"],
    ]);
  });

  test("holds no other commit to the goals over the release", () => {
    expect(summaryText(rows, "abcdef0").join()).not.toContain("at least 2x");
  });
});
