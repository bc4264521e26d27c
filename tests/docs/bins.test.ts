import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outputOf, root } from "../support/child.js";

test("the picture of bins is what its script draws", () => {
  const folder = mkdtempSync(join(tmpdir(), "bins-"));
  try {
    const drawn = join(folder, "bins.svg");
    outputOf(["--import=tsx", "docs/examples/bins.ts", drawn]);
    expect(readFileSync(drawn, "utf8")).toBe(readFileSync(join(root, "docs/figures/bins.svg"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
