// The form that a table's index takes, which no answer shows. It is read from the header that a kernel builds.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AUTO, HEADER_BYTES, MANY_TARGETS, SCRATCH_BYTES } from "../../../assembly/core/protocol.js";
import { algorithms } from "../../../bindings/index.js";

const read = (path) => readFileSync(join(__dirname, "../../..", path));

const LEAVES = ["word", "value", "start", "sketch"];
const SIZES = { bool: 1, f64: 8 };

/** The offset of each field of the bit hash's header, from the classes that declare it. */
const offsets = {};
let end = 0;
for (const file of ["layout.ts", "passes/windows.ts", "algorithms/bit-hash/layout.ts"]) {
  const [body] = /^export class [\s\S]*?^}/m.exec(read(`assembly/search/${file}`).toString());
  for (const [, name, type] of body.matchAll(/^ {2}(\w+): (\w+);/gm)) {
    const size = SIZES[type] ?? 4;
    offsets[name] = Math.ceil(end / size) * size;
    end = offsets[name] + size;
  }
}

const modules = {};

/** Builds the index of `x`, as a kept table does, or else as a one-shot search for `y` does. */
export function formOf(x, { build, algorithm = "auto" }, y = undefined) {
  modules[build] ??= new WebAssembly.Module(read(`dist/${build}.wasm`));
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536 });
  const kernels = new WebAssembly.Instance(modules[build], { env: { memory } }).exports;
  const count = y?.length ?? 0;
  const [targets, out, index] = [0, 8, 16].map(
    (bytes) => SCRATCH_BYTES + 64 * Math.ceil((bytes * count) / 64),
  );
  memory.grow(Math.ceil((index + kernels.indexBytes(x.length)) / 65536));
  new Float64Array(memory.buffer).set(x, (index + HEADER_BYTES) / 8);
  new Float64Array(memory.buffer).set(y ?? [], targets / 8);
  kernels._acceptKnots(index, x.length, 0);
  kernels._build(
    index,
    algorithm === "auto" ? AUTO : algorithms.indexOf(algorithm),
    y ? count : MANY_TARGETS,
  );
  kernels.search(index, targets, count, out, 0);

  const word = (name) => new DataView(memory.buffer).getInt32(index + offsets[name], true);
  if (algorithms[word("algorithm")] !== "bit-hash") return { algorithm: algorithms[word("algorithm")] };
  return {
    algorithm: "bit-hash",
    leaf: LEAVES[word("leaf")],
    depth: word("depth"),
    hasNodes: word("depth") > 0,
    streams: word("wordsAt") > 0 && LEAVES[word("leaf")] === "value",
    isCrowded: word("widest") > 1,
    hasOutline: word("outlineAt") > 0,
  };
}
