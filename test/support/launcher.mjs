#!/usr/bin/env node
// Stands in for VS Code's executable under @vscode/test-electron, and runs the same suite on code-server.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startCodeServer } from "../../scripts/code-server.mjs";
import { launchBrowser } from "./browser.mjs";

const NOISE =
  /bindings file|watchdog|connection|socket|gallery|builtin extensions|authentication|workbench contribution|_again|^\[(Service|Agent|Account)/;
const LONGEST_RUN = 300_000;

const settings = process.argv.includes("--extensionDevelopmentKind=web")
  ? { "remote.extensionKind": { "nadir.nadir": ["web"] } }
  : {};
const profile = mkdtempSync(join(tmpdir(), "nadir-host-"));
const { address, stop } = await startCodeServer({
  profile,
  settings,
  args: ["--vscode-option", "enable-smoke-test-driver"],
});
const payload = ["extensionDevelopmentPath", "extensionTestsPath"].map((name) => {
  const path = process.argv.find((arg) => arg.startsWith(`--${name}=`)).slice(name.length + 3);
  return [name, `vscode-remote://${new URL(address).host}${path}`];
});
const browser = await launchBrowser();
const page = await browser.newPage();
let finish;
const finished = new Promise((resolve) => (finish = resolve));
await page.exposeFunction("codeAutomationLog", (_type, args) => {
  // The workbench logs its own start at length, and that code-server runs without its native modules.
  if (!NOISE.test(args.join(" "))) console.log(...args);
});
await page.exposeFunction("codeAutomationExit", finish);
await page.goto(`${address}/?ew=true&payload=${encodeURIComponent(JSON.stringify(payload))}`);
setTimeout(() => {
  console.error("The suite did not finish in time.");
  finish(1);
}, LONGEST_RUN);

const code = await finished;
await browser.close();
stop();
rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
process.exit(code);
