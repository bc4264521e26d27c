// .wasm files without the binding.

import { readFileSync } from "node:fs";
import { instantiateSync } from "@assemblyscript/loader";
import { type Algorithm, algorithms, type Build } from "simd-search";
import { HEADER_BYTES, LINE_BYTES, MANY_TARGETS, SCRATCH_BYTES } from "../../assembly/core/protocol.js";
import type { Kernels } from "../../bindings/kernels.js";
import type { Contestant } from "../measure.js";
import { lowboundJudge } from "../oracle.js";
import type { Course } from "../workloads/course.js";

const PAGE_BYTES = 65536;

/** V8 cannot switch to optimised code in the middle of a call, so a batch takes many. */
const CALL_TARGETS = 1 << 16;

interface Exports extends Kernels {
  indexBytes(length: number): number;
  buildIndex(index: number, x: number, length: number): number;
  search(index: number, y: number, count: number, out: number, scratch: number): void;
}

/** A copy of a course in a linear memory, for any number of binaries to work on. */
export class RawCourse {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly out: Int32Array;
  readonly scratch: number;
  readonly #memory: WebAssembly.Memory;
  #free: number = LINE_BYTES;

  /** `indexes` is how many indexes to leave room for. */
  constructor({ x, y }: Course, indexes: number) {
    const bytes = 8 * x.length + 12 * y.length + (indexes + 1) * (64 * x.length + 2 ** 21);
    const pages = Math.ceil(bytes / PAGE_BYTES);
    this.#memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.scratch = this.claim(SCRATCH_BYTES);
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

/** Without an algorithm it uses the documented ABI alone. "branching" is the scalar build with real branches. */
export function raw(
  name: string,
  course: RawCourse,
  build: Build | "branching",
  algorithm?: Algorithm,
): Contestant {
  const { x, y, scratch } = course;
  const folder = build === "branching" ? "build" : "dist";
  const kernels = course.load<Exports>(new URL(`../../${folder}/${build}.wasm`, import.meta.url));
  const index = course.claim(kernels.indexBytes(x.length));
  if (algorithm) {
    course.floatsAt(index + HEADER_BYTES, x);
    kernels._acceptKnots(index, x.length);
    kernels._build(index, algorithms.indexOf(algorithm), MANY_TARGETS);
  } else {
    kernels.buildIndex(index, x.byteOffset, x.length);
  }
  const run = course.runner((targets, count, out) => kernels.search(index, targets, count, out, scratch));
  return { name, targets: y.length, run, judge: lowboundJudge(x, y) };
}
