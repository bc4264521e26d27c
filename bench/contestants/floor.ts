import { readFileSync, statSync, writeFileSync } from "node:fs";
import type { Entry } from "../measure.js";
import type { RawCourse } from "./raw.js";

// From the root, as this module runs in a bundle that lies as deep as it does.
const source = new URL("../../bench/contestants/floor-kernel.ts", import.meta.url);
const binary = new URL("../../build/floor.wasm", import.meta.url);

async function compileIfStale(): Promise<void> {
  if ((statSync(binary, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(source).mtimeMs) return;
  const { compileString } = await import("assemblyscript/asc");
  const options = { optimizeLevel: 3, runtime: "stub", importMemory: true, enable: ["simd"] };
  const result = await compileString(readFileSync(source, "utf8"), options);
  if (!result.binary) throw new Error(`the floor did not compile: ${result.stderr}`);
  writeFileSync(binary, result.binary);
}

/** Reads 8 bytes and writes 4 for each target, and searches nothing. */
export async function floor(course: RawCourse): Promise<Entry> {
  await compileIfStale();
  const { y } = course;
  const { highWords } = course.load<{ highWords(y: number, count: number, out: number): void }>(binary);
  const words = new Int32Array(y.buffer, y.byteOffset, 2 * y.length);
  return {
    targets: y.length,
    run: course.runner(highWords),
    judge: { length: y.length, accepts: (answer, at) => answer === words[2 * at + 1] },
  };
}
