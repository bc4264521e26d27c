// The embedded binaries. The bodies of the search functions stand once, and go into one of two frames: that
// of a module that only searches, or that of the whole .wasm file. A bundler drops the frame that is not used.

import { BODIES, COMMONEST, SEARCH } from "../generated/embedded.js";
import type { Build } from "../input/options.js";
import { rankAll, read } from "./text-code.js";

export { INTERPOLATION } from "../generated/embedded.js";

/** Both builds' bytes, as text-code.ts spells them. */
interface Spelling {
  pieces: readonly Record<Build, string>[];
  locals: Record<Build, string>;
}

/** With each build go two offsets: where the bodies belong, and where its memory's limits stand. */
export type Frame = Record<Build, number[]> & Spelling;

const SHARED_FLAG = 2;

export function embeddedBinary(
  build: Build,
  interpolation: Frame | undefined,
  shared: boolean,
): Uint8Array<ArrayBuffer> {
  const inOrder = rankAll([]);
  const byRank = rankAll(read(COMMONEST, inOrder));
  const bytesOf = ({ pieces, locals }: Spelling): Uint8Array =>
    read(pieces.map((piece) => piece[build]).join(""), byRank, read(locals[build], inOrder));
  const chosen = interpolation ?? SEARCH;
  const [cut, limitsAt] = chosen[build];
  const [frame, bodies] = [chosen, BODIES].map(bytesOf);
  const bytes = new Uint8Array(frame.length + bodies.length);
  bytes.set(frame);
  bytes.copyWithin(cut + bodies.length, cut).set(bodies, cut);
  if (shared) bytes[limitsAt] |= SHARED_FLAG;
  return bytes;
}
