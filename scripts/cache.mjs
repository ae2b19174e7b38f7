import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { run } from "./shell.mjs";

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "nadir");

/** Installs large tools once, outside the project. `nested` are folders with dependencies of their own. */
export function cachedInstall(name, packages, nested = []) {
  const folder = join(CACHE, name);
  if (!existsSync(join(folder, "ready"))) {
    console.log(`Installing ${packages.join(" and ")} into ${folder}. This is done once.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    const install = ["install", "--ignore-scripts", "--omit=dev", "--loglevel=error"];
    // npm hands its own project's place on to scripts, which would send these installs there.
    const env = { ...process.env, npm_config_local_prefix: undefined };
    run("npm", [...install, ...packages], { cwd: folder, env });
    for (const inner of nested) run("npm", install, { cwd: join(folder, "node_modules", inner), env });
    writeFileSync(join(folder, "ready"), "");
  }
  return join(folder, "node_modules");
}
