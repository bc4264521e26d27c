// While WebDriver is attached to Firefox 153, `new Worker` inside a worker sometimes never returns,
// whatever the script. So a page that runs a pool in a worker gets no driver, and posts its outcome.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Browser, createProfile, launch } from "@puppeteer/browsers";
import { requireBrowser } from "../../bench/engines/browsers.js";
import { serving } from "./hosting.js";

const REPORTER = `
  const report = (result) => fetch("/", { method: "POST", body: JSON.stringify(result) });
  addEventListener("error", ({ message }) => report({ failure: message }));
  addEventListener("unhandledrejection", ({ reason }) => report({ failure: String(reason) }));
  Object.defineProperty(globalThis, "outcome", { set: (outcome) => report({ outcome }) });`;

/** What a site's index page puts in the global `outcome`. An error that it does not catch fails the test. */
export function outcomeInUndrivenFirefox(site, headers) {
  const index = readFileSync(join(site, "index.html"), "utf8");
  writeFileSync(join(site, "reporter.js"), REPORTER);
  writeFileSync(
    join(site, "reporting.html"),
    index.replace("<script", '<script src="reporter.js"></script>$&'),
  );

  return serving(site, headers, async (address, posted) => {
    const executablePath = requireBrowser("firefox");
    const profile = mkdtempSync(join(tmpdir(), "simd-search-profile-"));
    await createProfile(Browser.FIREFOX, { path: profile, preferences: {} });
    const args = ["--headless", "--no-remote", "--profile", profile, `${address}reporting.html`];
    const firefox = launch({ executablePath, args, env: process.env });
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error("the page posted no outcome in 60 s")), 60_000);
    });
    try {
      const { outcome, failure } = JSON.parse(await Promise.race([posted, late]));
      if (failure !== undefined) throw new Error(failure);
      return outcome;
    } finally {
      clearTimeout(timer);
      await firefox.close();
      rmSync(profile, { recursive: true, maxRetries: 5 });
    }
  });
}
