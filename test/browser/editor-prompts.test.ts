import { afterAll, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "../support/workbench.mjs";

const TEXT =
  "g(x) = (x - 3)^2 + 1 on [0, 9]\n\n(x - y)^2 + 7\n\nx + [go](command:workbench.action.files.newUntitledFile)\n";
let code;
const shows = (text) => code.panel.locator(".answer .headline", { hasText: text }).waitFor();

async function reply(title, text) {
  await code.page.locator(".quick-input-title", { hasText: title }).waitFor();
  await code.page.locator(".quick-input-box input").fill(text);
  await code.page.keyboard.press("Enter");
}

beforeAll(async () => {
  code = await openWorkbench("problems.txt", TEXT);
});
afterAll(() => code?.close());

test("several names lead to prompts, and the panel then follows the source", async () => {
  await code.selectLine("+ 7");
  await code.palette("Nadir: Minimize");
  await code.pick("Vary y");
  await reply("x has no value", "1.25");
  await reply("the interval of y", "[0, 2]");
  await shows("y = 1.25");
  await code.selectLine("+ 7");
  await code.page.keyboard.press("End");
  await code.page.keyboard.type("5");
  await shows("f = 75");
});

test("the hover has a plot, and its link opens the problem", async () => {
  await code.line("g(x)").hover({ position: { x: 10, y: 6 } });
  const hover = code.page.locator(".monaco-hover", { hasText: /Minimum\s1\sat\sx\s=\s3/ });
  await expect
    .poll(() => hover.locator("img").evaluate((image) => image.naturalWidth), { timeout: 30_000 })
    .toBeGreaterThan(0);
  await hover.getByText("Open the plot and table").click();
  await shows("x = 3");
});

test("a link in a selection gives a message without a link", async () => {
  await code.selectLine("[go]");
  await code.palette("Nadir: Minimize");
  const message = code.page.locator(".notification-list-item-message", { hasText: "line 5" });
  await message.waitFor();
  expect(await message.locator("a").count()).toBe(0);
});

test("the examples open from the installed extension", async () => {
  await code.palette("Nadir: Open Examples");
  await expect.poll(() => code.line("exp(-x^2)").count(), { timeout: 30_000 }).toBe(1);
});
