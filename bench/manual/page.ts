// docs/performance.md is prose, around blocks that the benchmark writes.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PAGE = fileURLToPath(new URL("../../docs/performance.md", import.meta.url));

export const FIGURES = fileURLToPath(new URL("../../docs/figures", import.meta.url));

const END = "<!-- end -->";

/** Replaces what stands between each `<!-- name -->` and the next `<!-- end -->`. */
export function filled(page: string, blocks: Record<string, string[]>): string {
  return Object.entries(blocks).reduce((text, [name, paragraphs]) => {
    const mark = `<!-- ${name} -->`;
    const start = text.indexOf(mark);
    const end = text.indexOf("<!--", start + 1);
    if (start < 0 || !text.startsWith(END, end))
      throw new Error(
        `--write: expected the lines ${mark} and ${END} in docs/performance.md, to put a table between`,
      );
    return text.slice(0, start) + [mark, ...paragraphs, text.slice(end)].join("\n\n");
  }, page);
}

export function fillPage(blocks: Record<string, string[]>): void {
  writeFileSync(PAGE, filled(readFileSync(PAGE, "utf8"), blocks));
}
