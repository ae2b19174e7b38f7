import { parse } from "mathjs";
import { expect, test } from "vitest";
import { print } from "../../../src/expression/print";
import { call, fold } from "../../../src/expression/tree";
import { generator, ROWS, X } from "./reference";

const NAMES = { unaryMinus: "negate", smaller: "less", smallerEq: "lessEq", larger: "greater", largerEq: "greaterEq" };

function parsedShape(node) {
  if (node.isParenthesisNode) return parsedShape(node.content);
  if (node.isConditionalNode) return ["if", ...[node.condition, node.trueExpr, node.falseExpr].map(parsedShape)];
  if (!node.args) return node.value ?? node.name;
  const name = node.fn.name ?? node.fn;
  return [NAMES[name] ?? name, ...node.args.map(parsedShape)];
}

const shape = (tree) =>
  fold(tree, (node, args) => {
    if (node.kind === "call") return [node.name, ...args];
    return node.value < 0 ? ["negate", -node.value] : (node.value ?? node.name);
  });

test("mathjs's parser reads the same tree back", () => {
  const { tree } = generator(11);
  for (const name of [...ROWS, ...ROWS, ...ROWS]) {
    const formula = tree(4, name);
    expect(parsedShape(parse(print(formula, "values")))).toEqual(shape(formula));
  }
});

test("a named constant is printed as its name or its value", () => {
  const tree = call("pow", { kind: "parameter", name: "k", value: -2 }, X);
  expect([print(tree, "names"), print(tree, "values")]).toEqual(["k^x", "(-2)^x"]);
});

test("a formula that sharing would blow up is refused", () => {
  const tree = Array.from({ length: 40 }).reduce((part) => call("add", part, part), X);
  expect(() => print(tree, "names")).toThrow(/limit/);
});
