// As much of WebAssembly's binary format as it takes to find each function, and each use of a local.

const CODE_SECTION = 10;
const SIMD_PREFIX = 0xfd;

/** Stands for an immediate that is a LEB128. Any other is given by its bytes. */
const LEB = 0;

/**
 * The first and last opcode of a range, and then the immediates that follow each.
 * @typedef {[number, number, ...number[]]} Form
 */

/** @type {Form[]} */
const FORMS = [
  [0x02, 0x04, LEB], // block, loop, if
  [0x0c, 0x0d, LEB], // br, br_if
  [0x10, 0x10, LEB], // call
  [0x20, 0x24, LEB], // locals and globals
  [0x28, 0x3e, LEB, LEB], // loads and stores
  [0x41, 0x42, LEB], // integer constants
  [0x43, 0x43, 4], // f32.const
  [0x44, 0x44, 8], // f64.const
  [0xfc, 0xfc, LEB], // saturating conversions and bulk memory
];

/** @type {Form[]} */
const SIMD_FORMS = [
  [0x00, 0x0b, LEB, LEB], // loads and stores
  [0x0c, 0x0d, 16], // v128.const, i8x16.shuffle
  [0x15, 0x22, 1], // extract_lane, replace_lane
  [0x54, 0x5b, LEB, LEB, 1], // loads and stores of a lane
  [0x5c, 0x5d, LEB, LEB], // loads that fill with zeros
];

class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @returns {number} An unsigned LEB128. */
  number() {
    const byte = this.bytes[this.at++];
    return byte >= 128 ? byte - 128 + 128 * this.number() : byte;
  }

  /** The bytes that follow their own size. */
  sized() {
    const size = this.number();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  instruction() {
    const start = this.at;
    const first = this.bytes[this.at++];
    const [opcode, forms] = first === SIMD_PREFIX ? [this.number(), SIMD_FORMS] : [first, FORMS];
    const immediates = forms.find(([least, greatest]) => opcode >= least && opcode <= greatest)?.slice(2);
    for (const size of immediates ?? []) {
      if (size === LEB) this.number();
      else this.at += size;
    }
    return this.bytes.subarray(start, this.at);
  }
}

/**
 * The body of each function, without its size, and all that comes before and after them.
 * @param {Buffer} binary
 */
export function partsOf(binary) {
  const reader = new Reader(binary);
  reader.at = 8;
  while (reader.number() !== CODE_SECTION) reader.sized();
  reader.number();
  const length = reader.number();
  const head = binary.subarray(0, reader.at);
  const bodies = Array.from({ length }, () => reader.sized());
  return { head, bodies, tail: binary.subarray(reader.at) };
}

/**
 * Cuts a body into instructions. One that is not listed above comes out in several pieces, which only
 * makes it compress a little worse.
 * @param {Buffer} body
 */
export function instructionsOf(body) {
  const reader = new Reader(body);
  const instructions = [];
  while (reader.at < body.length) instructions.push(reader.instruction());
  return instructions;
}
