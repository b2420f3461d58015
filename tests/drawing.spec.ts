// Drawing with the mouse.
import { expect, test } from "./support/fixtures.ts";
import { Livezone } from "./support/livezone.ts";

test.beforeEach(({ app }) => app.drawChain());

const beside = (point: { x: number; y: number }, x: number, y: number) => ({ x: point.x + x, y: point.y + y });

test("a drag from a rim grows the net, connects, and raises a weight", async ({ app }) => {
  await app.drag(beside(await app.at("p2"), 0, 25), { x: 600, y: 450 });
  await expect(app.node("t2")).toBeVisible();
  for (let times = 0; times < 2; times++) await app.drag(beside(await app.at("t2"), -26, 0), "p1");
  await expect(app.arcs).toHaveCount(4);
  await expect(app.canvas.locator(".weight")).toHaveText(["2"]);
});

test("place to place offers a transition between", async ({ app }) => {
  await app.click({ x: 600, y: 500 }, { clickCount: 2 });
  await app.drag(beside(await app.at("p2"), 0, 25), "p3");
  await app.choose("Add a transition between");
  expect(await app.at("t2")).toEqual(await app.between("p2", "p3"));
  await expect(app.arcs).toHaveCount(4);
});

test("names, tokens and weights are edited in place, and bad values refused there", async ({ app, page }) => {
  await app.click("p1", { clickCount: 2 });
  await app.type("Edit tokens", "-1");
  await expect(page.locator(".in-place")).toContainText("whole number");
  await app.type("Edit tokens", "12");
  await expect(app.node("p1").locator(".tokens")).toHaveText("12");

  await app.click(await app.between("p1", "t1"), { clickCount: 2 });
  await app.type("Edit weight", "3");
  await expect(app.canvas.locator(".weight")).toHaveText(["3"]);

  await app.click("t1", { clickCount: 2 });
  await page.keyboard.type("pav <b>&");
  await app.keys("Enter");
  await expect(app.node("pav <b>&").locator(".label")).toHaveText("pav <b>&");
  await expect(app.button("Select")).toHaveAttribute("aria-pressed", "true");
});

test("the properties panel changes a whole selection", async ({ app, page }) => {
  await app.drag({ x: 200, y: 200 }, { x: 700, y: 400 });
  await expect(app.side).toContainText("5 items selected");
  await page.evaluate(() => Object.assign(window, { sameDocument: true }));
  await app.type("Tokens", "2");
  await app.type("Capacity", "1");
  await expect(app.side).toContainText("already holds 2 tokens");
  await app.type("Capacity", "4");
  await app.field("Role").selectOption("Resource");
  await app.type("Rotation", "45");
  await app.field("Controllable").uncheck();
  await app.field("Arc kind").selectOption("Inhibitor");

  await expect(app.canvas.locator(".capacity")).toHaveText(["≤ 4", "≤ 4"]);
  await expect(app.canvas.locator('[data-kind="resource"] .token')).toHaveCount(4);
  await expect(app.canvas.locator('[data-kind="uncontrollable"] .shape')).toHaveAttribute("transform", "rotate(45)");
  await expect(app.canvas.locator(".head.hollow")).toHaveCount(1);
  expect(await page.evaluate(() => "sameDocument" in window)).toBe(true);
});

test("copy, cut, paste and duplicate keep properties and give new names, between tabs too", async ({
  app,
  page,
  context,
  site,
}) => {
  await app.click("p1");
  await app.keys("7", "Enter");
  await page.keyboard.down("Shift");
  await app.click("t1");
  await page.keyboard.up("Shift");
  await app.keys("Control+c");
  await page.mouse.move(400, 500);
  await app.keys("Control+v");
  await expect(app.node("p3").locator(".tokens")).toHaveText("7");
  await app.keys("Control+d");
  await expect(app.node("t3")).toBeVisible();
  await expect(app.arcs).toHaveCount(4);
  await app.keys("Control+x");
  await expect(app.nodes).toHaveCount(5);

  const other = await Livezone.visit(await context.newPage(), site);
  await other.menu("File", "New net");
  await other.keys("Control+v");
  await expect(other.nodes).toHaveCount(2);
  await expect(other.canvas.locator(".tokens")).toHaveText("7");
});

test("nodes snap to guides, nudge, align and distribute", async ({ app, page }) => {
  const p1 = await app.at("p1");
  await app.pull("p2", { x: p1.x + 4, y: 500 });
  await expect(page.locator(".guide")).toHaveAttribute("d", /V/);
  await page.mouse.up();
  await app.settle();
  expect((await app.at("p2")).x).toBe(p1.x);
  await app.keys("ArrowRight", "Shift+ArrowRight");
  expect((await app.at("p2")).x).toBe(p1.x + 11);

  await app.keys("Control+a");
  await app.press("Align top");
  await app.press("Distribute horizontally");
  expect(await app.at("p2")).toEqual(await app.between("p1", "t1"));
});

