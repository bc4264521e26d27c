// What a pool and its workers say to each other. A worker answers each task once, in order.

import type { Operation } from "../../assembly/core/protocol.js";
import type { Build } from "../kernels.js";

export const INPUTS = ["xs", "ys"] as const;
export const OUTPUTS = ["results", "slopesX", "slopesY"] as const;

export type ArrayName = (typeof INPUTS)[number] | (typeof OUTPUTS)[number];

export const arrayTypes = { Float64Array, Float32Array, Int32Array };

/** Where a task's part of one array stands: in the workspace, or else in the task's parcel. */
export interface Part {
  type: keyof typeof arrayTypes;
  inWorkspace: boolean;
  byteOffset: number;
}

/** One chunk of a job. */
export interface Task {
  operation: Operation;
  count: number;
  parts: Partial<Record<ArrayName, Part>>;
  /** Carries the parts that are in no shared workspace, there and back. */
  parcel: ArrayBuffer | undefined;
  build: Build;
  imageId: number;
  workspaceId: number | undefined;

  // These come only with the first task that needs them.
  module?: WebAssembly.Module | undefined;
  sharedModule?: WebAssembly.Module | undefined;
  imageBytes?: Uint8Array;
  /** `seat` is the worker's own region of the memory, if one was free. */
  workspace?: { memory: WebAssembly.Memory; seat: number | undefined };
}

export type Request = Task | { forgetImage: number };

export type Outcome = { parcel: ArrayBuffer | undefined } | { failure: string };

export type Reply = "ready" | "idle" | Outcome;
