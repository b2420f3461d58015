// Cell descriptions and automatic layout.
import { expect, test } from "./support/fixtures.ts";

test("a cell description is previewed, corrected at its position, and built", async ({ app }) => {
  await app.menu("File", "New from a cell description…");
  await app.field("Cell description").fill("P1 x6: R1 -> (M1 | M2) -> R1 -> M3 -> R2\nP2 x6: R2 -> -> R1");
  await expect(app.dialog.getByRole("status")).toContainText(/line 2/i);
  await expect(app.dialog.locator("mark")).toHaveText("-");
  await expect(app.button("Create net")).toBeDisabled();

  await app
    .field("Cell description")
    .fill("P1 x6: R1 -> (M1 | M2) -> R1 -> M3 -> R2\nP2 x6: R2 -> M4 -> R1 -> M2 -> R1");
  await expect(app.dialog.locator(".thumbnail .node")).toHaveCount(19 + 14);
  await app.press("Create net");
  await expect(app.dialog).toBeHidden();
  await app.synthesize(2);
  await expect(app.side).toContainText("282 reachable");
});

test("Tidy untangles a heap of nodes, in one undo step", async ({ app }) => {
  await app.keys("Control+a");
  await app.press("Align top");
  await app.press("Align left");
  const heap = await app.stored();
  const spots = () => app.nodes.evaluateAll((nodes) => new Set(nodes.map((n) => n.getAttribute("transform"))).size);
  expect(await spots()).toBe(1);
  await app.press("Tidy");
  await expect.poll(spots).toBe(33);
  await app.press("Undo");
  expect(await app.stored()).toBe(heap);
});
