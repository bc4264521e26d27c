import type { Kernels } from "../generated/kernels.js";

/** A program's instance in the common arena, with the slots of a single point there. It serves images of its epoch. */
export interface Link {
  readonly epoch: number;
  readonly kernels: Kernels;
  readonly slots: Float64Array;
  /** The same bytes. */
  readonly integerSlots: BigInt64Array;
}

export const NO_LINK = { epoch: -1 } as Link;

/** A compiled build. This file is apart from the embedded binaries, which a pool's worker does not carry. */
export interface Program {
  readonly id: number;
  readonly module: WebAssembly.Module;
  /** A single point has no time to look this up. The arena takes it back before it ceases to hold. */
  link: Link;
  /** Shared memory takes a binary of its own, which not every host will compile. */
  sharedModule(): WebAssembly.Module | undefined;
}
