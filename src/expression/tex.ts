import { create, parseDependencies } from "mathjs/number";
import { NadirError } from "../error";

type Parse = (expression: string) => { toTex(options: object): string };

let parse: Parse | undefined;

/** Explicit mathjs syntax as TeX. The text is parsed, never evaluated. */
export function typeset(expression: string): string {
  parse ??= create({ parseDependencies }).parse;
  try {
    return parse(expression).toTex({ parenthesis: "auto" });
  } catch (error) {
    throw new NadirError("syntax", `This cannot be typeset: ${(error as Error).message}.`);
  }
}
