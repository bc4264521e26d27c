// The compiled kernels of this thread. They come from the embedded binaries on first use, unless
// `init` or a pool has supplied them.

import { binaries } from "./generated/binaries.js";
import type { Build } from "./kernels.js";
import { compiled } from "./registry.js";

/** A module with one function, which returns `i8x16.splat(0)`. */
const SIMD_PROBE = "0061736d010000000105016000017b030201000a080106004100fd0f0b";
const SHARED_FLAG = 2;

let simdSupport: boolean | undefined;
let automatic: Build | undefined;

function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  // Letters have bit 6 set, and their low bits are 9 short of their value.
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + 9 * (hex.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digit(2 * at) + digit(2 * at + 1);
  return bytes;
}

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
  simdSupport ??= WebAssembly.validate(fromHex(SIMD_PROBE));
  return simdSupport;
}

export function embeddedBinary(build: Build, shared: boolean): Uint8Array<ArrayBuffer> {
  const bytes = fromHex(binaries[build].hex);
  if (shared) bytes[binaries[build].limitsAt] |= SHARED_FLAG;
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
