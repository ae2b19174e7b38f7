import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { CACHE } from "./cache.mjs";
import { startCodeServer } from "./code-server.mjs";
import { installDependencies, onPath, ROOT, run } from "./shell.mjs";

const examples = join(ROOT, "examples");
installDependencies();
if (onPath("code")) {
  run("npm", ["run", "build"]);
  run("code", ["--new-window", `--extensionDevelopmentPath=${ROOT}`, examples]);
} else {
  run("npm", ["run", "package"]);
  const password = randomBytes(12).toString("hex");
  const { address } = await startCodeServer({
    profile: join(CACHE, "profile"),
    vsix: join(ROOT, "nadir.vsix"),
    password,
  });
  console.log(
    `\nOpen      ${address}/?folder=${encodeURIComponent(examples)}\nPassword  ${password}\nCtrl+C stops it.`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
}
