// An editor shows the doc comment of the very overload that a call has chosen, so each needs its own.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as main from "../../bindings/index.js";
import * as pool from "../../bindings/pool/index.js";
import { root } from "../support/child.js";

/** The built declarations of an entry, and of each file that it exports from. */
function declarationsOf(entry) {
  const path = join(root, "dist/esm/bindings", entry);
  const sources = new Set(readFileSync(path, "utf8").match(/(?<= from ").*(?=\.js")/g));
  return [...sources].map((source) => readFileSync(join(dirname(path), `${source}.d.ts`), "utf8")).join("");
}

/** Each overload of a function, or a class and each of its members, with the line above it. */
function signaturesOf(name, declarations) {
  const signatures = [];
  let inClass = false;
  let above = "";
  for (const line of declarations.split("\n")) {
    const kind = new RegExp(`^export declare (class|function) ${name}\\b`).exec(line)?.[1];
    inClass ||= kind === "class";
    if (kind || (inClass && /^ {4}\w/.test(line))) signatures.push({ line: line.trim(), above });
    if (line === "}") inClass = false;
    above = line;
  }
  return signatures;
}

/** An editor shows the class's own comment for a constructor that has no overloads. */
function withoutLoneConstructor(signatures) {
  const others = signatures.filter(({ line }) => !line.startsWith("constructor"));
  return others.length === signatures.length - 1 ? others : signatures;
}

describe.each([
  ["index.d.ts", main],
  ["pool/index.d.ts", pool],
])("%s", (entry, exported) => {
  const callables = Object.keys(exported).filter((name) => typeof exported[name] === "function");

  test.each(callables)("every signature of %s has a doc comment", (name) => {
    const signatures = withoutLoneConstructor(signaturesOf(name, declarationsOf(entry)));
    expect(signatures).not.toEqual([]);
    expect(signatures.filter(({ above }) => !above.endsWith("*/")).map(({ line }) => line)).toEqual([]);
  });
});
