// Finds and starts the browsers that the study and the browser tests drive.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer, { type Browser } from "puppeteer-core";

const programs = {
  chromium: { setting: "CHROMIUM_PATH", names: ["chromium", "chromium-browser", "google-chrome"] },
  firefox: { setting: "FIREFOX_PATH", names: ["firefox-esr", "firefox"] },
};

export type BrowserName = keyof typeof programs;

/** The program that an environment variable names, or else the first of `names` on PATH. */
export function findProgram(setting: string, names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[setting] || candidates.find((path) => existsSync(path));
}

export function findBrowser(name: BrowserName): string | undefined {
  return findProgram(programs[name].setting, programs[name].names);
}

export function requireBrowser(name: BrowserName): string {
  const path = findBrowser(name);
  if (!path) throw new Error(`${name} is not on PATH: install it, or set ${programs[name].setting}`);
  return path;
}

export function launchBrowser(name: BrowserName): Promise<Browser> {
  const executablePath = requireBrowser(name);
  if (name === "firefox")
    return puppeteer.launch({ browser: "firefox", executablePath, protocolTimeout: 600_000 });
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
  ];
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  return puppeteer.launch({ executablePath, args, protocolTimeout: 600_000 });
}
