import { installDependencies, run } from "./shell.mjs";

installDependencies();
for (const script of ["lint", "typecheck", "test:unit", "test:host", "test:browser"]) run("npm", ["run", script]);
