import assert from "node:assert/strict";
import Mocha from "mocha";
import * as vscode from "vscode";

const near = (got, want) => assert.ok(Math.abs(got - want) < 1e-9, `${got} is not ${want}`);
const execute = vscode.commands.executeCommand;

async function open(content, language, ...selections) {
  const editor = await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content, language }),
    1,
  );
  if (selections.length > 0) editor.selections = selections.map((places) => new vscode.Selection(...places));
  return editor.document;
}

async function hoverText(document, line, character) {
  const hovers = await execute("vscode.executeHoverProvider", document.uri, new vscode.Position(line, character));
  return hovers
    .flatMap(({ contents }) => contents.map(({ value }) => value))
    .join("")
    .replaceAll("&nbsp;", " ")
    .replaceAll("\\", "");
}

const CHECKS = {
  async "activate returns the public functions"() {
    const api = await vscode.extensions.getExtension("nadir.nadir").activate();
    near(api.minimize({ text: "(x - 2)^2 on [0, 5]" }).x, 2);
    assert.throws(() => api.read({ text: "(" }), api.NadirError);
  },
  async "commands take a request"() {
    near((await execute("nadir.maximize", { text: "sin(x)", interval: [0, 3] })).x, Math.PI / 2);
    assert.equal((await execute("nadir.minimizeWith", { text: "x^2 on [-1, 2]", method: "brent" })).method, "brent");
    assert.deepEqual((await execute("nadir.findRoot", { text: "x^2 = 4" })).roots, [-2, 2]);
    assert.equal(await execute("nadir.minimize", { text: "x^2", interval: "wide" }), undefined);
  },
  async "the interval comes from a second selection"() {
    await open("x^2 - 2x\n[3, 4]", "plaintext", [0, 0, 0, 8], [1, 0, 1, 6]);
    near((await execute("nadir.minimize")).x, 3);
  },
  async "the interval comes from a comment on the line"() {
    await open("g = lambda t: (t - 1)**2  # on [2, 5]", "python", [0, 4, 0, 24]);
    near((await execute("nadir.minimize")).x, 2);
  },
  async "constants come from the document above"() {
    await open("c = 3\ng = lambda t: (t - c)**2  # on [2, 5]", "python", [1, 0, 1, 24]);
    near((await execute("nadir.minimize")).x, 3);
  },
  async "without a selection, the function at the cursor is taken"() {
    await open("Consider f(x) = x^2 - 3x on [0, 4]. It is convex.", "plaintext", [0, 17, 0, 17]);
    near((await execute("nadir.minimize")).x, 1.5);
  },
  async "the settings choose the method and its limit"() {
    const settings = vscode.workspace.getConfiguration("nadir");
    const store = (method, limit) =>
      Promise.all([settings.update("defaultMethod", method, true), settings.update("maxIterations", limit, true)]);
    await store("golden", 3);
    const { method, status } = await execute("nadir.minimize", { text: "x^2 on [-1, 2]" });
    await store(undefined, undefined);
    assert.deepEqual([method, status], ["golden", "limit"]);
  },
  async "the hover answers on a function, and only there"() {
    const document = await open("f(x) = x^2 - 3x on [0, 4]\n\nSome words (and more).\n\ng(x) = x^4 - x", "plaintext");
    assert.match(await hoverText(document, 0, 8), /Minimum -2\.25 at x = 1\.5/);
    assert.equal(await hoverText(document, 2, 3), "");
    assert.match(await hoverText(document, 4, 8), /whole domain/);
  },
};

export function run() {
  const mocha = new Mocha({ timeout: 60_000, reporter: "tap" });
  for (const [title, check] of Object.entries(CHECKS)) mocha.suite.addTest(new Mocha.Test(title, check));
  return new Promise((resolve, reject) => {
    const problems = [];
    mocha
      .run(() => (problems.length > 0 ? reject(new Error(problems.join("\n"))) : resolve()))
      .on("fail", (test, error) => problems.push(`${test.title}: ${error.message}`));
  });
}
