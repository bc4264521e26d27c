import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { callInChild, root } from "../support/child.js";

test("each layout that overflows the scratch fails the build, by name", () => {
  const folder = join(root, "assembly");
  const checks = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap(
      (name) => readFileSync(join(folder, name), "utf8").match(/"[^"\n]* overflows? the scratch"/g) ?? [],
    );
  expect(checks).toContain('"a search overflows the scratch"');

  const { failed, messages } = callInChild(join(__dirname, "layouts.js"), "compileWithoutRoom");
  expect(failed).toBe(true);
  expect(checks.filter((check) => !messages.some((message) => message.includes(check)))).toEqual([]);
});
