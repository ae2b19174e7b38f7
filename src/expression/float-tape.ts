import type { FunctionName, Primitive } from "./functions";
import type { Node } from "./graph";

// The commonest operations are written out in the loop: through a rule, each would box its numbers.
const INLINE: readonly FunctionName[] = [
  "add",
  "subtract",
  "multiply",
  "divide",
  "negate",
  "square",
  "sin",
  "cos",
  "exp",
  "sqrt",
];
const FIELDS = 5;

/** Evaluates a graph's operations in doubles. */
export class FloatTape {
  /** By node id: the caller writes the inputs and reads the results. */
  readonly values: number[];
  private readonly code: number[] = [];
  private readonly rules: Primitive["value"][] = [];

  constructor(nodes: readonly Node[]) {
    for (const { id, name, rule, args } of nodes) {
      if (!name || !rule) continue;
      const inline = INLINE.indexOf(name);
      const operation = inline >= 0 ? inline : INLINE.length + this.rules.push(rule.value) - 1;
      this.code.push(operation, id, args[0].id, args[1]?.id ?? 0, args[2]?.id ?? 0);
    }
    this.values = nodes.map((node) => node.value);
  }

  run(): void {
    const { values, code } = this;
    for (let at = 0; at < code.length; at += FIELDS) {
      const a = values[code[at + 2]];
      let result: number;
      // prettier-ignore
      switch (code[at]) {
        case 0: result = a + values[code[at + 3]]; break;
        case 1: result = a - values[code[at + 3]]; break;
        case 2: result = a * values[code[at + 3]]; break;
        case 3: result = a / values[code[at + 3]]; break;
        case 4: result = -a; break;
        case 5: result = a * a; break;
        case 6: result = Math.sin(a); break;
        case 7: result = Math.cos(a); break;
        case 8: result = Math.exp(a); break;
        case 9: result = Math.sqrt(a); break;
        default: result = +this.rules[code[at] - INLINE.length](a, values[code[at + 3]], values[code[at + 4]]);
      }
      values[code[at + 1]] = result;
    }
  }
}
