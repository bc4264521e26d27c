// @ts-nocheck: this file is AssemblyScript. floor.ts compiles it.

function copyFour(y: usize, out: usize): void {
  v128.store(out, v128.shuffle<i32>(v128.load(y), v128.load(y, 16), 1, 3, 5, 7));
}

/** Writes the high word of each target: all the memory traffic of a search, and none of its work. */
export function highWords(y: usize, count: usize, out: usize): void {
  const end = out + (count << 2);
  for (; out + 64 <= end; y += 128, out += 64) {
    inline.always(copyFour(y, out));
    inline.always(copyFour(y + 32, out + 16));
    inline.always(copyFour(y + 64, out + 32));
    inline.always(copyFour(y + 96, out + 48));
  }
  for (; out < end; y += 8, out += 4) store<i32>(out, load<i32>(y, 4));
}
