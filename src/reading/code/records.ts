// Objects, dictionaries and named lists of constants. Each member is kept as a name of its own, such as `params.k`.
import { inside, matches, splitAt, type Token } from "../tokens";

const MAKERS = /^(dict|list|c|struct|SimpleNamespace)$/;

export const keyOf = ({ kind, text }: Token): string => (kind === "string" ? text.slice(1, -1) : text);

/** How many tokens `.k` or `["k"]` at a place has; 0 where none stands there. */
export function memberLength(tokens: Token[], at: number): number {
  return matches(tokens, at, ".", "@name") ? 2 : matches(tokens, at, "[", "@string", "]") ? 3 : 0;
}

/** The members of `{ k: 1 }`, `dict(k=1)`, `list(k = 1)` or `struct('k', 1)`, each with its value. */
export function membersOf(tokens: Token[]): [string, Token[]][] | undefined {
  const content = MAKERS.test(tokens[0]?.text) ? inside(tokens.slice(1), "(") : inside(tokens, "{(");
  const items = splitAt(content ?? [], [",", ";"]).filter((item) => item.length > 0);
  if (tokens[0]?.text === "struct" && items.length % 2 === 0) {
    return items.flatMap((item, k): [string, Token[]][] => (k % 2 === 1 ? [[keyOf(items[k - 1][0]), item]] : []));
  }
  const isMember = (item: Token[]): boolean =>
    item.length > 2 &&
    item[0].kind !== "symbol" &&
    item[0].kind !== "number" &&
    item[1].text === (tokens[0].text === "{" ? ":" : "=");
  return items.length > 0 && items.every(isMember) ? items.map((item) => [keyOf(item[0]), item.slice(2)]) : undefined;
}
