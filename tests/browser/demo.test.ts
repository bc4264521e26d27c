import type { Browser } from "puppeteer-core";
import { launchBrowser } from "../../bench/engines/browsers.js";
import { Curve } from "../../bindings/index.js";
import { running, visiting } from "./hosting.js";

const waitForText = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => document.querySelector(selector).textContent.includes(text),
    { timeout: 90_000 },
    selector,
    text,
  );

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The points of a plot's path, as x and value. */
const pointsOf = (page, selector) =>
  page.$eval(selector, (path) =>
    [...path.getAttribute("d").matchAll(/([\d.e-]+),([\d.e-]+)/g)].map(([, x, y]) => [Number(x), 1 - y]),
  );
const knotsOf = (page) => pointsOf(page, "#editor .dots");

/** Every plot shows its own method, on the knots as they now stand. */
async function expectPlots(page, chosen) {
  const knots = await knotsOf(page);
  const methods = await page.$$eval("#methods input", (inputs) => inputs.map((input) => input.value));
  expect(methods).toHaveLength(11);
  const plots = [
    [chosen, "#editor .line"],
    ...methods.map((method) => [method, `[value=${method}] ~ svg .line`]),
  ];
  for (const [method, selector] of plots) {
    const curve = new Curve(
      knots.map(([x]) => x),
      knots.map(([, value]) => value),
      { method },
    );
    const errors = (await pointsOf(page, selector)).map(([x, value]) => Math.abs(value - curve.at(x)));
    expect(errors.length).toBeGreaterThan(100);
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  }
}

const centreOf = (page, selector) =>
  page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });

function censusOf(canvas) {
  const pixels = new Uint32Array(
    canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
  );
  return {
    pixels: pixels.length,
    colours: new Set(pixels).size,
    transparent: pixels.filter((pixel) => pixel >>> 24 === 0).length / pixels.length,
    blue: pixels.filter((pixel) => ((pixel >>> 16) & 255) > (pixel & 255) + 50).length,
  };
}

async function raceToTheEnd(page) {
  await page.select("[name=entries]", "1000");
  await page.select("[name=targets]", "100000");
  await page.select("[name=shape]", "clusters");
  await waitForText(page, "#race-status", "Every answer was checked");
  const labels = await page.$$eval("#race-chart text", (texts) => texts.map((text) => text.textContent));
  expect(labels).toEqual(expect.arrayContaining(["SIMD", "scalar", "d3"]));
  expect(labels.filter((label) => /^[\d.,]+ ns$/.test(label))).toHaveLength(3);
}

