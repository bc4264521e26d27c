// The arena that serves every call on ordinary arrays. Nobody else holds a view of it, so it may grow.

import { ARENA_OVERHEAD, Arena, allocateMemory, outOfMemory, pagesFor } from "./arena.js";
import type { Image } from "./image.js";

const USUAL_CACHE_BYTES = 16 << 20;
const LARGEST_CACHE_BYTES = 2 ** 31;

let common: Arena | undefined;

/** Bytes of this epoch's images that had been evicted before. */
let returnedBytes = 0;

function newArena(cacheBytes: number): Arena {
  return new Arena(allocateMemory(ARENA_OVERHEAD + cacheBytes, "growing"), 0, cacheBytes);
}

function grow(arena: Arena, cacheBytes: number): void {
  try {
    arena.memory.grow(pagesFor(ARENA_OVERHEAD + cacheBytes) - pagesFor(arena.buffer.byteLength));
  } catch (cause) {
    throw outOfMemory(cacheBytes, cause);
  }
  arena.cacheBytes = cacheBytes;
  arena.viewMemory();
}

/**
 * The common arena, with `bytes` free. A cache that is full mostly of images which keep coming back
 * is too small, and grows. Otherwise it starts again at its usual size.
 */
export function commonArena(bytes: number, returning: number = 0): Arena {
  common ??= newArena(USUAL_CACHE_BYTES);
  if (bytes > common.room) {
    const needed = common.cacheBytes - common.room + bytes;
    if (2 * (returnedBytes + returning) > needed && needed <= LARGEST_CACHE_BYTES) {
      grow(common, Math.min(2 * needed, LARGEST_CACHE_BYTES));
    } else {
      const cacheBytes = Math.max(bytes, USUAL_CACHE_BYTES);
      if (common.cacheBytes === cacheBytes) common.empty();
      else common = newArena(cacheBytes);
      returnedBytes = 0;
    }
  }
  returnedBytes += returning;
  return common;
}

/** An arena that holds the image at `image.address`, with `spare` bytes free. */
export function arenaHolding(image: Image, spare: number): Arena {
  const usual = image.home ?? common;
  if (usual?.holds(image) && spare <= usual.room) return usual;
  const arena = commonArena(image.bytes.length + spare, image.wasCommon ? image.bytes.length : 0);
  arena.admit(image, spare);
  image.wasCommon = true;
  return arena;
}
