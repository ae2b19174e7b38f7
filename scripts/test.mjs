import { installDependencies, run } from "./shell.mjs";

installDependencies();
for (const script of ["lint", "typecheck", "test:unit", "test:host", "test:browser", "test:package"])
  run("npm", ["run", script]);
