// The decisions on a thread's common arena, in which a call runs unless it can run in its workspace.
// The common arena and room in it for one image are required. Everything else is only for speed, and
// goes through `optional`.

import type { Program } from "../loading/program.js";
import { ARENA_OVERHEAD, Arena, PAGE_BYTES } from "./arena.js";
import type { Image } from "./image.js";

/** The cache of a workspace, and the usual one of the common arena. Untouched pages take no physical memory. */
export const CACHE_BYTES: number = 16 << 20;

/** Some hosts reserve a memory's whole maximum at once, so this leaves room to grow but takes far from all. */
const USUAL_MAXIMUM_BYTES = 256 << 20;
const LARGEST_MEMORY_BYTES = 2 ** 32;
const LARGEST_CACHE_BYTES = LARGEST_MEMORY_BYTES - ARENA_OVERHEAD;

/** An engine collects garbage before it refuses, which takes long. So this many chances then go by untried. */
const PAUSE_AFTER_REFUSAL = 32;

let common: Arena | undefined;
/** The common arena of a host that instantiates only asynchronously. */
let permanent: Arena | undefined;
/** Bytes of the common arena's images that had been evicted before. */
let returnedBytes = 0;
let pause = 0;
let largeImages = 0;
let largeImageWatcher: FinalizationRegistry<Program> | undefined;

/** Tells whether the engine allowed it. */
export function optional(attempt: () => void): boolean {
  if (pause > 0) {
    pause--;
    return false;
  }
  try {
    attempt();
    return true;
  } catch {
    pause = PAUSE_AFTER_REFUSAL;
    return false;
  }
}

/** A memory that may grow to `most`, or failing that to as much as the engine will promise. */
export function allocate(bytes: number, most: number = bytes, shared: boolean = false): WebAssembly.Memory {
  if (bytes > LARGEST_MEMORY_BYTES) {
    throw new RangeError(
      `expected to need at most the 4 GiB that a WebAssembly memory holds, got ${bytes} bytes: use a smaller table`,
    );
  }
  const initial = Math.ceil(bytes / PAGE_BYTES);
  try {
    const maximum = Math.ceil(Math.min(Math.max(most, bytes), LARGEST_MEMORY_BYTES) / PAGE_BYTES);
    return new WebAssembly.Memory({ initial, maximum, shared });
  } catch (cause) {
    if (most > bytes) return allocate(bytes, most / 8, shared);
    throw new RangeError(
      `expected ${bytes} bytes of WebAssembly memory, got none: the host is out of memory or of addresses. ` +
        "Each memory reserves about 10 GiB of addresses, so under a limit such as ulimit -v, run Node with " +
        "--disable-wasm-trap-handler. A browser allows about 125 memories for a page and its workers",
      { cause },
    );
  }
}

function newCommon(capacity: number, most: number = Math.max(2 * capacity, USUAL_MAXIMUM_BYTES)): Arena {
  return new Arena(allocate(ARENA_OVERHEAD + capacity, most), 0, capacity);
}

/** A refusal throws, and leaves the common arena as it was. */
function resizeCommon(arena: Arena, capacity: number, program: Program): void {
  try {
    if (capacity > arena.capacity) arena.grow(capacity);
    if (capacity === arena.capacity) return;
  } catch {
    // It has reached its maximum.
  }
  const replacement = newCommon(capacity);
  replacement.instantiate(program);
  // A program's link would keep the old memory alive.
  arena.empty();
  common = replacement;
  returnedBytes = 0;
}

/**
 * A cache that is full mostly of images which keep coming back is too small, and grows. Otherwise it
 * starts again, at its usual size if that will do.
 */
function makeRoom(arena: Arena, program: Program, bytes: number, returning: number): void {
  const needed = arena.capacity - arena.room + bytes;
  const thrashes = 2 * (returnedBytes + returning) > needed && needed <= LARGEST_CACHE_BYTES;
  if (thrashes && optional(() => resizeCommon(arena, Math.min(2 * needed, LARGEST_CACHE_BYTES), program)))
    return;
  arena.empty();
  returnedBytes = 0;
  const wanted = Math.max(bytes, CACHE_BYTES);
  if (bytes > arena.capacity) resizeCommon(arena, wanted, program);
  else if (arena.capacity > 2 * wanted) optional(() => resizeCommon(arena, wanted, program));
}

/** The memory that is required comes before any that is not. */
export function reserveCommonArena(): void {
  common ??= newCommon(CACHE_BYTES);
}

/** The common arena, with the program's kernels and `bytes` free. */
export function commonArena(program: Program, bytes: number, returning: number = 0): Arena {
  common ??= newCommon(CACHE_BYTES);
  try {
    if (!common.kernels(program)) common.instantiate(program);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(
      `expected an instance of the kernels, got none (${cause.message}): ` +
        "if this host instantiates WebAssembly only asynchronously, first await init()",
      { cause },
    );
  }
  if (bytes > common.room) makeRoom(common, program, bytes, returning);
  returnedBytes += returning;
  return common;
}

/** Where a host instantiates only asynchronously, no memory can follow this one, so it gets the largest maximum. */
export async function prepareCommonArena(program: Program): Promise<void> {
  try {
    commonArena(program, 0);
  } catch {
    permanent ??= newCommon(CACHE_BYTES, LARGEST_MEMORY_BYTES);
    const arena = permanent;
    common = arena;
    arena.adopt(program, await WebAssembly.instantiate(program.module, { env: { memory: arena.memory } }));
  }
}

/** The common arena shrinks once all owners of images too large for its usual size have been collected. */
export function watchIfLarge(owner: object, program: Program, bytes: number): void {
  if (bytes <= CACHE_BYTES || typeof FinalizationRegistry !== "function") return;
  largeImageWatcher ??= new FinalizationRegistry((last) => {
    const arena = common as Arena;
    if (--largeImages === 0 && arena.capacity > CACHE_BYTES)
      optional(() => resizeCommon(arena, CACHE_BYTES, last));
  });
  largeImageWatcher.register(owner, program);
  largeImages++;
}

function admitToCommon(image: Image, spare: number): Arena {
  if (common?.holds(image) && spare <= common.room) return common;
  const { length } = image.bytes;
  const arena = commonArena(image.program, length + spare, image.wasCommon ? length : 0);
  arena.admit(image, spare);
  image.wasCommon = true;
  return arena;
}

/** The common arena, with the image at `image.address` and `spare` bytes free. */
export function commonArenaHolding(image: Image, spare: number): Arena {
  return image.epoch === common?.epoch && spare === 0 ? common : admitToCommon(image, spare);
}
