import { LINE_BYTES } from "../../assembly/core/protocol.js";
import { checkCount, describe } from "../input/errors.js";
import { checkOptions } from "../input/options.js";
import { STATE } from "../input/state.js";
import { checkHost } from "../loading/host.js";
import { workspaceBuffer } from "./workspace-arena.js";

export interface WorkspaceOptions {
  /** Room for your own arrays. Alignment, staging and tables come on top. */
  bytes: number;
  /** Put the arrays in shared memory, so that a pool's workers use them in place. */
  shared?: boolean | undefined;
}

/** Arrays start on a cache line for as long as this lasts. */
const PADDING_BYTES = 1 << 16;

/** 2^32 - 2^27, which leaves room for the arenas. */
const MAX_BYTES = 0xf800_0000;

/** 64-bit arrays are cut from the front and the others from the back, so none needs padding to be valid. */
interface Room {
  buffer: ArrayBufferLike;
  front: number;
  back: number;
  bytesLeft: number;
}

function cut<View>(
  room: Room,
  Kind: { new (buffer: ArrayBufferLike, offset: number, length: number): View; BYTES_PER_ELEMENT: number },
  length: number,
): View {
  checkCount("length", length, 0, Number.MAX_SAFE_INTEGER);
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  if (bytes > room.bytesLeft) {
    throw new RangeError(
      `the workspace is full: expected at most the ${room.bytesLeft} bytes left, got an array of ${bytes}`,
    );
  }
  room.bytesLeft -= bytes;
  const padded = Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;
  const taken = padded + room.bytesLeft <= room.back - room.front ? padded : bytes;
  const atFront = Kind.BYTES_PER_ELEMENT === 8;
  if (atFront) room.front += taken;
  else room.back -= taken;
  return new Kind(room.buffer, atFront ? room.front - taken : room.back, length);
}

/** Linear memory that JavaScript and the kernels share, so that calls on its arrays copy nothing. */
export class Workspace {
  /** @internal */
  declare readonly [STATE]: () => Room;

  /** Reserves `bytes` for the arrays that its methods hand out. */
  constructor(options: WorkspaceOptions) {
    checkCount("bytes", options?.bytes, 0, MAX_BYTES);
    checkOptions(options, "new Workspace", ["bytes", "shared"]);
    const { bytes, shared = false } = options;
    if (typeof shared !== "boolean")
      throw new TypeError(`shared: expected a boolean, got ${describe(shared)}`);
    checkHost();
    if (shared && typeof SharedArrayBuffer !== "function") {
      throw new Error(
        "shared: shared memory is unavailable: serve the page with Cross-Origin-Opener-Policy: same-origin " +
          "and Cross-Origin-Embedder-Policy: require-corp, or set `shared` only where " +
          'typeof SharedArrayBuffer === "function"',
      );
    }
    const size = Math.ceil(bytes / LINE_BYTES) * LINE_BYTES + PADDING_BYTES;
    const [buffer, front] = workspaceBuffer(size, shared);
    const room = { buffer, front, back: front + size, bytesLeft: bytes };
    this[STATE] = () => room;
  }

  /** A new Float64Array of zeros, for targets and values. It never moves or detaches. */
  float64(length: number): Float64Array {
    return cut<Float64Array>(this[STATE](), Float64Array, length);
  }

  /** A new BigInt64Array of zeros, for 64-bit keys. It never moves or detaches. */
  bigInt64(length: number): BigInt64Array {
    return cut<BigInt64Array>(this[STATE](), BigInt64Array, length);
  }

  /** A new Float32Array of zeros. It never moves or detaches. */
  float32(length: number): Float32Array {
    return cut<Float32Array>(this[STATE](), Float32Array, length);
  }

  /** A new Int32Array of zeros, for indices and flags. It never moves or detaches. */
  int32(length: number): Int32Array {
    return cut<Int32Array>(this[STATE](), Int32Array, length);
  }
}
