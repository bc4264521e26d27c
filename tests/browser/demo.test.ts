import { launchBrowser } from "../../bench/engines/browsers.js";
import { running, visiting } from "./hosting.js";

const waitForText = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => document.querySelector(selector).textContent.includes(text),
    {},
    selector,
    text,
  );

const coloursOf = (canvas) => [
  ...new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 200, canvas.width, 50).data.buffer)),
];

async function tryDemo(page, name) {
  await page.setViewport({ width: 1280, height: 720 });
  await waitForText(page, "#surface-status", "14 by 14");
  const colours = await page.$eval("#heat-map", coloursOf);
  expect(colours.length).toBeGreaterThan(100);

  // The page redraws its map while a long race is still running.
  await page.select("[name=entries]", "1000000");
  await page.select("[name=targets]", "10000000");
  await page.select("[name=layer]", "slopeX");
  await page.focus("[name=knots]");
  await page.keyboard.press("ArrowRight");
  await waitForText(page, "#surface-status", "15 by 15");
  expect(await page.$eval("#race-status", (status) => status.textContent)).toBe("Racing...");
  expect(await page.$eval("#heat-map", coloursOf)).not.toEqual(colours);

  await page.select("[name=layer]", "out");
  await page.select("[name=entries]", "1000");
  await page.select("[name=targets]", "100000");
  await page.select("[name=shape]", "clusters");
  await waitForText(page, "#race-status", "Every answer was checked");
  const labels = await page.$$eval("#race-chart text", (texts) => texts.map((text) => text.textContent));
  expect(labels).toEqual(expect.arrayContaining(["SIMD", "scalar", "d3"]));
  expect(labels.filter((label) => /^[\d.,]+ ns$/.test(label))).toHaveLength(3);

  await page.hover("#heat-map");
  await waitForText(page, "#surface-probe", "surface.at(");
  await page.screenshot({ path: `build/demo-${name}.png` });
}

test.each(["chromium", "firefox"])("the demo races, charts and draws in %s", async (name) => {
  const browser = await launchBrowser(name);
  try {
    await running(["--import", "tsx", "docs/examples/demo/serve.ts"], {}, (address) =>
      visiting(browser, address, (page) => tryDemo(page, name)),
    );
  } finally {
    await browser.close();
  }
});
