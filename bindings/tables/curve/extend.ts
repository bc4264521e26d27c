// What an integral or an inverse needs of a curve is built on first use, after a copy of its image.

import { Element } from "../../../assembly/core/protocol.js";
import { buildImage, type Site } from "../../call/building.js";
import type { Kernels } from "../../generated/kernels.js";
import type { Image } from "../../memory/image.js";
import type { CurveState } from "./build.js";

/** @internal */
export interface ExtendedCurve extends CurveState<Image> {
  /** Where the curve's own image ends. */
  readonly extensionAt: number;
}

/** @internal */
export interface Extension {
  room(kernels: Kernels): number;
  /** Returns its size. */
  write(site: Site, at: number): number;
}

/** @internal */
export function extend(curve: CurveState<Image>, { room, write }: Extension): ExtendedCurve {
  const { bytes, program } = curve.source;
  const source = buildImage({
    program,
    columns: [],
    room: (kernels) => bytes.length + room(kernels),
    write(site) {
      site.arena.view(Element.Uint8).set(bytes, site.address);
      return bytes.length + write(site, bytes.length);
    },
  });
  return { ...curve, source, extensionAt: bytes.length };
}

/** @internal The one parameter of every kernel that reads an extension. */
export function passExtension(into: number[], { extensionAt }: ExtendedCurve): void {
  into[0] = extensionAt;
}
