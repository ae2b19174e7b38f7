import { assert } from "chai";
import * as vscode from "vscode";
import { execute, near, open } from "./support.mjs";

export default {
  async "activate returns the public functions"() {
    const api = await vscode.extensions.getExtension("nadir.nadir").activate();
    near(api.minimize({ text: "(x - 2)^2 on [0, 5]" }).x, 2);
    assert.deepEqual(api.descend({ text: "x^2 + 2y^2 from (1, 1)" }).eigenvalues, [2, 4]);
    assert.equal(api.typeset("sqrt(2)"), "\\sqrt{2}");
    assert.throws(() => api.read({ text: "(" }), api.NadirError);
  },
  async "commands take a request"() {
    near((await execute("nadir.maximize", { text: "sin(x)", interval: [0, 3] })).x, Math.PI / 2);
    assert.equal((await execute("nadir.minimizeWith", { text: "x^2 on [-1, 2]", method: "brent" })).method, "brent");
    assert.deepEqual((await execute("nadir.findRoot", { text: "x^2 = 4" })).roots, [-2, 2]);
    const bowl = { text: "(x - 1)^2 + y^2", start: { y: 2, x: 0 } };
    near((await execute("nadir.descend", { ...bowl, method: "bfgs" })).point.x, 1);
    near((await execute("nadir.lineSearch", { ...bowl, direction: { x: 0, y: -4 } })).x, 0.5);
  },
  async "a malformed request gives no result"() {
    assert.isUndefined(await execute("nadir.minimize", { text: "x^2", interval: "wide" }));
    assert.isUndefined(await execute("nadir.descend", { text: "x^2 + y^2", start: [1, 2] }));
    assert.isUndefined(await execute("nadir.openHovered", { uri: 3 }));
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
  async "a request without text changes how the selection is read"() {
    await open("(x - 7//2)**2", "plaintext", [0, 0, 0, 13]);
    near((await execute("nadir.minimize", { language: "python", interval: [0, 9] })).x, 3);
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
  async "the chat tool gives the same answer"() {
    const input = { text: "lambda x: (x - c)**2", language: "python", constants: { c: 0.25 }, interval: [0, 1] };
    const { content } = await vscode.lm.invokeTool("nadir_minimize", { input });
    assert.deepInclude(JSON.parse(content[0].value), {
      minimizers: [0.25],
      fx: 0,
      certified: true,
      readAs: "(x - 0.25)^2",
    });
  },
};
