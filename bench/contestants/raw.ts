// .wasm files without the binding.

import { readFileSync } from "node:fs";
import { instantiateSync } from "@assemblyscript/loader";
import type { Build } from "simd-search";
import { lowboundJudge } from "../judges/search.js";
import type { Entry } from "../measure.js";

const PAGE_BYTES = 65536;
const LINE_BYTES = 64;

/** V8 cannot switch to optimised code in the middle of a call, so a batch takes many. */
const CALL_TARGETS = 1 << 16;

interface Exports {
  scratchBytes(): number;
  indexBytes(length: number): number;
  buildIndex(index: number, x: number, length: number): number;
  search(index: number, y: number, count: number, out: number, scratch: number): void;
}

/** A copy of a course in a linear memory, for one binary to work on. */
export class RawCourse {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly out: Int32Array;
  readonly #memory: WebAssembly.Memory;
  #free: number = LINE_BYTES;

  constructor(x: Float64Array, y: Float64Array) {
    const bytes = 128 * x.length + 12 * y.length + 2 ** 23;
    const pages = Math.ceil(bytes / PAGE_BYTES);
    this.#memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.x = this.floatsAt(this.claim(8 * x.length), x);
    this.y = this.floatsAt(this.claim(8 * y.length), y);
    this.out = new Int32Array(this.#memory.buffer, this.claim(4 * y.length), y.length).fill(-1);
  }

  claim(bytes: number): number {
    const address = this.#free;
    this.#free += Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
    if (this.#free > this.#memory.buffer.byteLength) throw new RangeError("the raw course is full");
    return address;
  }

  floatsAt(address: number, values: Float64Array): Float64Array {
    const copy = new Float64Array(this.#memory.buffer, address, values.length);
    copy.set(values);
    return copy;
  }

  /** The instance's own exports: the loader's `exports` wraps each in a closure. */
  load<Functions>(file: URL): Functions {
    const { instance } = instantiateSync(readFileSync(file), { env: { memory: this.#memory } });
    return instance.exports as Functions;
  }

  /** A run that hands `kernel` the addresses of the targets and the answers, piece by piece. */
  runner(kernel: (y: number, count: number, out: number) => void): () => Int32Array {
    const { y, out } = this;
    return () => {
      for (let start = 0; start < y.length; start += CALL_TARGETS) {
        kernel(
          y.byteOffset + 8 * start,
          Math.min(CALL_TARGETS, y.length - start),
          out.byteOffset + 4 * start,
        );
      }
      return out;
    };
  }
}

/** Uses the documented exports alone. */
export function raw(course: RawCourse, build: Build): Entry {
  const { x, y } = course;
  const kernels = course.load<Exports>(new URL(`../../dist/${build}.wasm`, import.meta.url));
  const scratch = course.claim(kernels.scratchBytes());
  const index = course.claim(kernels.indexBytes(x.length));
  kernels.buildIndex(index, x.byteOffset, x.length);
  const run = course.runner((targets, count, out) => kernels.search(index, targets, count, out, scratch));
  return { targets: y.length, run, judge: lowboundJudge(x, y) };
}
