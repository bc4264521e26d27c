import { Element, LINE_BYTES, POINT_AT, POINT_BYTES, SCRATCH_BYTES } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { arrayClass, ELEMENT_KINDS, ELEMENT_SHIFTS } from "../input/columns.js";
import { type Link, NO_LINK, type Program } from "../loading/program.js";
import type { Image } from "./image.js";

export const PAGE_BYTES = 65536;

/** Room for the parts of a batch's arrays that are on their way in or out, or for a single point. */
export const STAGING_BYTES = 768 << 10;

/** What an arena takes besides its cache. Its first line is unused, as address 0 means "not given". */
export const ARENA_OVERHEAD: number = LINE_BYTES + POINT_AT + STAGING_BYTES;

let epochs = 0;

/**
 * One thread's part of a linear memory:
 *
 *   scratch | staging | cache of images
 *
 * The cache fills from the front and is emptied all at once, which starts a new epoch.
 */
export class Arena {
  readonly scratch: number;
  readonly staging: number;
  readonly cacheStart: number;
  /** Where the next image goes. What lies beyond may be used for the length of a call. */
  free: number;
  epoch: number = ++epochs;
  buffer!: ArrayBufferLike;
  /** The start of the scratch, where a batch is described. */
  words!: Int32Array;
  /** The layout that those words describe, by its number. Whoever else uses the scratch sets this to 0. */
  described: number = 0;
  /** The instance for which they do, and its kernel for that batch. */
  describedFor: Kernels | undefined = undefined;
  kernel: unknown = undefined;

  private views: Float64Array[] = [];
  private parts: { address: number; length: number; array: Float64Array }[] = [];
  private readonly instances: (Kernels | undefined)[] = [];
  readonly #linked: Program[] = [];
  readonly #addresses = new Map<number, number>();

  constructor(
    readonly memory: WebAssembly.Memory,
    start: number,
    public capacity: number,
  ) {
    this.scratch = start + LINE_BYTES;
    this.cacheStart = start + ARENA_OVERHEAD;
    this.staging = this.cacheStart - STAGING_BYTES;
    this.free = this.cacheStart;
    this.#viewMemory();
  }

  #viewMemory(): void {
    this.buffer = this.memory.buffer;
    this.words = new Int32Array(this.buffer, this.scratch, SCRATCH_BYTES / 4);
    this.views = [];
    this.parts = [];
  }

  /** The whole memory as an array of these elements. Its declared class stands for any. */
  view(element: Element): Float64Array {
    return this.views[element] ?? this.#addView(element);
  }

  #addView(element: Element): Float64Array {
    this.views[element] = new (arrayClass(ELEMENT_KINDS[element]))(this.buffer as ArrayBuffer);
    return this.views[element];
  }

  /** Some elements from an address on. A view costs more than a short copy, and calls tend to repeat a size. */
  part(element: Element, address: number, length: number): Float64Array {
    const last = this.parts[element];
    return last !== undefined && last.length === length && last.address === address
      ? last.array
      : this.#addPart(element, address, length);
  }

  #addPart(element: Element, address: number, length: number): Float64Array {
    const start = address >>> ELEMENT_SHIFTS[element];
    const array = this.view(element).subarray(start, start + length);
    this.parts[element] = { address, length, array };
    return array;
  }

  /** A refusal throws, and changes nothing. */
  grow(capacity: number): void {
    this.memory.grow(Math.ceil((this.cacheStart + capacity - this.buffer.byteLength) / PAGE_BYTES));
    this.capacity = capacity;
    this.#unlink();
    this.#viewMemory();
  }

  /** The program's kernels on this memory, once it is instantiated. */
  kernels(program: Program): Kernels {
    return this.instances[program.id] as Kernels;
  }

  instantiate(program: Program, module: WebAssembly.Module = program.module): void {
    this.adopt(program, new WebAssembly.Instance(module, { env: { memory: this.memory } }));
  }

  adopt(program: Program, instance: WebAssembly.Instance): void {
    this.instances[program.id] = instance.exports as unknown as Kernels;
  }

  /** The program's link to this arena, which must be the common one. */
  link(program: Program): Link {
    if (program.link.epoch !== this.epoch) {
      const slots = new Float64Array(this.buffer, this.staging + POINT_AT, POINT_BYTES / 8);
      const integerSlots = new BigInt64Array(this.buffer, this.staging + POINT_AT, POINT_BYTES / 8);
      program.link = { epoch: this.epoch, kernels: this.kernels(program), slots, integerSlots };
      this.#linked.push(program);
    }
    return program.link;
  }

  #unlink(): void {
    for (const program of this.#linked.splice(0)) program.link = NO_LINK;
  }

  get room(): number {
    return this.cacheStart + this.capacity - this.free;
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
    this.view(Element.Uint8).set(image.bytes, this.free);
    this.keep(image);
    return true;
  }

  /** Records that the image's bytes already stand at `free`. */
  keep(image: Image): void {
    image.epoch = this.epoch;
    image.address = this.free;
    this.#addresses.set(image.id, this.free);
    this.free += Math.ceil(image.bytes.length / LINE_BYTES) * LINE_BYTES;
  }

  empty(): void {
    this.epoch = ++epochs;
    this.free = this.cacheStart;
    this.#addresses.clear();
    this.#unlink();
  }
}
