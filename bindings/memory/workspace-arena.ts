// The arena in a workspace's memory, where calls use the caller's arrays in place. That memory is laid out as:
//
//   its owner's arena | if it is shared, the partitions | the caller's arrays

import { Element } from "../../assembly/core/protocol.js";
import { bufferOf, type Column } from "../input/columns.js";
import type { Program } from "../loading/program.js";
import { ARENA_OVERHEAD, Arena } from "./arena.js";
import type { Image } from "./image.js";
import { allocate, CACHE_BYTES, optional, reserveCommonArena } from "./policy.js";

/** A shared workspace has a partition for each of some workers: an arena with a cache of this size. */
export const PARTITION_CACHE_BYTES: number = 2 << 20;
export const PARTITIONS = 16;

/** An image evicts others from a workspace once staging has copied this many times its size. */
const STAGING_PER_EVICTION = 4;

let workspaces: WeakMap<ArrayBufferLike, WorkspaceArena> | undefined;

export class WorkspaceArena extends Arena {
  constructor(
    memory: WebAssembly.Memory,
    start: number,
    capacity: number,
    /** Whether other threads share the memory. */
    readonly shared: boolean,
  ) {
    super(memory, start, capacity);
  }

  canRun(program: Program): boolean {
    return (
      this.kernels(program) !== undefined ||
      optional(() =>
        this.instantiate(
          program,
          (this.shared ? program.sharedModule() : program.module) as WebAssembly.Module,
        ),
      )
    );
  }

  /** Whether the image can run here, and so is now at `image.address`. Elsewhere, `stagedBytes` must be copied. */
  takes(image: Image, spare: number, stagedBytes: number): boolean {
    if (!this.canRun(image.program)) return false;
    const bytes = image.bytes.length + spare;
    // Evicting at once would copy tables that take turns on every call.
    const evicts = image.stagedBytes > STAGING_PER_EVICTION * bytes && bytes <= this.capacity;
    if (evicts && !this.admit(image, spare)) this.empty();
    const isTaken = this.admit(image, spare);
    image.stagedBytes = isTaken ? 0 : image.stagedBytes + stagedBytes;
    return isTaken;
  }

  /** Notes the addresses of the arrays that are in this memory. Tells whether a kernel can use all as they are. */
  useInPlace(columns: readonly Column[]): boolean {
    let all = true;
    for (const column of columns) {
      column.inPlaceAt = column.isVerbatim && bufferOf(column.array) === this.buffer ? column.byteOffset : 0;
      all &&= column.inPlaceAt !== 0 && column.element < Element.Float32;
    }
    return all;
  }
}

export function partitionStart(partition: number): number {
  return ARENA_OVERHEAD + CACHE_BYTES + partition * (ARENA_OVERHEAD + PARTITION_CACHE_BYTES);
}

/** From now on, calls on arrays in this memory can run in the arena at `start`. */
export function addWorkspace(
  memory: WebAssembly.Memory,
  start: number,
  capacity: number,
  shared: boolean,
): void {
  workspaces ??= new WeakMap();
  workspaces.set(memory.buffer, new WorkspaceArena(memory, start, capacity, shared));
}

/** A buffer whose last `bytes` are for the caller's arrays. Failing linear memory, it is an ordinary one. */
export function workspaceBuffer(bytes: number, shared: boolean): [buffer: ArrayBufferLike, start: number] {
  reserveCommonArena();
  const start = partitionStart(shared ? PARTITIONS : 0);
  try {
    const memory = allocate(start + bytes, 0, shared);
    addWorkspace(memory, 0, CACHE_BYTES, shared);
    return [memory.buffer, start];
  } catch {
    return [shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes), 0];
  }
}

/** The arena of the workspace that an array belongs to, if it belongs to one. */
export function workspaceOf({ array, byteOffset }: Column): WorkspaceArena | undefined {
  return byteOffset < CACHE_BYTES ? undefined : workspaces?.get(bufferOf(array));
}
