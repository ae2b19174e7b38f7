import type { Anchor, Approach, Curve, Enclosure, Side } from "../types/curve";
import { Derivatives } from "./derivatives";
import { GermTape } from "./germ-tape";
import { type Bounds, CONTINUOUS, DEFINED } from "./interval";
import { periodOf } from "./period";
import { call, type Expr } from "./tree";

function enclosure({ lo, hi, grade }: Bounds): Enclosure {
  return { lo, hi, defined: grade >= DEFINED, continuous: grade === CONTINUOUS };
}

class CompiledCurve implements Curve {
  private readonly derivatives: Derivatives;
  private germTape?: GermTape;
  private opposite?: Curve;

  constructor(
    private readonly tree: Expr,
    private readonly variable: string,
  ) {
    this.derivatives = new Derivatives(tree, variable);
    this.value = this.derivatives.valueFunction();
  }

  // Properties, so that they can be handed on without their object.
  readonly value: (x: number) => number;
  readonly slope = (x: number): number => this.derivatives.value(1, x);
  readonly curvature = (x: number): number => this.derivatives.value(2, x);

  derivative(order: number, x: number): number {
    return this.derivatives.value(order, x);
  }

  enclose(lo: number, hi: number, order: number = 0): Enclosure {
    return enclosure(this.derivatives.enclose(order, lo, hi));
  }

  negated(): Curve {
    return (this.opposite ??= new CompiledCurve(call("negate", this.tree), this.variable));
  }

  cost(order: number = 0): number {
    return this.derivatives.cost(order);
  }

  period(): number | undefined {
    return periodOf(this.tree);
  }

  breakAt(x: number): boolean {
    return this.germs().breakAt(x);
  }

  breakBetween(lo: number, hi: number): Anchor | undefined {
    return this.germs().breakBetween(lo, hi);
  }

  approach(anchor: Anchor, side: Side, distance: number): Approach {
    const { values, limit, ...rest } = this.germs().approach(anchor, side, distance);
    return { ...rest, values: enclosure(values), limit: limit && enclosure(limit) };
  }

  private germs(): GermTape {
    return (this.germTape ??= new GermTape(this.tree, this.variable));
  }
}

export function compileCurve(tree: Expr, variable: string): Curve {
  return new CompiledCurve(tree, variable);
}
