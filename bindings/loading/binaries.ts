// The embedded binaries. The bodies of the search functions stand once, and go into one of two frames: that
// of a module that only searches, or that of the whole .wasm file. A bundler drops the frame that is not used.

import { COMMONEST, SEARCH } from "../generated/embedded.js";
import type { Build } from "../input/options.js";
import { BREAK, OR, rankAll, read } from "./text-code.js";

export { INTERPOLATION } from "../generated/embedded.js";

/** Both builds of a binary, in parts, as text-code.ts spells them. */
export interface Frame {
  code: string[];
  locals: string[];
  /** Where its memory's limits stand. */
  limitsAt: Record<Build, number>;
}

const SHARED_FLAG = 2;

export function embeddedBinary(
  build: Build,
  interpolation: Frame | undefined,
  shared: boolean,
): Uint8Array<ArrayBuffer> {
  const { code, locals, limitsAt } = interpolation ?? SEARCH;
  const ofBuild = (both: string) => both.split(OR).at(build === "simd" ? 0 : -1);
  const bytes = read(
    code.flatMap((part) => part.split(BREAK).map(ofBuild)).join(BREAK),
    rankAll(COMMONEST),
    locals.map(ofBuild).join(""),
  );
  if (shared) bytes[limitsAt[build]] |= SHARED_FLAG;
  return bytes;
}
