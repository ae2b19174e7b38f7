import { runInHost } from "./in-host.mjs";
import { run } from "./shell.mjs";

run("npm", ["run", "build"]);
for (const host of ["node", "web"]) await runInHost("test/host/index.mjs", host);
