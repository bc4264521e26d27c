// What the engine can do.

/** A module with one function, which returns `i8x16.splat(0)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

let simdSupport: boolean | undefined;

export function checkHost(): void {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "simd-search needs WebAssembly, which is missing here: turn it on (in Node, drop --jitless), or use an engine that has it",
    );
  }
  // Linear memory is little-endian on every host, but typed arrays are the host's own way round.
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) {
    throw new Error(
      "simd-search needs a little-endian host, and this one is big-endian: its answers would be wrong",
    );
  }
}

export function hasSimd(): boolean {
  if (simdSupport === undefined) {
    checkHost();
    simdSupport = WebAssembly.validate(new Uint8Array(SIMD_PROBE));
  }
  return simdSupport;
}

/** `canWait` is whether compiling asynchronously has yet to be tried. */
export function blocked(cause: unknown, canWait: boolean): Error {
  return new Error(
    "this host does not let simd-search compile WebAssembly: on a page, allow 'wasm-unsafe-eval' in the " +
      `Content-Security-Policy${canWait ? ", or first await init()" : ""}; in workerd or another edge runtime, ` +
      'await init(module) after import module from "simd-search/simd.wasm"',
    { cause },
  );
}
