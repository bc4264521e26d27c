// Searches a table with simd.wasm alone. Run it with `npx tsx docs/examples/raw-wasm.ts`.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { instantiate } from "@assemblyscript/loader";

interface Kernels {
  indexBytes(length: number): number;
  scratchBytes(): number;
  buildIndex(index: number, x: number, length: number): number;
  search(index: number, y: number, count: number, out: number, scratch: number): void;
  searchSorted(index: number, y: number, count: number, out: number, scratch: number, right: number): void;
}

const PAGE_BYTES = 65536;
const ALIGNMENT = 64;

// The module has no allocator: the memory and its layout are the caller's.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536 });
let free = ALIGNMENT;

function allocate(bytes: number): number {
  const address = free;
  free += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  if (free > memory.buffer.byteLength) memory.grow(Math.ceil((free - memory.buffer.byteLength) / PAGE_BYTES));
  return address;
}

function place(values: readonly number[]): number {
  const address = allocate(8 * values.length);
  new Float64Array(memory.buffer, address, values.length).set(values);
  return address;
}

const binary = readFileSync(createRequire(import.meta.url).resolve("simd-search/simd.wasm"));
const { instance } = await instantiate(binary, { env: { memory } });
// The loader's `exports` wraps each function in a closure. These are the functions themselves.
const kernels = instance.exports as unknown as Kernels;

const x = [1, 2, 4, 8];
const index = allocate(kernels.indexBytes(x.length));
const size = kernels.buildIndex(index, place(x), x.length);
if (size < 0) throw new RangeError(`x is out of order, or NaN, at index ${-1 - size}`);

const y = [0.5, 2, 5, 100];
const targets = place(y);
const out = allocate(4 * y.length);
const scratch = allocate(kernels.scratchBytes());
// Growing a memory detaches its views, so this one is made last.
const answers = new Int32Array(memory.buffer, out, y.length);

kernels.search(index, targets, y.length, out, scratch);
console.log(`lowbounds: ${answers.join(" ")}`);

kernels.searchSorted(index, targets, y.length, out, scratch, 0);
console.log(`insertion points: ${answers.join(" ")}`);
