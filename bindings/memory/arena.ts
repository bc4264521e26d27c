import { LINE_BYTES, SCRATCH_BYTES } from "../../assembly/core/protocol.js";
import type { Build, Kernels } from "../kernels.js";
import { compiled } from "../registry.js";
import type { Image } from "./image.js";

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

/** Targets staged at a time: enough to hide the cost of a copy, and few enough to stay in the second-level cache. */
export const WINDOW_TARGETS = 16384;

/** One for each array of a batch, and one for float32 targets on their way to being widened. */
export enum Window {
  Xs,
  Ys,
  Results,
  SlopesX,
  SlopesY,
  Narrow,
}

const WINDOW_BYTES = WINDOW_TARGETS * 8;

/** What an arena takes besides its cache. Its first line is unused, as address 0 means "not given". */
export const ARENA_OVERHEAD = LINE_BYTES + SCRATCH_BYTES + 6 * WINDOW_BYTES;

let epochs = 0;

export function pagesFor(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

export function allocateMemory(bytes: number, kind: "fixed" | "shared" | "growing"): WebAssembly.Memory {
  const initial = pagesFor(bytes);
  try {
    return new WebAssembly.Memory({
      initial,
      maximum: kind === "growing" ? MAX_PAGES : initial,
      shared: kind === "shared",
    });
  } catch (cause) {
    throw outOfMemory(bytes, cause);
  }
}

export function outOfMemory(bytes: number, cause: unknown): RangeError {
  return new RangeError(
    `expected ${bytes} bytes of WebAssembly memory, got none: ask for less, or keep fewer workspaces`,
    { cause },
  );
}

/**
 * One thread's part of a linear memory:
 *
 *   scratch | staging windows | cache of images
 *
 * The cache fills from the front and is emptied all at once, which starts a new epoch.
 */
export class Arena {
  readonly scratch: number;
  readonly cacheStart: number;
  /** Where the next image goes. What lies beyond may be used for the length of a call. */
  free: number;
  epoch: number = ++epochs;

  /** Whether callers' arrays live in this memory too. */
  hosts: boolean = false;

  buffer!: ArrayBufferLike;
  windows!: Float64Array[];
  answers!: Int32Array;
  narrow!: Float32Array;

  #simd: Kernels | undefined;
  #scalar: Kernels | undefined;
  readonly #addresses = new Map<number, number>();

  constructor(
    readonly memory: WebAssembly.Memory,
    start: number,
    public cacheBytes: number,
    readonly shared: boolean = false,
  ) {
    this.scratch = start + LINE_BYTES;
    this.cacheStart = start + ARENA_OVERHEAD;
    this.free = this.cacheStart;
    this.viewMemory();
  }

  /** Must follow any growth of the memory. */
  viewMemory(): void {
    const buffer = this.memory.buffer;
    this.buffer = buffer;
    this.windows = [];
    for (let window = Window.Xs; window < Window.Narrow; window++) {
      this.windows.push(new Float64Array(buffer, this.windowAt(window), WINDOW_TARGETS));
    }
    this.answers = new Int32Array(buffer, this.windowAt(Window.Results), WINDOW_TARGETS);
    this.narrow = new Float32Array(buffer, this.windowAt(Window.Narrow), WINDOW_TARGETS);
  }

  windowAt(window: Window): number {
    return this.scratch + SCRATCH_BYTES + window * WINDOW_BYTES;
  }

  /** The build must be compiled for this kind of memory. */
  kernels(build: Build): Kernels {
    return (build === "simd" ? this.#simd : this.#scalar) ?? this.#instantiate(build);
  }

  #instantiate(build: Build): Kernels {
    const module = compiled(this.shared)[build] as WebAssembly.Module;
    const kernels = new WebAssembly.Instance(module, { env: { memory: this.memory } })
      .exports as unknown as Kernels;
    if (build === "simd") this.#simd = kernels;
    else this.#scalar = kernels;
    return kernels;
  }

  get room(): number {
    return this.cacheStart + this.cacheBytes - this.free;
  }

  /** Whether the image is in the cache. If so, `image.address` is its address here. */
  holds(image: Image): boolean {
    if (image.epoch === this.epoch) return true;
    const address = this.#addresses.get(image.id);
    if (address === undefined) return false;
    image.epoch = this.epoch;
    image.address = address;
    return true;
  }

  /** Whether the image is cached, or now is, with `spare` bytes free. It evicts nothing. */
  admit(image: Image, spare: number): boolean {
    if (this.holds(image)) return spare <= this.room;
    if (image.bytes.length + spare > this.room) return false;
    new Uint8Array(this.buffer, this.free, image.bytes.length).set(image.bytes);
    this.keep(image);
    return true;
  }

  /** Records that the image's bytes already stand at `free`. */
  keep(image: Image): void {
    image.epoch = this.epoch;
    image.address = this.free;
    this.#addresses.set(image.id, this.free);
    this.free += image.bytes.length;
  }

  empty(): void {
    this.epoch = ++epochs;
    this.free = this.cacheStart;
    this.#addresses.clear();
  }
}
