// The main job in the Firefox that is installed, which Playwright cannot drive and Puppeteer can.
import puppeteer from "puppeteer-core";
import { firefox } from "./support/browsers.ts";
import { expect, test } from "./support/fixtures.ts";

test("Firefox synthesizes, draws and keeps the work", async ({ site }, info) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox(), timeout: 90_000 });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const count = (selector: string) => expect.poll(() => page.$$eval(selector, (all) => all.length));
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(site);
    await page.locator("button.primary").click();
    await count('#canvas [data-kind="monitor"]').toBe(2);
    await count('[role="gridcell"]').toBe(64);
    await page.screenshot({ path: info.outputPath("firefox.png") });

    await page.keyboard.press("p");
    await page.mouse.click(110, 680);
    await page.mouse.down();
    await page.mouse.move(260, 690, { steps: 4 });
    await page.mouse.up();
    await count('#canvas [data-name="t15"]').toBe(1);
    await page.reload();
    await count("#canvas .node").toBe(35);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
