// Work is never lost: storage, the list of nets, links, and releases.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../scripts/serve.js";
import { expect, test } from "./support/fixtures.ts";
import { Livezone, ROOT } from "./support/livezone.ts";

const names = (app: Livezone) => app.dialog.locator(".nets strong");

test("work survives a reload, and opening something else never overwrites it", async ({ app, page }) => {
  await app.drawChain();
  await app.type("Net name", "Mine");
  const mine = await app.stored();
  await page.reload();
  await expect(app.nodes).toHaveCount(3);
  await app.example("Dining");
  await app.open("crossing.pnml");
  await app.menu("File", "My nets…");
  await expect(names(app)).toHaveCount(4);
  await app.press(/^Mine/);
  expect(await app.stored()).toBe(mine);
});

test("nets are renamed, duplicated, and deleted with undo", async ({ app }) => {
  await app.menu("File", "My nets…");
  await app.press("Rename Two-robot cell");
  await app.keys("Escape");
  await app.press("Rename Two-robot cell");
  await app.page.keyboard.type("Cell A\n");
  await app.press("Duplicate Cell A");
  await expect(names(app)).toHaveText(["Cell A (copy)", "Cell A"]);
  await app.press("Delete Cell A");
  await expect(names(app)).toHaveText(["Cell A (copy)"]);
  await app.keys("Escape");
  await app.menu("File", "My nets…");
  await app.press("Undo", app.dialog);
  await expect(names(app)).toHaveText(["Cell A (copy)", "Cell A"]);
});

test("two tabs that edit one net keep both versions", async ({ app, context, site }) => {
  const other = await Livezone.visit(await context.newPage(), site);
  await other.type("Net name", "From the second tab");
  await app.page.bringToFront();
  await app.type("Net name", "From the first tab");
  await expect(app.notices).toContainText("Another tab changed this net");
  await app.menu("File", "My nets…");
  await expect(names(app)).toHaveText(["From the first tab", "From the second tab"]);
});

test("a net that another tab deletes can be kept", async ({ app, context, site }) => {
  await app.type("Net name", "Mine");
  const other = await Livezone.visit(await context.newPage(), site);
  await other.menu("File", "My nets…");
  await other.press("Delete Mine");
  await app.page.bringToFront();
  await app.press("Keep it");
  await app.page.reload();
  await expect(app.field("Net name")).toHaveValue("Mine");
});

test("with storage full the page says so and offers a download", async ({ app, page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1;) {
      try {
        localStorage.setItem(`${key++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await app.type("Net name", "A name so much longer than the old one that it cannot fit");
  await expect(page.getByRole("alert").filter({ hasText: "full or blocked" })).toBeVisible();
  expect((await app.download(app.button("Download this net"))).text).toContain("so much longer");
});

test("with storage blocked the page still works", async ({ page, site }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  });
  const app = await Livezone.visit(page, site);
  await expect(app.button("Download this net")).toBeVisible();
  await app.synthesize(2);
});

test("a damaged record is kept and can be downloaded", async ({ app, page }) => {
  await app.type("Net name", "Precious");
  await page.evaluate(() => {
    const key = `livezone.net.${sessionStorage.getItem("livezone.open")}`;
    localStorage.setItem(key, localStorage.getItem(key)!.slice(0, 900));
  });
  await page.reload();
  await expect(app.notices).toContainText("cannot be read");
  await app.menu("File", "My nets…");
  expect((await app.download(app.button("Download the damaged record"))).text).toContain("Precious");
});

test("a link carries the net and its settings, and a cut one is noticed", async ({ app, page }) => {
  await app.drawChain();
  await app.type("Net name", "<b>100% & more</b>");
  await app.tab("Monitors");
  await app.press("Options");
  await app.field("Method").selectOption({ index: 1 });
  await app.press("Share");
  const [link, net] = [await app.field("Link").inputValue(), await app.stored()];
  await app.keys("Escape");
  await app.example("Dining");
  await page.evaluate(() => localStorage.clear());

  await page.goto(link.slice(0, -40));
  await expect(app.notices).toContainText("cut short");
  await expect(app.field("Net name")).toHaveValue("Dining philosophers");
  await page.goto(`${link}${"A".repeat(300_000)}`);
  await expect(app.notices).toContainText("too large");

  await page.goto("about:blank");
  await Livezone.visit(page, link);
  expect(await app.stored()).toBe(net);
  await app.tab("Monitors");
  await app.press("Options");
  await expect(app.field("Method")).toHaveValue(/Simplest/);
});

test("after one visit the page works offline, and it picks up a new release", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync(`${ROOT}/dist`, folder, { recursive: true });
  const { url, server } = await serve(folder, 0, "/app/");
  const app = await Livezone.visit(page, url);
  await app.type("Net name", "Kept");
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  const edit = (file: string, from: string, to: string) =>
    writeFileSync(`${folder}/${file}`, readFileSync(`${folder}/${file}`, "utf8").replace(from, to));
  edit("index.html", "<title>", '<meta name="release" content="next"><title>');
  edit("service-worker.js", "RELEASE = ", 'RELEASE = "next" + ');
  await page.reload();
  await expect(app.notices).toContainText("A new release");
  await expect(page.locator('meta[name="release"]')).toHaveCount(0);
  await app.button("Reload").click();
  await expect(page.locator('meta[name="release"]')).toHaveCount(1);
  await expect(app.field("Net name")).toHaveValue("Kept");

  server.close();
  server.closeAllConnections();
  await page.reload();
  await app.synthesize(2);
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
});
