// Takes the pictures of the README and the docs in real VS Code.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openWorkbench } from "../test/support/workbench.mjs";
import { ROOT, run } from "./shell.mjs";

const PANEL = { x: 665, y: 68, width: 610, height: 798 };
const folder = join(ROOT, "media", "screenshots");

async function onExample(name, theme, take) {
  const settings = {
    "workbench.colorTheme": theme,
    "security.workspace.trust.banner": "never",
    "editor.renderWhitespace": "none",
    "editor.wordWrap": "on",
  };
  const code = await openWorkbench(name, readFileSync(join(ROOT, "examples", name), "utf8"), settings);
  async function shoot(file, clip, keepsPointer = false) {
    if (!keepsPointer) await code.page.mouse.move(300, 700);
    await code.page.waitForTimeout(1500);
    await code.page.screenshot({ path: join(folder, file), clip });
  }
  try {
    await code.palette("View: Close Primary Side Bar");
    await take(code, shoot);
  } finally {
    await code.close();
  }
}

run("npm", ["run", "package"]);
mkdirSync(folder, { recursive: true });
await onExample("start-here.txt", "Default Dark Modern", async ({ panel, solve, press }, shoot) => {
  await solve("g(x)", "Minimize", "x =");
  await shoot("main.png");
  await solve("f(x)", "Minimize", "0.707");
  await panel.locator("[name=method]").selectOption("brent");
  await panel.locator("tr[data-row]", { hasText: "parabolic" }).first().click();
  await shoot("steps.png", PANEL);
  await press("Compare methods");
  await shoot("compare.png", PANEL);
  await solve("q(x", "Descend", "(x, y)");
  await shoot("descent.png", PANEL);
});
await onExample("in-code.py", "Default Light Modern", async ({ hover }, shoot) => {
  await hover("def well", "Minimum", 50);
  await shoot("hover.png", { x: 54, y: 90, width: 760, height: 415 }, true);
});
