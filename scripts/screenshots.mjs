// Takes the README's pictures in real VS Code. Run `npm run package` first.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { openWorkbench } from "../test/support/workbench.mjs";
import { ROOT } from "./shell.mjs";

const TEXT = `Select a function, right-click, and pick Minimize.

f(x) = sin(x) + sin(10x/3) on [2.7, 7.5]

g(x) = 0.5 - x*exp(-x^2) on [0, 2]
`;

const folder = join(ROOT, "media", "screenshots");
mkdirSync(folder, { recursive: true });
const { page, panel, palette, selectLine, close } = await openWorkbench("functions.txt", TEXT, {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.banner": "never",
});
async function shoot(name) {
  await page.mouse.move(300, 600);
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(folder, name) });
}
try {
  await selectLine("sin(x)");
  await page.keyboard.press("Control+B");
  await palette("Nadir: Minimize");
  await panel.locator(".plot canvas").waitFor();
  await shoot("main.png");

  await panel.locator("[name=method]").selectOption("brent");
  await panel.locator("tr[data-row]", { hasText: "parabolic" }).first().click();
  await shoot("steps.png");
} finally {
  await close();
}
