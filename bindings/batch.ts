// The one path of every checked batch: pick an arena, then stage, run and unstage chunk by chunk.

import { Operation } from "../assembly/core/protocol.js";
import { type Numbers, typedArrayKind } from "./checks.js";
import { type Arena, WINDOW_TARGETS, Window } from "./memory/arena.js";
import { arenaHolding } from "./memory/common.js";
import type { Image } from "./memory/image.js";
import { ELSEWHERE, type Output, outputAt, stageIn, stageOut } from "./memory/staging.js";
import { workspaceOf } from "./memory/workspaces.js";
import { compiled } from "./registry.js";

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

/** Copying this many targets takes no longer than finding out whose memory they are in. */
const FEW_TARGETS = 32;

/** An image evicts others from a workspace once staging has copied this many times its size. */
const STAGING_PER_EVICTION = 4;

export interface Batch<Results extends Output | undefined = Output | undefined> {
  image: Image;
  operation: Operation;
  xs: Numbers;
  ys: Numbers | undefined;
  /** One per target. A histogram has none. */
  results: Results;
  slopesX: Float64Array | undefined;
  slopesY: Float64Array | undefined;
}

/** The arena of the batch's workspace if the image can run there, and otherwise the image's usual one. */
export function arenaFor({ image, xs, ys, results }: Batch, spare: number): Arena {
  const arena =
    xs.length <= FEW_TARGETS ? undefined : (workspaceOf(xs) ?? workspaceOf(ys) ?? workspaceOf(results));
  if (arena !== undefined && (!arena.shared || compiled(true)[image.build])) {
    const bytes = image.bytes.length + spare;
    // Evicting at once would copy tables that take turns on every call.
    const evicts = image.stagedBytes > STAGING_PER_EVICTION * bytes && bytes <= arena.cacheBytes;
    if (evicts && !arena.admit(image, spare)) arena.empty();
    if (arena.admit(image, spare)) {
      image.stagedBytes = 0;
      return arena;
    }
    image.stagedBytes += 12 * xs.length;
  }
  return arenaHolding(image, spare);
}

function addressIn(arena: Arena, array: Numbers): number {
  return arena.hosts && ArrayBuffer.isView(array) && array.buffer === arena.buffer
    ? array.byteOffset
    : ELSEWHERE;
}

function isStaged(array: Numbers | undefined, address: number): boolean {
  if (array === undefined) return false;
  return address === ELSEWHERE || typedArrayKind(array) !== "Float64Array";
}

/** Runs a batch in an arena that holds its image. A histogram adds to the tally at the arena's `free`. */
export function runIn(arena: Arena, batch: Batch): void {
  const { image, operation, xs, ys, results, slopesX, slopesY } = batch;
  const { length } = xs;
  const kernels = arena.kernels(image.build);
  // Arrays that are not given cost no call, which matters to a batch of a few targets.
  const xsAt = addressIn(arena, xs);
  const ysAt = ys ? addressIn(arena, ys) : ELSEWHERE;
  const resultsAt = results ? addressIn(arena, results) : ELSEWHERE;
  const slopesXAt = slopesX ? addressIn(arena, slopesX) : ELSEWHERE;
  const slopesYAt = slopesY ? addressIn(arena, slopesY) : ELSEWHERE;
  // A batch that fits one window is one chunk either way, so it skips the other tests.
  const windowed =
    length <= WINDOW_TARGETS ||
    isStaged(xs, xsAt) ||
    isStaged(ys, ysAt) ||
    (results !== undefined && resultsAt === ELSEWHERE) ||
    isStaged(slopesX, slopesXAt) ||
    isStaged(slopesY, slopesYAt);
  const chunk = windowed ? WINDOW_TARGETS : CALL_TARGETS;
  const resultWindow = operation < Operation.Curve ? arena.answers : arena.windows[Window.Results];

  for (let start = 0; start < length; start += chunk) {
    const count = Math.min(chunk, length - start);
    kernels._run(
      operation,
      image.address,
      arena.scratch,
      count,
      stageIn(arena, kernels, Window.Xs, xs, xsAt, start, count),
      ys ? stageIn(arena, kernels, Window.Ys, ys, ysAt, start, count) : 0,
      results ? outputAt(arena, Window.Results, results, resultsAt, start) : arena.free,
      slopesX ? outputAt(arena, Window.SlopesX, slopesX, slopesXAt, start) : 0,
      slopesY ? outputAt(arena, Window.SlopesY, slopesY, slopesYAt, start) : 0,
    );
    if (results) stageOut(resultWindow, results, resultsAt, start, count);
    if (slopesX) stageOut(arena.windows[Window.SlopesX], slopesX, slopesXAt, start, count);
    if (slopesY) stageOut(arena.windows[Window.SlopesY], slopesY, slopesYAt, start, count);
  }
}

export function run<Results extends Output>(batch: Batch<Results>): Results {
  runIn(arenaFor(batch, 0), batch);
  return batch.results;
}
