// Turns the code fences of a Markdown page into programs.
//
//   ```ts, ```js, ```cjs   a whole program, run in Node on the built package
//   ```ts continued        more of the program before it
//   ```js browser          cannot run in Node, so it is only parsed
//
// A statement of one line may end in a claim, which is checked:
//
//   // => 3    // => Int32Array [1, 2]    // => about 0.33    // => 3: and then any prose
//   // throws RangeError    // throws RangeError: the exact message

const FENCE = /^( *)```(ts|typescript|js|javascript|mjs|cjs)\b(.*)\n([\s\S]*?)^\1```/gm;
const CLAIM = /\/\/ (=>|throws) (.*)$/;

export function snippetsOf(page, text) {
  const markdown = text.replaceAll("\r\n", "\n");
  const snippets = [];
  for (const { 2: language, 3: mode, 4: code, index } of markdown.matchAll(FENCE)) {
    const start = markdown.slice(0, index).split("\n").length + 1;
    const lines = code.split("\n").map((text, at) => ({ text, where: `${page}:${start + at}` }));
    const extension = language === "cjs" ? "cjs" : language.startsWith("t") ? "mts" : "mjs";
    if (mode.includes("continued")) snippets.at(-1).lines.push(...lines);
    else snippets.push({ name: `${page}:${start}`, extension, runs: !mode.includes("browser"), lines });
  }
  return snippets;
}

/** A stated value ends at the first colon outside brackets and strings. */
function withoutProse(stated) {
  let depth = 0;
  for (const { 0: token, index } of stated.matchAll(/"[^"]*"|[[\]{}:]/g)) {
    if (token === ":" && depth === 0) return stated.slice(0, index);
    depth += Number("[{".includes(token)) - Number("]}".includes(token));
  }
  return stated;
}

function checkedLine({ text, where }) {
  const claim = CLAIM.exec(text);
  if (!claim) return text;
  const statement = text.slice(0, claim.index).trim();
  if (!statement.endsWith(";")) throw new Error(`${where}: a claim must follow a statement on its line`);
  const place = JSON.stringify(where);
  if (claim[1] === "throws") {
    const [, name, message] = /^(\w+)(?:: (.*))?/.exec(claim[2]);
    return `await claims.throws(async () => { ${statement} }, "${name}", ${JSON.stringify(message)}, ${place});`;
  }
  const declared = /^(?:const|let) (\w+)/.exec(statement)?.[1];
  const actual = declared ?? /^console\.log\((.*)\);$/.exec(statement)?.[1] ?? statement.slice(0, -1);
  const [, prefix, value] = /^(about |\w*Array )?(.*)$/.exec(withoutProse(claim[2]));
  const check =
    prefix === "about "
      ? `claims.givesAbout((${actual}), "${value}", ${place});`
      : `claims.gives((${actual}), ${prefix}, ${value}, ${place});`;
  return declared ? `${statement} ${check}` : check;
}

export const sourceOf = ({ lines }) => lines.map(({ text }) => text).join("\n");

/** The snippet with its claims as checks. It expects claims.js as the global `claims`. */
export const checkedSourceOf = ({ lines }) => lines.map(checkedLine).join("\n");