test("a gesture is one undo step, Escape aborts it, and undo restores bends", async ({ app, page }) => {
  const straight = await app.stored();
  await app.pull("t1", { x: 450, y: 500 });
  await app.keys("Escape");
  await page.mouse.up();
  expect(await app.stored()).toBe(straight);

  await app.drag(await app.between("p1", "t1"), { x: 370, y: 180 });
  await expect(page.locator(".handle")).toHaveCount(1);
  const bent = await app.stored();
  await app.click("t1");
  await app.keys("Delete");
  await expect(app.arcs).toHaveCount(0);
  await app.keys("Control+z");
  expect(await app.stored()).toBe(bent);
  await app.keys("Control+z");
  expect(await app.stored()).toBe(straight);
  await app.keys("Control+Shift+z");
  expect(await app.stored()).toBe(bent);
});

test("opposite arcs run apart", async ({ app }) => {
  await app.press("Arc");
  await app.drag("t1", "p1");
  const middles = await app.arcs
    .locator(".line")
    .evaluateAll((lines: SVGPathElement[]) => lines.map((line) => line.getPointAtLength(line.getTotalLength() / 2).y));
  expect(Math.abs(middles[0] - middles[2])).toBeGreaterThan(8);
});

test("labels move, notes are written, and the context menu acts on what is under it", async ({ app, page }) => {
  const label = app.node("p2").locator(".label");
  const before = (await label.boundingBox())!;
  await app.drag(beside(before, before.width / 2 + 3, before.height / 2), beside(before, 0, -80));
  expect((await label.boundingBox())!.y).toBeLessThan(before.y - 60);

  await app.press("Note");
  await app.click({ x: 300, y: 500 });
  await page.keyboard.type("Part 1 goes");
  await app.keys("Enter", "x", "Escape");
  await expect(app.canvas.locator(".note")).toHaveText(["Part 1 goes", "x"]);

  await app.click("p2", { button: "right" });
  await app.choose("Delete");
  await expect(app.node("p2")).toHaveCount(0);
});

test("the wheel pans and zooms, and Fit and Find bring nodes back", async ({ app, page }) => {
  const width = async () => (await app.at("p2")).x - (await app.at("p1")).x;
  const before = await width();
  await page.mouse.move(450, 300);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(width).toBeGreaterThan(before * 1.1);
  for (const way of ["fit", "find"]) {
    await page.mouse.move(450, 300);
    await page.mouse.wheel(0, 2000);
    await expect(app.node("p2")).not.toBeInViewport();
    if (way === "fit") await app.press("Fit to screen");
    else await app.keys("Control+f").then(() => app.type("Name to find", "p2"));
    await expect(app.node("p2")).toBeInViewport();
  }
  await expect(app.side.getByRole("heading").first()).toContainText("p2");
});

test("problems are listed while drawing, and lead to their node", async ({ app }) => {
  await app.click({ x: 600, y: 500 }, { clickCount: 2 });
  await app.keys("Escape");
  await app.side.locator(".problems").getByRole("button", { name: /p3/ }).click();
  await expect(app.field("Name")).toHaveValue("p3");
  await app.type("Name", "p1");
  await expect(app.side.locator(".problems")).toContainText(/name/);
});

test("undo works from a field that holds nothing new", async ({ app }) => {
  await app.click("p1");
  await app.type("Tokens", "4");
  await app.keys("Control+z");
  await expect(app.canvas.locator(".token")).toHaveCount(0);
  await app.field("Role").focus();
  await app.keys("Control+y");
  await expect(app.canvas.locator(".token")).toHaveCount(4);
  await expect(app.field("Tokens")).toHaveValue("4");
});

test("the view holds still while drawing, and follows a node that is dropped beyond its edge", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 740 });
  await app.drag("p2", { x: 1200, y: 300 });
  await expect(app.button(/%$/)).toHaveText("100%");
  expect((await app.at("p2")).x).toBeLessThan((await app.side.boundingBox())!.x - 20);
});

test("a monitor on show takes no arcs, and Delete after a click on it or in a game deletes nothing", async ({
  app,
  page,
}) => {
  await app.example("Two-robot");
  await app.synthesize(2);
  const [net, home] = [await app.stored(), await app.at("ps1")];
  await app.click("p5");
  await app.click("ps1");
  await app.keys("Delete");
  await app.click("p5");
  await app.keys("g", "Backspace", "a");
  await app.drag("t1", "ps1");
  await expect(app.notices).toContainText("only on show");
  await app.pull("ps1", beside(home, 0, 90));
  await app.keys("Escape");
  await page.mouse.up();
  expect(await app.at("ps1")).toEqual(home);
  expect(await app.stored()).toBe(net);
});

test("a note that is too long stays open", async ({ app }) => {
  await app.keys("n");
  await app.click({ x: 300, y: 500 });
  await app.field("Edit text").fill("word\n".repeat(1200));
  await app.keys("Escape");
  await app.click({ x: 800, y: 150 });
  await expect(app.field("Edit text")).toHaveValue("word\n".repeat(1200));
});
