import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { join } from "node:path";
import { ROOT, run } from "./shell.mjs";

run("npm", ["run", "build"]);
const suite = join(ROOT, ".vscode-test", "suite.cjs");
await build({
  entryPoints: ["test/host/index.mjs"],
  outfile: suite,
  bundle: true,
  platform: "node",
  external: ["vscode", "mocha"],
});

// NADIR_VSCODE names a desktop VS Code's executable, or is "download". Otherwise the suite runs on code-server.
const desktop = process.env.NADIR_VSCODE;
const executable = desktop === "download" ? undefined : (desktop ?? join(ROOT, "test", "support", "launcher.mjs"));
await runTests({ vscodeExecutablePath: executable, extensionDevelopmentPath: ROOT, extensionTestsPath: suite });
