import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filled } from "../../bench/manual/page.js";
import { RELEASE } from "../../bench/options.js";
import { summaryText } from "../../bench/report/goals.js";
import { sectionTable } from "../../bench/report/results.js";

test("no two cases share a name, each goal names a case or a yardstick, and each table has a place in the manual", () => {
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
    const titles = cases.flatMap(({ section }) => (section.isSweep ? [] : [section.title]));
    console.log(JSON.stringify({ names, unknown, titles }));`;
  const { stdout } = spawnSync(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
    cwd: join(__dirname, "../.."),
    encoding: "utf8",
  });
  const { names, unknown, titles } = JSON.parse(stdout);
  expect(names).toContain("one number, search");
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  expect(unknown).toEqual([]);
  const page = readFileSync(join(__dirname, "../../docs/performance.md"), "utf8");
  expect(titles.filter((title) => !page.includes(`<!-- ${title} -->`))).toEqual([]);
  expect(readFileSync(join(__dirname, "../../README.md"), "utf8")).toContain("<!-- figures -->");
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
      yardsticks: { floor: { ns: 0.5 }, scalar: { ns: 5 } },
      goals: { overLoop: 3, overRelease: 2, within: { floor: 5, scalar: 1 / 3 } },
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
    expect(cellsOf(sectionTable(rows, RELEASE))).toEqual([
      ["quick", "2.00", "walk", "6.00", "3.00x", "1.50x"],
      ["slow", "10.0", "walk", "5.00", "0.500x", "0.800x"],
      ["new", "1.00", "walk", "4.00", "4.00x", "-"],
    ]);
  });

  test("lists the losing cases, each goal's verdict, and the cases that have become slower", () => {
    const [, losing, , tally, goals, , , slower] = summaryText(rows, RELEASE);
    expect(cellsOf(losing)).toEqual([["slow", "walk", "0.500x"]]);
    expect(tally).toBe("Met: 2 of 4.");
    expect(cellsOf(goals)).toEqual([
      ["quick: over the baseline", "at least 3x", "3.00x, met"],
      [`quick: over ${RELEASE}`, "at least 2x", "1.50x, MISSED"],
      ['quick: time over that of "floor"', "at most 5x", "4.00x, met"],
      ['quick: over "scalar"', "at least 3x", "2.50x, MISSED"],
    ]);
    expect(cellsOf(slower)).toEqual([["slow", "10.0", "8.00", "0.800x"]]);
  });

  test("gives each miss of a sweep, or else its worst case", () => {
    const sweep = (...speedUps) =>
      speedUps.map((ns) => ({
        section,
        name: `n = ${ns}`,
        cell: ["a", `${ns}`],
        ours: { ns: 1 },
        baseline: loop(ns),
        goals: { overLoop: 3 },
      }));
    const namesIn = (rows) => cellsOf(summaryText(rows).at(-1)).map(([name]) => name);
    expect(namesIn(sweep(5, 4, 6))).toEqual(["n = 4: over the baseline (the worst of 3)"]);
    expect(namesIn(sweep(1, 4, 2))).toEqual(["n = 1: over the baseline", "n = 2: over the baseline"]);
  });

  test("holds no other commit to the goals over the release", () => {
    expect(summaryText(rows, "abcdef0").join()).not.toContain("at least 2x");
  });
});

describe("the manual's page", () => {
  const page = "Prose.\n\n<!-- a -->\nold\n<!-- end -->\n\nMore.\n\n<!-- b -->\nkept\n<!-- end -->\n";

  test("has only the named blocks replaced, however often it is written", () => {
    const once = filled(page, { a: ["new", "$&"] });
    expect(once).toBe(page.replace("\nold\n", () => "\n\nnew\n\n$&\n\n"));
    expect(filled(once, { a: ["new", "$&"] })).toBe(once);
  });

  test("loses no prose to a mark that is missing", () => {
    expect(() => filled(page, { c: [] })).toThrow("<!-- c -->");
    expect(() => filled(page.replace("<!-- end -->", ""), { a: [] })).toThrow("<!-- a --> and <!-- end -->");
  });
});