describe.each(["chromium", "firefox"])("the demo in %s", (name) => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser(name);
  });
  afterAll(() => browser?.close());

  const inDemo = (viewport, use) =>
    running(["--import", "tsx", "docs/examples/demo/serve.ts"], {}, (address) =>
      visiting(browser, address, async (page) => {
        await page.setViewport(viewport);
        await waitForText(page, "#raster-status", "sea at 0 m");
        await use(page);
      }),
    );

  test("works from the keyboard alone", () =>
    inDemo({ width: 1280, height: 720 }, async (page) => {
      const before = await knotsOf(page);
      await page.focus("#editor button");
      await press(page, "Tab", "ArrowUp", "ArrowUp", ...Array(12).fill("ArrowRight"));
      const [x, value] = (await knotsOf(page))[1];
      expect(value).toBeCloseTo(before[1][1] + 0.04);
      // It stops short of the next knot.
      expect(x).toBeCloseTo(before[2][0] - 0.02);

      await press(page, ...Array(before.length - 1).fill("Tab"), "ArrowRight");
      await waitForText(page, "#curve-call", "steffen");
      await expectPlots(page, "steffen");

      const low = await page.$eval("#map", censusOf);
      expect(low.colours).toBeGreaterThan(500);
      expect(low.transparent).toBeGreaterThan(0.005);
      expect(low.transparent).toBeLessThan(0.05);
      await press(page, "Tab", "End");
      await waitForText(page, "#raster-status", "sea at 600 m");
      const flooded = await page.$eval("#map", censusOf);
      expect(flooded.blue).toBeGreaterThan(1.5 * low.blue);

      // The cubic's hole is just the linear method's, though their hills differ.
      await press(page, "Tab", "ArrowDown");
      const linear = await page.$eval("#map", censusOf);
      expect(linear.transparent).toBe(flooded.transparent);
      expect(linear.blue).not.toBe(flooded.blue);

      // A pixel then has the height of one cell, so the hole shrinks to the cells that have no data.
      await press(page, "ArrowDown");
      expect((await page.$eval("#map", censusOf)).transparent).toBeLessThan(low.transparent);

      await press(page, "Tab", "Home");
      await waitForText(page, "#binning-status", "1,000,000 points counted in 16 by 10 bins");
      const coarse = await page.$eval("#heat-map", censusOf);
      expect(coarse.pixels).toBe(160);
      expect(coarse.colours).toBeGreaterThan(40);
      await press(page, "End");
      await waitForText(page, "#binning-status", "1,000,000 points counted in 800 by 500 bins");
      expect(await page.$eval("#heat-map", censusOf)).toMatchObject({ pixels: 400_000, transparent: 0 });
    }));

  test("follows the mouse, and races", () =>
    inDemo({ width: 1280, height: 720 }, async (page) => {
      await page.mouse.move(...(await centreOf(page, "#editor button:nth-of-type(4)")));
      await page.mouse.down();
      await page.mouse.move(...(await centreOf(page, "#editor")), { steps: 3 });
      await page.mouse.up();
      await page.click("[value=spline] ~ svg");
      expect((await knotsOf(page))[3]).toEqual([expect.closeTo(0.5, 1.7), expect.closeTo(0.5, 1.7)]);
      await expectPlots(page, "spline");
      await raceToTheEnd(page);
      await page.screenshot({ path: `build/demo-${name}.png`, fullPage: true });

      // The chart is drawn again for its new width, and not just scaled.
      await page.setViewport({ width: 600, height: 720 });
      await page.waitForFunction(() => {
        const chart = document.querySelector("#race-chart");
        return chart.clientWidth < 600 && chart.firstChild.viewBox.baseVal.width === chart.clientWidth;
      });
    }));

  test("keeps a thumbnail's line off its label", () =>
    inDemo({ width: 1280, height: 720 }, async (page) => {
      // Two knots close together, far apart in value, make the spline overshoot by more than the plot's height.
      await page.focus("#editor button:nth-of-type(4)");
      await press(page, ...Array(4).fill("ArrowLeft"), ...Array(11).fill("ArrowUp"));
      const line = await pointsOf(page, "[value=spline] ~ svg .line");
      expect(Math.max(...line.map(([, value]) => value))).toBeGreaterThan(1.5);
      const clip = await page.$eval("[value=spline]", (input) => {
        const { x, y, width } = input.parentElement.getBoundingClientRect();
        return { x, y, width, height: input.getBoundingClientRect().bottom - y };
      });
      const withLine = await page.screenshot({ clip });
      await page.$eval("[value=spline] ~ svg .line", (path) => path.remove());
      expect(Buffer.compare(withLine, await page.screenshot({ clip }))).toBe(0);
    }));

  if (name !== "chromium") return;

  test("fits a phone, and follows a finger", () =>
    inDemo({ width: 360, height: 740, isMobile: true, hasTouch: true }, async (page) => {
      await page.touchscreen.touchStart(...(await centreOf(page, "#editor button:nth-of-type(4)")));
      await page.touchscreen.touchMove(...(await centreOf(page, "#editor")));
      await page.touchscreen.touchEnd();
      await raceToTheEnd(page);
      expect((await knotsOf(page))[3]).toEqual([expect.closeTo(0.5, 1.7), expect.closeTo(0.5, 1.7)]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      await page.screenshot({ path: "build/demo-phone.png", fullPage: true });
    }));
});
