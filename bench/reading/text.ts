// A file's text, in whichever encoding an editor, a shell or a spreadsheet saved it.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero halves of most characters. A stray NUL does not count.
  const start = bytes.subarray(0, 256);
  const isZeroHalf = (half: number): boolean =>
    4 * start.filter((byte, at) => byte === 0 && at % 2 === half && start[at ^ 1] !== 0).length >
    start.length;
  if ((first === 0xff && second === 0xfe) || isZeroHalf(1)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || isZeroHalf(0)) return "utf-16be";
  // The older code pages differ only in letters, which no number holds.
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Without its byte-order mark, and with every line ending in "\n". */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r+\n?/g, "\n");
  if (!text.includes("\0")) return text;
  const line = text.slice(0, text.indexOf("\0")).split("\n").length;
  throw new Error(
    `line ${line}: expected text in UTF-8 or UTF-16, got a NUL character; remove it, ` +
      "or if this is a binary file, unpack it or save it as CSV or JSON",
  );
}

export function parseJson(text: string): unknown {
  if (text.trim() === "") throw new Error("expected JSON, got an empty file");
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as SyntaxError;
    const fault = faultIn(text);
    const line = text.slice(0, fault).trimEnd().split("\n").length;
    // Python writes these.
    const word = /^(NaN|Infinity)/.exec(text.slice(fault - 1))?.[0];
    const remedy = word === "NaN" ? "remove it or fill it in" : "write it as 1e999";
    const reason = word ? `JSON has no ${word}, so ${remedy}` : message.replace(/\s+/g, " ");
    throw new Error(`not valid JSON at line ${line}: ${reason}`, { cause });
  }
}

/** The length of the shortest start of the text that is wrong. V8 gives a position for only some faults. */
function faultIn(text: string): number {
  const isOnlyUnfinished = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as SyntaxError;
      return message.includes("end of JSON") || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let [low, high] = [0, text.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (isOnlyUnfinished(middle)) low = middle;
    else high = middle;
  }
  return high;
}
