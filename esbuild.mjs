import { build } from "esbuild";
import { rmSync } from "node:fs";
import { writeNotices } from "./scripts/notices.mjs";

/** The editor and the worker load the core from its own file, and only when they need it. */
const sharedCore = {
  name: "shared-core",
  setup: (plugin) => plugin.onResolve({ filter: /^\.\.?\/api$/ }, () => ({ path: "./api.js", external: true })),
};

/** Every browser that runs VS Code reads woff2, so KaTeX's other two formats are left out. */
const woff2Only = {
  name: "woff2-only",
  setup: (plugin) => plugin.onResolve({ filter: /\.(woff|ttf)$/ }, ({ path }) => ({ path, external: true })),
};

const common = { bundle: true, minify: true, sourcemap: true, metafile: true, target: "es2022", logLevel: "warning" };
const node = { ...common, platform: "node", outdir: "dist", mainFields: ["module", "main"] };

rmSync("dist", { recursive: true, force: true });
const builds = await Promise.all([
  build({ ...node, entryPoints: ["src/api.ts"] }),
  build({ ...node, entryPoints: ["src/extension.ts", "src/worker.ts"], external: ["vscode"], plugins: [sharedCore] }),
  build({
    ...common, entryPoints: ["webview/main.tsx"], outdir: "dist/webview", loader: { ".woff2": "file" }, plugins: [woff2Only],
  }),
]);
writeNotices(builds.map(({ metafile }) => metafile), "dist/THIRD-PARTY-NOTICES.txt");
