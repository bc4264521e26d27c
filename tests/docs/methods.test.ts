import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outputOf, root } from "../support/child.js";

test("the picture of the methods and the table of their errors are what their script gives", () => {
  const folder = mkdtempSync(join(tmpdir(), "methods-"));
  try {
    const drawn = join(folder, "methods.svg");
    const rows = outputOf(["--import=tsx", "docs/examples/methods.ts", drawn]).trim().split("\n");
    expect(readFileSync(drawn, "utf8")).toBe(readFileSync(join(root, "docs/figures/methods.svg"), "utf8"));
    const page = readFileSync(join(root, "docs/interpolation.md"), "utf8");
    expect(rows).toHaveLength(11);
    expect(rows.filter((row) => !page.includes(row))).toEqual([]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
