import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each part of the source, and the other parts that it may import. All may import types, error and limits. */
const MAY_IMPORT = {
  expression: [],
  reading: ["expression"],
  methods: [],
  global: ["expression"],
  descent: ["expression", "methods"],
  analysis: ["expression"],
  solve: ["expression", "reading", "methods", "global", "descent", "analysis"],
  report: ["protocol"],
  view: ["api", "report", "protocol"],
  editor: ["api", "view", "report", "protocol"],
};
const PARTS = [...Object.keys(MAY_IMPORT), "api", "protocol"];

function importRule(files, allowed, packages) {
  const banned = PARTS.filter((part) => !allowed.includes(part));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${banned.join("|")})(/|$)`,
      message: "See the import directions in docs/architecture.md.",
    },
    ...["vscode", "mathjs"].filter((name) => !packages.includes(name)).map((name) => ({ regex: `^${name}(/|$)` })),
  ];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default typescript.config(
  { ignores: ["dist", ".vscode-test", "examples"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { "no-eval": "error", "no-new-func": "error" } },
  {
    files: ["src/**/*.ts", "webview/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  Object.entries(MAY_IMPORT).map(([part, allowed]) =>
    importRule([`src/${part}/**/*.ts`], [part, ...allowed], { editor: ["vscode"], expression: ["mathjs"] }[part] ?? []),
  ),
  importRule(["webview/**/*.{ts,tsx}"], ["protocol", "report"], []),
);
