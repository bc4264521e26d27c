// From the caller's arrays to an image.

import { Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import type { Column } from "../input/columns.js";
import { startReading, stopReading } from "../input/reentry.js";
import type { Program } from "../loading/program.js";
import type { Arena } from "../memory/arena.js";
import { Image } from "../memory/image.js";
import { commonArena, watchIfLarge } from "../memory/policy.js";
import type { WorkspaceArena } from "../memory/workspace-arena.js";
import { copyIn } from "./copy.js";

/** Where an image stands, or is being built. */
export interface Site {
  readonly arena: Arena;
  readonly kernels: Kernels;
  readonly address: number;
}

/** How to build an image from checked arrays. */
export interface Builder {
  readonly program: Program;
  /** What it reads. The outputs of a one-shot call must not overlap them. */
  readonly columns: readonly Column[];
  /** The bytes that `write` may use. */
  room(kernels: Kernels): number;
  /** Builds the image, and returns its size. If it throws, nothing has changed. */
  write(site: Site): number;
}

/** A table that is kept, or how to build one for a single call. */
export type Source = Image | Builder;

/** Copies a column, or part of it, into the array at an address, 8 bytes an element. */
export function writeColumn(
  arena: Arena,
  address: number,
  column: Column,
  start: number = 0,
  count: number = column.length,
): void {
  const element = column.element === Element.Float32 ? Element.Float64 : column.element;
  copyIn(arena.view(element), address / 8 + start, column, start, count);
}

/** Builds at the end of a cache. Unless the image is kept there, it lasts for one call. */
export function buildInPlace(builder: Builder, workspace?: WorkspaceArena): Site & { size: number } {
  startReading("a table");
  try {
    const { program } = builder;
    const room = builder.room(commonArena(program, 0).kernels(program));
    const arena =
      workspace && room <= workspace.room && workspace.canRun(program)
        ? workspace
        : commonArena(program, room);
    watchIfLarge(builder, program, room);
    const site = { arena, kernels: arena.kernels(program), address: arena.free, size: 0 };
    arena.described = 0;
    site.size = builder.write(site);
    return site;
  } finally {
    stopReading();
  }
}

export function buildImage(builder: Builder): Image {
  const { arena, address, size } = buildInPlace(builder);
  // Unlike `slice`, the constructor does not first fill its copy with zeros.
  const image = new Image(new Uint8Array(new Uint8Array(arena.buffer, address, size)), builder.program);
  arena.keep(image);
  image.wasCommon = true;
  watchIfLarge(image, builder.program, size);
  return image;
}
