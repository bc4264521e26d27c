import { LINE_BYTES } from "../assembly/core/protocol.js";
import { describe } from "./checks.js";
import { Arena, allocateMemory } from "./memory/arena.js";
import { CACHE_BYTES, enlist, SEATS, seatStart } from "./memory/workspaces.js";
import { loadSharedBuilds, requireWebAssembly } from "./modules.js";

export interface WorkspaceOptions {
  /** Room for your own arrays. Alignment, staging and tables come on top. */
  bytes: number;
  /** Put the arrays in shared memory, so that a pool's workers use them in place. */
  shared?: boolean | undefined;
}

/** Arrays start on a cache line for as long as this lasts. */
const PADDING_BYTES = 1 << 16;

const MAX_BYTES = 2 ** 32 - 2 ** 27;

function checkCount(name: string, value: unknown, most: number): void {
  if (typeof value !== "number") throw new TypeError(`${name}: expected a number, got ${describe(value)}`);
  if (!Number.isInteger(value) || value < 0 || value > most) {
    throw new RangeError(`${name}: expected a whole number from 0 to ${most}, got ${value}`);
  }
}

/** Linear memory that JavaScript and the kernels share, so that calls on its arrays copy nothing. */
export class Workspace {
  readonly #buffer: ArrayBufferLike;
  /** Float64 arrays are cut from the front and the others from the back, so none needs padding to be valid. */
  #front: number;
  #back: number;
  #bytesLeft: number;

  constructor(options: WorkspaceOptions) {
    checkCount("bytes", options?.bytes, MAX_BYTES);
    const { bytes, shared = false } = options;
    if (typeof shared !== "boolean")
      throw new TypeError(`shared: expected a boolean, got ${describe(shared)}`);
    requireWebAssembly();
    if (shared && typeof SharedArrayBuffer !== "function") {
      throw new Error(
        "shared: shared memory is unavailable: serve the page with Cross-Origin-Opener-Policy: same-origin " +
          "and Cross-Origin-Embedder-Policy: require-corp, or leave `shared` out",
      );
    }
    if (shared) loadSharedBuilds();
    this.#bytesLeft = bytes;
    this.#front = seatStart(shared ? SEATS : 0);
    this.#back = this.#front + Math.ceil(bytes / LINE_BYTES) * LINE_BYTES + PADDING_BYTES;
    const arena = new Arena(allocateMemory(this.#back, shared ? "shared" : "fixed"), 0, CACHE_BYTES, shared);
    enlist(arena);
    this.#buffer = arena.buffer;
  }

  float64(length: number): Float64Array {
    const bytes = this.#claim(length, 8);
    this.#front += bytes;
    return new Float64Array(this.#buffer, this.#front - bytes, length);
  }

  float32(length: number): Float32Array {
    this.#back -= this.#claim(length, 4);
    return new Float32Array(this.#buffer, this.#back, length);
  }

  int32(length: number): Int32Array {
    this.#back -= this.#claim(length, 4);
    return new Int32Array(this.#buffer, this.#back, length);
  }

  /** Charges for an array, and returns its size with any padding. */
  #claim(length: number, elementBytes: number): number {
    checkCount("length", length, Number.MAX_SAFE_INTEGER);
    const bytes = length * elementBytes;
    if (bytes > this.#bytesLeft) {
      throw new RangeError(
        `the workspace is full: expected at most the ${this.#bytesLeft} bytes left, got an array of ${bytes}`,
      );
    }
    this.#bytesLeft -= bytes;
    const padded = Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
    return padded + this.#bytesLeft <= this.#back - this.#front ? padded : bytes;
  }
}
