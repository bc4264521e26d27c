// What importing a .wasm file gives is up to the host, and a program may have declared either of these.

import { init } from "simd-search";
import scalar from "simd-search/scalar.wasm";
import simd from "simd-search/simd.wasm";
import forNext from "simd-search/simd.wasm?module";

export const loading = [init(simd), init(scalar), init(forNext)];
export const module: WebAssembly.Module = simd;
export const url: string = scalar;
