// The programs of this thread. They come from the embedded binaries on first use, unless `init` has supplied them.

import type { Build } from "../input/options.js";
import { embeddedBinary, type Frame } from "./binaries.js";
import { blocked, hasSimd } from "./host.js";
import { NO_LINK, type Program } from "./program.js";

export interface BuildProgram extends Program {
  readonly build: Build;
  /** Whether it can interpolate as well as search. */
  readonly complete: boolean;
}

const programs: Partial<Record<Build, BuildProgram>> = {};
let lastId = 0;
let simdBlocked = false;

/** Makes a module the program of new tables. `interpolation` is its frame, if it is the whole binary. */
export function useModule(
  build: Build,
  module: WebAssembly.Module,
  interpolation: Frame | undefined,
): BuildProgram {
  let shared: WebAssembly.Module | undefined;
  let tried = false;
  const sharedModule = (): WebAssembly.Module | undefined => {
    try {
      if (!tried) shared = new WebAssembly.Module(embeddedBinary(build, interpolation, true));
    } catch {
      // The arrays of shared workspaces are then copied.
    }
    tried = true;
    return shared;
  };
  programs[build] = {
    id: ++lastId,
    build,
    complete: interpolation !== undefined,
    module,
    link: NO_LINK,
    sharedModule,
  };
  return programs[build];
}

export function loadedProgram(build: Build, interpolation: Frame | undefined): BuildProgram | undefined {
  const program = programs[build];
  return interpolation === undefined || program?.complete ? program : undefined;
}

/** Why an embedded binary did not compile. A host that forbids compiling still validates. */
export function failureToCompile(
  build: Build,
  interpolation: Frame | undefined,
  cause: unknown,
  canWait: boolean,
): Error {
  try {
    if (WebAssembly.validate(embeddedBinary(build, interpolation, false))) return blocked(cause, canWait);
  } catch {
    // It cannot even be decoded.
  }
  return new Error(
    "simd-search's embedded WebAssembly is not valid here: if a transpiler has rewritten the package, " +
      "exclude it or turn loose mode off; if not, use a newer engine",
    { cause },
  );
}

function compile(build: Build, interpolation: Frame | undefined): BuildProgram {
  if (!hasSimd() && build === "simd") {
    throw new Error('build: this engine has no WebAssembly SIMD; ask for "auto" or "scalar"');
  }
  try {
    return useModule(
      build,
      new WebAssembly.Module(embeddedBinary(build, interpolation, false)),
      interpolation,
    );
  } catch (cause) {
    throw failureToCompile(build, interpolation, cause, true);
  }
}

/** A program of the wanted build. Only what interpolates passes that frame, so that a bundler can drop it. */
export function programFor(wanted: Build | "auto", interpolation?: Frame): BuildProgram {
  if (wanted !== "auto") return loadedProgram(wanted, interpolation) ?? compile(wanted, interpolation);
  const simd = loadedProgram("simd", interpolation);
  if (simd || simdBlocked || !hasSimd()) return simd ?? programFor("scalar", interpolation);
  try {
    return compile("simd", interpolation);
  } catch (error) {
    // Where nothing can be compiled, a scalar module from `init` is all there is.
    simdBlocked = loadedProgram("scalar", interpolation) !== undefined;
    if (!simdBlocked) throw error;
    return programFor("scalar", interpolation);
  }
}
