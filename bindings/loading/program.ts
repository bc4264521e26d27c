/** A compiled build. This file is apart from the embedded binaries, which a pool's worker does not carry. */
export interface Program {
  readonly id: number;
  readonly module: WebAssembly.Module;
  /** Shared memory takes a binary of its own, which not every host will compile. */
  sharedModule(): WebAssembly.Module | undefined;
}
