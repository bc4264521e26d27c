// Runs a page in any of the browsers. The page posts its own outcome, so a browser need only show it.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Browser, createProfile, launch } from "@puppeteer/browsers";
import { launchBrowser, requireBrowser } from "../../bench/engines/browsers.js";
import { serving, visiting } from "./hosting.js";
import { showInWebKit } from "./webkit.js";

const PATIENCE_SECONDS = 100;

const REPORTER = `
  const report = (result) => fetch("/", { method: "POST", body: JSON.stringify(result) });
  addEventListener("error", ({ message }) => report({ failure: message }));
  addEventListener("unhandledrejection", ({ reason }) => report({ failure: String(reason) }));
  Object.defineProperty(globalThis, "outcome", { set: (outcome) => report({ outcome }) });`;

async function showInChromium(address, use) {
  const browser = await launchBrowser("chromium");
  try {
    return await visiting(browser, address, use);
  } finally {
    await browser.close();
  }
}

/** With a driver attached to Firefox 153, `new Worker` inside a worker sometimes never returns. */
async function showInFirefox(address, use) {
  const executablePath = requireBrowser("firefox");
  const profile = mkdtempSync(join(tmpdir(), "simd-search-profile-"));
  await createProfile(Browser.FIREFOX, { path: profile, preferences: {} });
  const args = ["--headless", "--no-remote", "--profile", profile, address];
  const firefox = launch({ executablePath, args, env: process.env });
  try {
    return await use();
  } finally {
    await firefox.close();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
}

const show = { chromium: showInChromium, firefox: showInFirefox, webkit: showInWebKit };

export const BROWSERS = Object.keys(show);

async function outcomeOf(posted) {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    const error = new Error(`the page posted no outcome in ${PATIENCE_SECONDS} s`);
    timer = setTimeout(reject, 1000 * PATIENCE_SECONDS, error);
  });
  const { outcome, failure } = JSON.parse(
    await Promise.race([posted, late]).finally(() => clearTimeout(timer)),
  );
  if (failure !== undefined) throw new Error(failure);
  return outcome;
}

/** What a module of a site puts in the global `outcome`. An error that it does not catch fails the test. */
export function outcomeIn(browser, site, module, headers) {
  writeFileSync(join(site, "reporter.js"), REPORTER);
  writeFileSync(
    join(site, "index.html"),
    `<!doctype html><script src="reporter.js"></script><script type="module" src="${module}"></script>`,
  );
  return serving(site, headers, (address, posted) => show[browser](address, () => outcomeOf(posted)));
}
