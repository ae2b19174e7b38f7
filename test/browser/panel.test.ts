import { afterAll, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "../support/workbench.mjs";

let workbench;
let panel;
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const textOf = (selector) => eventually(() => panel.locator(selector).innerText());
const press = (name) => panel.getByRole("button", { name, exact: true }).click();
const picture = () => panel.locator(".plot canvas").evaluate((canvas) => canvas.toDataURL());

beforeAll(async () => {
  workbench = await openWorkbench("bowl.txt", "f(x) = (x - 1.25)^2 + 3 on [0, 4]\n");
  panel = workbench.panel;
  await workbench.selectLine("1.25");
  await workbench.palette("Nadir: Minimize");
  await panel.locator(".headline", { hasText: "x = 1.25" }).waitFor();
});
afterAll(() => workbench?.close());

test("an error shows at its field and keeps the last good result", async () => {
  await panel.locator("[name=formula]").fill("(x - ");
  await textOf(".field-formula .error").not.toBe("");
  await textOf(".verdict").toContain("Last good result");
  await textOf(".headline").toContain("x = 1.25");

  await panel.locator("[name=formula]").fill("(x - 2.5)^2 + 3");
  await textOf(".headline").toContain("x = 2.5");
  await textOf(".verdict").toBe("Proved global minimum");
});

test("dragging an end changes the interval", async () => {
  const box = await panel.locator(".plot canvas").boundingBox();
  const { mouse } = workbench.page;
  const cursor = () => panel.locator(".plot canvas").evaluate((canvas) => canvas.style.cursor);
  for (let x = box.x + box.width; x > box.x && (await cursor()) !== "ew-resize"; x -= 5)
    await mouse.move(x, box.y + 40);
  await mouse.down();
  await mouse.move(box.x + box.width / 2, box.y + 40, { steps: 3 });
  await mouse.up();
  await eventually(() => panel.locator("[name=interval]").inputValue()).toMatch(/^\[0, (1\.\d+|2|2\.[01]\d?)\]$/);
});

test("the keyboard steps through a classical method, and the plot follows", async () => {
  await press("Show golden section");
  await textOf(".verdict").not.toContain("Proved");
  const before = await picture();
  await panel.locator(".steps").press("ArrowDown");
  await panel.locator(".steps").press("ArrowDown");
  await textOf("tr[aria-current=true] th").toBe("2");
  expect(await picture()).not.toBe(before);
});

test("the methods are compared in one table", async () => {
  await press("Compare methods");
  await textOf(".compare table").toMatch(/Golden[^]*Brent/);
});

test("the problem is solved again after the panel was hidden", async () => {
  await panel.locator("[name=interval]").fill("[3, 5]");
  await panel.locator("[name=method]").selectOption("auto");
  await textOf(".headline").toContain("f = 3.25");
  // Hiding the panel behind another tab discards its page, as a reload does.
  await workbench.palette("View: Join All Editor Groups");
  await workbench.page.getByRole("tab", { name: /^bowl/ }).click();
  await workbench.page.getByRole("tab", { name: /^Nadir/ }).click();
  await textOf(".headline").toContain("f = 3.25");
});
