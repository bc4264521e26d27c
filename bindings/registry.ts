import type { Build } from "./kernels.js";

type Modules = Partial<Record<Build, WebAssembly.Module>>;

const forOrdinaryMemory: Modules = {};
const forSharedMemory: Modules = {};

/**
 * The modules that this thread has, for one kind of memory. They are kept apart from the embedded
 * binaries, so that a worker which is sent its modules need not carry those.
 */
export function compiled(shared: boolean): Modules {
  return shared ? forSharedMemory : forOrdinaryMemory;
}
