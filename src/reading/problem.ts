// From a formula to a problem: which names are its variables, and how it is shown.
import { NadirError } from "../error";
import { print } from "../expression/print";
import { call, type Expr, fold } from "../expression/tree";
import { LIMITS } from "../limits";
import type { Reading, SeveralReading, SeveralSource, Source, Span, Understanding } from "../types/reading";
import type { Formula } from "./formula";
import { unmistakable } from "./math/words";
import { readFormula } from "./selection";
import { namesIn } from "./values";

export type Problem = Omit<Reading, "evaluate"> & { tree: Expr };
export type SeveralProblem = Omit<SeveralReading, "evaluate"> & { tree: Expr };

const USUAL_VARIABLES = ["x", "t"];
const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(6, "0"));
const byName = (a: string, b: string): number => (padded(a) < padded(b) ? -1 : 1);

const wholeText = ({ span, scope }: Formula): Span => span ?? [0, scope.source.text.length];

/** The names that the tree leaves open, the declared ones first. */
function openNames({ tree, declared, scope }: Formula): string[] {
  const names = namesIn(tree, "variable");
  const found = new Set([...declared, ...scope.free.keys()].filter((name) => names.includes(name)));
  return [...new Set([...found, ...names])];
}

/** `x2 - 3x`, as a copy from a PDF has it. */
function checkLostExponents({ scope, declared }: Formula, names: string[]): void {
  const { text } = scope.source;
  const lost = names.filter((name) => /^\p{L}\d$/u.test(name) && !declared.includes(name) && Number(name[1]) > 1);
  const stem = lost[0]?.[0];
  const token = scope.free.get(lost[0]);
  if (!scope.notation.mathematical || !token || names.includes(`${stem}1`) || scope.owns(lost[0])) return;
  const raised = text.replace(new RegExp(`(?<=${stem})(?=\\d)`, "gu"), "^");
  const alternatives = [{ label: raised.trim(), text: raised }];
  if (names.length === 1 && declared.length === 0) {
    return scope.doubt(`${lost[0]} was taken as the variable's name, and could mean ${stem}^${lost[0][1]}.`, () => [
      { label: text.trim(), text },
      ...alternatives,
    ]);
  }
  if (![...declared, ...names].includes(stem) && lost.length === 1) return;
  const message = `${lost[0]} may be ${stem}^${lost[0][1]}, whose exponent was lost in copying.`;
  throw new NadirError("ambiguous", message, { range: [token.start, token.end], alternatives });
}

function theVariable(formula: Formula, names: string[]): string {
  const { scope } = formula;
  // A parameter that is not used, or is only indexed, is no variable.
  const used = formula.declared.filter((name) => names.includes(name));
  const declared =
    used.length > 0 || names.some((name) => name.startsWith(`${formula.declared[0]}_`))
      ? used
      : formula.declared.slice(0, 1);
  const all = [...new Set([...declared, ...names])];
  if (all.length === 0)
    throw new NadirError("no-variable", "The formula has no variable, so there is nothing to search for.", {
      range: wholeText(formula),
    });
  const known = declared.length > 0 ? declared : all.filter((name) => scope.symbols.has(name));
  // A member of an object is a value to ask for, and no variable.
  if (all.length === 1 && (declared.length === 1 || scope.notation.name === "R" || !all[0].includes(".")))
    return all[0];
  const variable = known.length === 1 ? known[0] : undefined;
  const others = all.filter((name) => name !== (variable ?? (all.length > 1 ? all[0] : undefined)));
  const culprit = scope.free.get(others[0]);
  const range: Span = culprit ? [culprit.start, culprit.end] : wholeText(formula);
  if (variable || all.length === 1) {
    throw new NadirError(
      "unknown-name",
      `“${others[0]}” has no value.${variable ? ` The variable is ${variable}.` : ""}`,
      { range, names: others },
    );
  }
  const listed = all
    .slice(0, 4)
    .map((name) => `“${name}”`)
    .join(", ");
  throw new NadirError(
    "several-variables",
    `The formula has more than one variable: ${listed}. Give all but one a value.`,
    { range, names: all },
  );
}

