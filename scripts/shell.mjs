import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
const WINDOWS = process.platform === "win32";

export function run(command, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const words = WINDOWS
    ? [command, ...args].map((word) => (word.includes(" ") ? `"${word}"` : word))
    : [command, ...args];
  const { status, error } = spawnSync(words[0], words.slice(1), {
    cwd: ROOT,
    stdio: "inherit",
    shell: WINDOWS,
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? `exit code ${status}`}`);
}

export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, WINDOWS ? `${name}.cmd` : name))
    .find(existsSync);
}

export function installDependencies() {
  const installed = join(ROOT, "node_modules", ".package-lock.json");
  const stale =
    !existsSync(installed) || statSync(installed).mtimeMs < statSync(join(ROOT, "package-lock.json")).mtimeMs;
  if (stale) run("npm", ["ci", "--ignore-scripts"]);
}
