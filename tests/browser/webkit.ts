// WebKitGTK has no headless mode and no protocol that Puppeteer speaks, so it gets a virtual display and
// the three WebDriver commands that open a page.

import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { findProgram } from "../../bench/engines/browsers.js";
import { printedBy, spawning } from "./hosting.js";

function requireProgram(setting, name) {
  const path = findProgram(setting, [name]);
  if (!path) throw new Error(`${name} is not on PATH: install it, or set ${setting}`);
  return path;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Waits for the driver, which prints nothing once it listens, and returns a function that commands it. */
async function connect(port) {
  const origin = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + 30_000;
  while (!(await fetch(`${origin}/status`).catch(() => undefined))) {
    if (Date.now() > deadline) throw new Error("WebKitWebDriver did not listen in 30 s");
    await pause(50);
  }
  return async (method, path, body) => {
    const response = await fetch(origin + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  };
}

/** Shows a page for as long as `use` runs. */
export function showInWebKit(address, use) {
  const driver = requireProgram("WEBKIT_DRIVER_PATH", "WebKitWebDriver");
  const xvfb = requireProgram("XVFB_PATH", "Xvfb");
  return spawning(xvfb, ["-displayfd", "1", "-nolisten", "tcp", "-noreset"], {}, async (display) => {
    const [number] = await printedBy(display, /\d+(?=\n)/);
    const env = { ...process.env, DISPLAY: `:${number}`, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
    const port = await freePort();
    return spawning(driver, [`--port=${port}`], { env }, async () => {
      const command = await connect(port);
      const capabilities = { alwaysMatch: { pageLoadStrategy: "none" } };
      const { sessionId } = await command("POST", "/session", { capabilities });
      try {
        await command("POST", `/session/${sessionId}/url`, { url: address });
        return await use();
      } finally {
        await command("DELETE", `/session/${sessionId}`);
      }
    });
  });
}