/** The formula as it is shown, with names that are read as themselves again. */
function understood(formula: Formula, variables: string[]): Understanding & { tree: Expr; variables: string[] } {
  const { scope, name, start, goal } = formula;
  const shown = new Map<string, string>();
  const showing = (kind: string, written: string): string => {
    let own = shown.get(`${kind} ${written}`);
    if (own !== undefined) return own;
    for (own = unmistakable(written); [...shown.values()].includes(own);) own += "_";
    shown.set(`${kind} ${written}`, own);
    return own;
  };
  const names = variables.map((written) => showing("variable", written));
  const constants: [string, number][] = [];
  const tree = fold<Expr>(formula.tree, (node, args) => {
    if (node.kind === "parameter") constants.push([showing(node.kind, node.name), node.value]);
    if (node.kind === "call") return args.every((arg, k) => arg === node.args[k]) ? node : call(node.name, ...args);
    return (node.kind === "variable" || node.kind === "parameter") && showing(node.kind, node.name) !== node.name
      ? { ...node, name: showing(node.kind, node.name) }
      : node;
  });
  const expression = print(tree, "values");
  const { warnings, alternatives } = scope;
  return {
    name,
    start,
    goal,
    tree,
    variables: names,
    expression,
    warnings,
    ...(alternatives && { alternatives }),
    formula: constants.length > 0 ? print(tree, "names") : expression,
    constants: Object.fromEntries(constants),
  };
}

export function readProblem(source: Source, { equation = false } = {}): Problem {
  let formula = readFormula(source, { equation });
  let names = openNames(formula);
  if (names.length === 0 && formula.declared.length === 0 && source.variable === undefined) {
    // Every name has a value above, so one of them was given it only to try the formula out.
    const valued = namesIn(formula.tree, "parameter").filter((name) => !Object.hasOwn(source.constants ?? {}, name));
    const variable =
      USUAL_VARIABLES.find((name) => valued.includes(name)) ?? (valued.length === 1 ? valued[0] : undefined);
    if (valued.length > 1 && !variable)
      throw new NadirError(
        "several-variables",
        `Each of ${valued.slice(0, 4).join(", ")} has a value. Say which is the variable.`,
        { range: wholeText(formula), names: valued },
      );
    if (variable) formula = readFormula({ ...source, variable }, { equation });
    names = openNames(formula);
  }
  checkLostExponents(formula, names);
  const {
    variables: [variable],
    ...shown
  } = understood(formula, [theVariable(formula, names)]);
  const { interval, openEnds } = formula;
  return { ...shown, variable, ...(interval && { interval }), ...(openEnds && { openEnds }) };
}

/** `x[0]`, `x(0)`, `x₀`, `x_0` and `x0` are one name. */
export const looseName = (name: string): string => name.normalize("NFKC").replace(/[^\p{L}\d]/gu, "");

export function readSeveralProblem(source: SeveralSource): SeveralProblem {
  const wanted = (source.variables ?? []).map((name) =>
    name.replace(/[[(](\d+)[\])]$|(?<![₀-₉])(?=[₀-₉])/u, "_$1").normalize("NFKC"),
  );
  const formula = readFormula(source, { variables: wanted });
  const open = openNames(formula);
  const isPartOf =
    (vector: string) =>
    (name: string): boolean =>
      name.startsWith(`${vector}_`) && /_\d+$/.test(name) && !formula.declared.includes(name);
  const declared = formula.declared.flatMap((name) => {
    const parts = open.includes(name)
      ? []
      : [...new Set([...open, ...formula.scope.free.keys()])].filter(isPartOf(name)).sort(byName);
    const spelt = open.includes(name) ? name : open.find((other) => looseName(other) === looseName(name));
    // `x, y = point` leaves the vector unused, and names its parts.
    const unpacked =
      spelt || formula.declared.length > 1
        ? []
        : [...formula.scope.symbols].filter((other) => formula.scope.free.has(other) && other !== name);
    return parts.length > 0 ? parts : unpacked.length > 0 ? unpacked : [spelt ?? name];
  });
  const variables = declared.length > 0 ? declared : open.toSorted(byName);
  const unknown = open.filter((name) => !variables.includes(name));
  if (unknown.length > 0) formula.scope.demand(unknown);
  if (variables.length === 0 || variables.length > LIMITS.variables) {
    const message =
      variables.length === 0
        ? "The formula has no variable, so there is nothing to search for."
        : `The formula passes the limit of ${LIMITS.variables} variables.`;
    throw new NadirError(variables.length === 0 ? "no-variable" : "too-large", message, { range: wholeText(formula) });
  }
  return understood(formula, variables);
}
