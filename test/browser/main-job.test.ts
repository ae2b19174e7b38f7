import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually, marksOf } from "../support/looking.mjs";
import { openWorkbench } from "../support/workbench.mjs";

const TEXT = [
  "",
  "",
  "",
  "",
  "",
  "",
  "",
  "",
  "f(x) = 0.5 - x*exp(-x^2) on [0, 2]",
  "",
  "(x - 3)^2 + 1",
  "",
  "2*(x + 1 on [0, 2]",
  "",
].join("\n");
let editor;

beforeAll(async () => {
  editor = await openWorkbench("notes.txt", TEXT);
});
afterAll(() => editor?.close());

const panelText = (selector) => eventually(() => editor.panel.locator(selector).first().textContent());

test("the hover shows the minimizer, and its link opens the panel", async () => {
  const hover = await editor.hover("0.5", "Minimum", 90);
  expect(await hover.textContent()).toContain("0.7071067812");
  await hover.getByText("Open the plot").click();
  await panelText(".answer .headline").toContain("0.707106");
});

test("the palette asks for a missing interval, and checks it as it is typed", async () => {
  const { page } = editor;
  await editor.selectLine("3)^2");
  await editor.palette("Nadir: Maximize");
  await page.locator(".quick-input-title", { hasText: "interval" }).waitFor();
  await page.locator(".quick-input-box input").fill("[0, q]");
  await page.locator(".quick-input-message", { hasText: "has no value" }).waitFor();
  await page.locator(".quick-input-box input").fill("[-8, 4]");
  await page.locator(".quick-input-message", { hasText: "Such as" }).waitFor();
  await page.keyboard.press("Enter");
  await panelText(".answer .headline").toContain("122");
});

test("a right-click minimizes the selection in the same panel", async () => {
  await editor.selectLine("0.5");
  await editor.contextMenu("0.5", "Minimize");
  await panelText(".answer .headline").toContain("0.707106");
  await panelText(".answer .verdict").toMatch(/proved/i);
  await eventually(() => marksOf(editor.panel, "blue").then(({ length }) => length)).toBeGreaterThan(300);
  expect(await editor.page.locator("iframe.webview").count()).toBe(1);
});

test("golden section's first row is the textbook's", async () => {
  await editor.selectLine("0.5");
  await editor.palette("Nadir: Minimize With Method");
  await editor.pick("Golden");
  await panelText('.steps tr[data-row="0"]').toMatch(/0\.763932.*0\.073809.*1\.236068.*0\.231775/);
});

test("bad input gets one message with its cause and place", async () => {
  await editor.selectLine("2*(x");
  await editor.contextMenu("2*(x", "Minimize");
  const message = editor.page.locator(".notification-list-item-message", { hasText: "Nadir" });
  expect(await message.textContent()).toMatch(/has no matching.*line 13, column 3/);
});
