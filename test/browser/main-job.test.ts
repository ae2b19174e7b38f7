import { afterAll, beforeAll, expect, test } from "vitest";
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
const PATIENT = { timeout: 60_000 };
let editor;

beforeAll(async () => {
  editor = await openWorkbench("notes.txt", TEXT);
});
afterAll(() => editor?.close());

const panelText = (selector) => expect.poll(() => editor.panel.locator(selector).first().textContent(), PATIENT);

test("the hover shows the minimizer, and its link opens the panel", async () => {
  const { page } = editor;
  const hover = page.locator(".monaco-hover:visible", { hasText: "Minimum" });
  // The extension starts a moment after the window does.
  await expect
    .poll(async () => {
      await page.mouse.move(900, 700);
      await editor.line("0.5").hover({ position: { x: 90, y: 6 } });
      return hover.waitFor({ timeout: 3000 }).then(
        () => hover.textContent(),
        () => "",
      );
    }, PATIENT)
    .toContain("0.7071067812");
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
  // Only the curve is drawn in blue.
  const bluePixels = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && data[at + 2] > red + 80).length;
  };
  await expect.poll(() => editor.panel.locator(".plot canvas").evaluate(bluePixels), PATIENT).toBeGreaterThan(300);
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
