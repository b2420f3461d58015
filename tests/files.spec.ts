// Files in and out.
import { expect, test } from "./support/fixtures.ts";

const CELL = "A x2: M1 -> M2\nB x2: M2 -> M1\n";

test("a broken file gets its line, and the open net stays", async ({ app }) => {
  const net = await app.stored();
  await app.upload("broken.pnml", net.replace('source="p1"', 'source="nowhere"'));
  await expect(app.notices).toContainText(/broken.pnml was not opened.*line \d+.*nowhere/i);
  expect(await app.stored()).toBe(net);
});

test("a file is recognised by its content, also when dropped or pasted", async ({ app, page, context }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.txt"));
    return transfer;
  }, CELL);
  await app.canvas.dispatchEvent("drop", { dataTransfer });
  await expect(app.nodes).toHaveCount(8 + 6);
  await expect(app.field("Net name")).toHaveValue("dropped");

  await context.grantPermissions(["clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("\tgo\tback\tM0\nhere\t-1\t1\t1\nthere\t1\t-1\t0\n"));
  await app.keys("Control+v");
  await expect(app.node("there")).toBeVisible();
  await expect(app.badge).toHaveText("Live");
});

test("a matrix that reads both ways asks", async ({ app }) => {
  await app.upload("square.m", "C = [-1 1 0; 0 -1 1; 1 0 -1];\nM0 = [1 0 0];\n");
  await app.press("Places are columns");
  await expect(app.nodes).toHaveCount(6);
});

test("each net format, plant or controlled, opens again with the same states", async ({ app }) => {
  for (const [format, controlled] of [
    [/PNML/, true],
    [/INA \.pnt|\(\.pnt\)|^INA/, false],
    [/^TINA/, true],
    [/LoLA/, false],
  ] as const) {
    await app.example("Two-robot");
    await app.synthesize(2);
    await app.menu("File", "Export…");
    await app.dialog.getByRole("checkbox").setChecked(controlled);
    const file = await app.download(app.button(format, app.dialog));
    await app.keys("Escape");
    await app.open(file.name, file.bytes);
    await app.tab("States");
    await expect(app.side).toContainText(controlled ? "205 reachable" : "282 reachable");
    await expect(app.badge).toHaveText(controlled ? "Live" : "Can deadlock");
  }
});

test("figures, tables and the report are exported, with names as text", async ({ app, page }) => {
  const name = "a_b & <c> 100%";
  await app.click("p2");
  await app.type("Name", name);
  await app.synthesize(2);
  await app.keys("Control+e");
  const get = (label: string) => app.download(app.button(label, app.dialog));

  const svg = await get("SVG");
  expect(svg.name).toBe("two-robot-cell-controlled.svg");
  const read = (text: string, type: DOMParserSupportedType) =>
    page.evaluate(([text, type]) => new DOMParser().parseFromString(text, type).documentElement.textContent, [
      text,
      type,
    ] as const);
  expect(await read(svg.text, "image/svg+xml")).toContain(name);
  expect(await read((await get("HTML report")).text, "text/html")).toContain(name);
  const png = (await get("PNG")).bytes;
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16) > 1500]).toEqual(["PNG", true]);
  for (const label of ["TikZ", "LaTeX tables"]) expect((await get(label)).text).toMatch(/\\&.*100\\%/);
  expect((await get("CSV")).text).toContain(name);
  expect((await get("DOT")).text.match(/s\d+ -> s\d+/g)).toHaveLength(604);
});

test("an export that changes behaviour says so", async ({ app }) => {
  await app.click("t4");
  await app.keys("u", "Control+e");
  await app.download(app.button(/LoLA/, app.dialog));
  await expect(app.dialog.getByRole("status")).toContainText(/controllab/);
});
