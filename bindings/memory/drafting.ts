// Where a new image is built, and where it lives afterwards.

import type { Build, Kernels } from "../kernels.js";
import { ARENA_OVERHEAD, Arena, allocateMemory } from "./arena.js";
import { commonArena } from "./common.js";
import { Image } from "./image.js";

/** An image that needs more room than this is built outside the common arena. */
const LARGE_ROOM = 8 << 20;

/** A finished image below this size does not keep a memory to itself. */
const LARGE_IMAGE = 1 << 20;

/** Chromium allows about 125 live memories, and workspaces need some of them. */
const MAX_HOMES = 32;

let homes = 0;
let homeWatcher: FinalizationRegistry<undefined> | undefined;

/** Up to this room, drafts that will not keep their memory share one: new pages cost more than the build. */
const LARGEST_LENT_ROOM = 1 << 28;

let lent: WeakRef<Arena> | undefined;

function ownArena(bytes: number): Arena {
  return new Arena(allocateMemory(ARENA_OVERHEAD + bytes, "fixed"), 0, bytes);
}

function lentArena(room: number): Arena {
  if (room > LARGEST_LENT_ROOM || typeof WeakRef !== "function") return ownArena(room);
  let arena = lent?.deref();
  if (arena === undefined || arena.room < room) {
    // Whatever a WeakRef has held lasts until the event loop turns, so sizes double.
    arena = ownArena(2 ** Math.ceil(Math.log2(room)));
    lent = new WeakRef(arena);
  }
  return arena;
}

function hasVacantHome(): boolean {
  return homes < MAX_HOMES && typeof FinalizationRegistry === "function";
}

function countHome(arena: Arena): void {
  // This only counts. If it runs late, new images go through the common arena meanwhile.
  homeWatcher ??= new FinalizationRegistry(() => homes--);
  homeWatcher.register(arena, undefined);
  homes++;
}

/** The kernels of a build, for their size functions. */
export function sizer(build: Build): Kernels {
  return commonArena(0).kernels(build);
}

/** Room at `address` in which to build one image. Abandoning it changes nothing. */
export class Draft {
  readonly kernels: Kernels;
  readonly address: number;
  readonly #arena: Arena;
  readonly #build: Build;
  readonly #place: "common" | "home" | "lent";

  /** `spare` is the most that a call on the image will need beside it. A one-shot draft is only borrowed. */
  constructor(build: Build, room: number, spare: number = 0, oneShot: boolean = false) {
    this.#build = build;
    if (room <= LARGE_ROOM) {
      this.#place = "common";
      this.#arena = commonArena(room);
    } else if (oneShot || !hasVacantHome()) {
      this.#place = "lent";
      this.#arena = lentArena(room);
    } else {
      this.#place = "home";
      this.#arena = ownArena(room + spare);
    }
    this.kernels = this.#arena.kernels(build);
    this.address = this.#arena.free;
  }

  floats(offset: number, length: number): Float64Array {
    return new Float64Array(this.#arena.buffer, this.address + offset, length);
  }

  /** An image for one call. It is not copied out, so it lasts only until the next draft. */
  borrow(size: number): Image {
    const image = new Image(new Uint8Array(this.#arena.buffer, this.address, size), this.#build, this.#arena);
    image.epoch = this.#arena.epoch;
    image.address = this.address;
    return image;
  }

  finish(size: number): Image {
    const arena = this.#arena;
    const bytes = new Uint8Array(arena.buffer, this.address, size);
    const atHome = this.#place === "home" && size >= LARGE_IMAGE;
    const image = atHome ? new Image(bytes, this.#build, arena) : new Image(bytes.slice(), this.#build);
    image.wasCommon = this.#place === "common";
    if (atHome || image.wasCommon) arena.keep(image);
    if (atHome) countHome(arena);
    return image;
  }
}
