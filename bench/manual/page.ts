// The README and docs/performance.md are prose, around blocks that the benchmark writes.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const pathOf = (name: string): string => fileURLToPath(new URL(`../../${name}`, import.meta.url));

export const FIGURES = pathOf("docs/figures");

const END = "<!-- end -->";

/** Replaces what stands between each `<!-- name -->` and the next `<!-- end -->`. */
export function filled(page: string, blocks: Record<string, string[]>): string {
  return Object.entries(blocks).reduce((text, [name, paragraphs]) => {
    const mark = `<!-- ${name} -->`;
    const start = text.indexOf(mark);
    const end = text.indexOf("<!--", start + 1);
    if (start < 0 || !text.startsWith(END, end))
      throw new Error(`--write: expected the lines ${mark} and ${END} in the page, to put figures between`);
    return text.slice(0, start) + [mark, ...paragraphs, text.slice(end)].join("\n\n");
  }, page);
}

export function fillPage(name: "README.md" | "docs/performance.md", blocks: Record<string, string[]>): void {
  writeFileSync(pathOf(name), filled(readFileSync(pathOf(name), "utf8"), blocks));
}
