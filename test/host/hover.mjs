import { assert } from "chai";
import * as vscode from "vscode";
import { execute, hoverText, near, open, show } from "./support.mjs";

const COST = "def cost(x):\n    u = x - c\n    return u**2 + 1\n";

export default {
  async "the hover answers on a function, and only there"() {
    const document = await open("f(x) = x^2 - 3x on [0, 4]\n\nSome words (and more).\n\ng(x) = x^4 - x", "plaintext");
    assert.match(
      await hoverText(document, 0, 8),
      /Minimum -2\.25 at x = 1\.5[^]*data:image\/svg[^]*on \[0, 4\][^]*proved/,
    );
    assert.equal(await hoverText(document, 2, 3), "");
    assert.match(await hoverText(document, 4, 8), /whole domain/);
  },
  async "the hover reads a whole function, on its name or its formula, and shows the values used"() {
    const document = await open(`c = 3\n${COST}def next(i):\n    return i + 1\n`, "python");
    for (const line of [1, 2, 3]) assert.match(await hoverText(document, line, 6), /Minimum 1 at x = 3[^]*with c = 3/);
    assert.equal(await hoverText(document, 5, 12), "");
  },
  async "a long function is never read in part"() {
    const body = `def f(x):\n    if x < 0:\n        return x**2 + 5\n${"    u = 1\n".repeat(80)}    return (x - 2)**2\n`;
    assert.match(await hoverText(await open(body + "print(1)\n".repeat(400), "python"), 0, 4), /Minimum 0 at x = 2/);
  },
  async "a constant is found 100,000 lines above"() {
    const document = await open(`c = 7\n${"total = total + 1\n".repeat(100_000)}${COST}`, "python");
    assert.match(await hoverText(document, 100_001, 6), /Minimum 1 at x = 7/);
  },
  async "the hover gives up quietly on long work"() {
    const document = await open("f(x) = sin(1e9x) + sin(1.41421356e9x + 1) + cos(1.7320508e9x) on [0, 1]", "plaintext");
    assert.equal(await hoverText(document, 0, 8), "");
  },
  async "a setting turns the hover off for one language"() {
    const settings = vscode.workspace.getConfiguration("nadir", { languageId: "python" });
    await settings.update("hover", false, true, true);
    const texts = [
      await hoverText(await open("f = lambda x: x**2", "python"), 0, 15),
      await hoverText(await open("f = @(x) x.^2", "plaintext", [0, 9, 0, 13]), 0, 10),
    ];
    await settings.update("hover", undefined, true, true);
    assert.equal(texts[0], "");
    assert.match(texts[1], /Minimum 0/);
  },
  async "a notebook cell sees the cells before it"() {
    const cells = ["c = 1", "c = 4", COST, "c = 9"].map(
      (text) => new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, "python"),
    );
    const notebook = await vscode.workspace.openNotebookDocument("jupyter-notebook", new vscode.NotebookData(cells));
    assert.match(await hoverText(notebook.cellAt(2).document, 0, 6), /Minimum 1 at x = 4/);
    near(
      (await execute("nadir.openHovered", { uri: notebook.cellAt(2).document.uri.toString(), span: [0, COST.length] }))
        .x,
      4,
    );
  },
  async "a document of a virtual file system is read"() {
    const provider = vscode.workspace.registerTextDocumentContentProvider("elsewhere", {
      provideTextDocumentContent: () => "f(x) = (x - 6)^2 on [0, 9]",
    });
    const document = await show(
      await vscode.workspace.openTextDocument(vscode.Uri.parse("elsewhere:/notes.txt")),
      [0, 0, 0, 26],
    );
    assert.match(await hoverText(document, 0, 9), /at x = 6/);
    near((await execute("nadir.minimize")).x, 6);
    provider.dispose();
  },
};
