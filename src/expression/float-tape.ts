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
];
const FIELDS = 5;

/** Evaluates a graph's operations in doubles. */
export class FloatTape {
  /** By node id: the caller writes the inputs and reads the results. */
  readonly values: number[];
  private readonly code: number[] = [];
  private readonly rules: Primitive["value"][] = [];

  constructor(nodes: readonly Node[]) {
    this.values = nodes.map((node) => node.value);
    for (const { id, name, rule, args } of nodes) {
      if (!name || !rule) continue;
      const inline = INLINE.indexOf(name);
      const operation = inline >= 0 ? inline : INLINE.length + this.rules.push(rule.value) - 1;
      this.code.push(operation, id, args[0].id, args[1]?.id ?? 0, args[2]?.id ?? 0);
    }
  }

  run(): void {
    const { values, code } = this;
    for (let at = 0; at < code.length; at += FIELDS) {
      const target = code[at + 1];
      const a = values[code[at + 2]];
      const b = values[code[at + 3]];
      switch (code[at]) {
        case 0:
          values[target] = a + b;
          break;
        case 1:
          values[target] = a - b;
          break;
        case 2:
          values[target] = a * b;
          break;
        case 3:
          values[target] = a / b;
          break;
        case 4:
          values[target] = -a;
          break;
        case 5:
          values[target] = a * a;
          break;
        case 6:
          values[target] = Math.sin(a);
          break;
        case 7:
          values[target] = Math.cos(a);
          break;
        case 8:
          values[target] = Math.exp(a);
          break;
        default:
          values[target] = this.rules[code[at] - INLINE.length](a, b, values[code[at + 4]]);
      }
    }
  }
}
