import type { Anchor, Approach, Curve, Enclosure, Side } from "../types/curve";

/** What a call costs beside its operations, and what an operation costs in the slower arithmetics. */
const CALL = 6;
const SHARPENING = 4;
const GERM = 12;

/** A curve that counts the work done on it. */
export class Meter {
  spent: number = 0;
  /** Of f, over a piece or at a point; and the same for its derivatives. */
  evaluations: number = 0;
  derivativeEvaluations: number = 0;

  constructor(
    readonly curve: Curve,
    private readonly budget: number,
  ) {}

  get exhausted(): boolean {
    return this.spent >= this.budget;
  }

  over(lo: number, hi: number, order: number = 0): Enclosure {
    const result = this.curve.enclose(lo, hi, order);
    // A higher derivative goes on from the lower ones.
    const operations = this.curve.cost(order) - (order > 0 ? this.curve.cost(order - 1) : 0);
    this.charge(order, order === 0 && !result.continuous ? SHARPENING * operations : operations);
    return result;
  }

  at(x: number, order: number = 0): Enclosure {
    return this.over(x, x, order);
  }

  float(x: number, order: number = 0): number {
    this.charge(order, this.curve.cost(order) / 8);
    return this.curve.derivative(order, x);
  }

  approach(anchor: Anchor, side: Side, distance: number): Approach {
    this.charge(0, GERM * this.curve.cost());
    return this.curve.approach(anchor, side, distance);
  }

  breakAt(x: number): boolean {
    this.spent += CALL + 2 * this.curve.cost();
    return this.curve.breakAt(x);
  }

  breakBetween(lo: number, hi: number): Anchor | undefined {
    this.spent += CALL + 4 * this.curve.cost();
    return this.curve.breakBetween(lo, hi);
  }

  private charge(order: number, operations: number): void {
    this.spent += CALL + operations;
    if (order === 0) this.evaluations++;
    else this.derivativeEvaluations++;
  }
}
