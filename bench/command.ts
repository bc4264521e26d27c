// What `npm start` and `npm run bench` share as commands.

import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** npm runs scripts in the project's root, but a path is meant from where the user typed it. */
export function userPath(flag: string, path: string | undefined): string | undefined {
  if (path === "") throw new Error(`${flag}: expected a path, got an empty string`);
  return path && resolve(process.env.INIT_CWD ?? ".", path);
}

/** Makes the folder of `--out`. Suites call it first, so that a bad path costs no measuring. */
export function outFolder(path: string = fileURLToPath(new URL("../build/study", import.meta.url))): string {
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw new Error(`--out: cannot make the folder: ${(cause as Error).message}`, { cause });
  }
  return path;
}

export const TABLE_FLAGS = { table: { type: "string" }, column: { type: "string" } } as const;

export const TABLE_USAGE = `  --table FILE   a sorted table in place of the paper's: a JSON array, an object with "x",
                 or a column of numbers in a text or CSV file
  --column NAME  which column, by its heading or its number from 1, if several hold numbers`;

export function tableFrom({ table, column }: { table?: string; column?: string }): {
  table?: string;
  column?: string;
} {
  if (column !== undefined && table === undefined) throw new Error("--column: expected --table FILE with it");
  return { table: userPath("--table", table), column };
}

/** Runs a command, and reports a failure by its cause rather than by a stack trace. */
export async function command(usage: string, main: () => void | Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // What follows the first sentence of Node's message is advice on positional arguments.
    const misused = code?.startsWith?.("ERR_PARSE_ARGS");
    console.error(misused ? `error: ${message.split(/\.\s/)[0]}\n\n${usage}` : `error: ${message}`);
    process.exitCode = 1;
  }
}
