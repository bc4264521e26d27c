// The compiled kernels of this thread. They come from the embedded binaries on first use, unless
// `init` or a pool has supplied them.

import { embedded } from "./generated/embedded.js";
import type { Build } from "./kernels.js";
import { compiled } from "./registry.js";
import { read } from "./text-code.js";

/** A module with one function, which returns `i8x16.splat(0)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];
const SHARED_FLAG = 2;

let simdSupport: boolean | undefined;
let automatic: Build | undefined;

export function requireWebAssembly(): void {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "simd-search needs WebAssembly, which is missing here: turn it on (in Node, drop --jitless), or use an engine that has it",
    );
  }
}

export function blocked(cause: unknown): Error {
  return new Error(
    "this host does not let simd-search compile WebAssembly: allow 'wasm-unsafe-eval' in the Content-Security-Policy, " +
      "or first await init(), or await init(module) with a WebAssembly.Module of simd-search/simd.wasm",
    { cause },
  );
}

export function hasSimd(): boolean {
  requireWebAssembly();
  simdSupport ??= WebAssembly.validate(new Uint8Array(SIMD_PROBE));
  return simdSupport;
}

export function embeddedBinary(build: Build, shared: boolean): Uint8Array<ArrayBuffer> {
  const bytes = read(embedded.pieces.map((piece) => piece[build]).join(""), read(embedded.bytesByRank));
  if (shared) bytes[embedded.limitsAt[build]] |= SHARED_FLAG;
  return bytes;
}

/** Compiles a build, unless that is done, and returns what stood in the way, if anything did. */
function tryCompile(build: Build, shared: boolean): unknown {
  try {
    compiled(shared)[build] ??= new WebAssembly.Module(embeddedBinary(build, shared));
  } catch (cause) {
    return cause;
  }
}

/** Shared memory takes binaries of its own. Where those cannot be compiled, its arrays are staged instead. */
export function loadSharedBuilds(): void {
  if (hasSimd()) tryCompile("simd", true);
  tryCompile("scalar", true);
}

/** Picks the build, and makes sure that it is compiled. */
export function loadBuild(wanted: Build | "auto"): Build {
  if (wanted === "auto") {
    const { simd, scalar } = compiled(false);
    // Where nothing can be compiled, a scalar module from `init` is all there is.
    automatic ??=
      simd || (hasSimd() && !(scalar && tryCompile("simd", false))) ? loadBuild("simd") : loadBuild("scalar");
    return simd ? "simd" : automatic;
  }
  if (compiled(false)[wanted]) return wanted;
  if (!hasSimd() && wanted === "simd") {
    throw new Error('build: this engine has no WebAssembly SIMD; ask for "auto" or "scalar"');
  }
  const cause = tryCompile(wanted, false);
  if (cause) throw blocked(cause);
  return wanted;
}
