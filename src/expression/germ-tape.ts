import type { Anchor, Approach, Side } from "../types/curve";
import { Derivatives } from "./derivatives";
import { type FunctionName, FUNCTIONS, type Primitive } from "./functions";
import {
  boundedGerm,
  constantGerm,
  converges,
  type Germ,
  GermArithmetic,
  grows,
  isConstant,
  LONGEST_REACH,
  negated,
} from "./germ";
import { Graph, type Node } from "./graph";
import * as interval from "./interval";
import { bounds, type Bounds, CONTINUOUS, exactly, holds, isEmpty, isInteger, isZero, ZERO } from "./interval";
import { encloseNode } from "./interval-tape";
import { divideUp, nextDown, nextUp } from "./rounding";
import { call, type Expr, variable } from "./tree";

const libraryFunctions: Map<FunctionName, Derivatives> = new Map();

function derivativesOf(name: FunctionName): Derivatives {
  const known = libraryFunctions.get(name) ?? new Derivatives(call(name, variable("u")), "u");
  libraryFunctions.set(name, known);
  return known;
}

/** A function of one argument, where that argument converges to a point at which the function is smooth. */
function smooth(name: FunctionName, a: Germ, range: Bounds, germs: GermArithmetic): Germ | undefined {
  if (!converges(a)) return undefined;
  const f = derivativesOf(name);
  const around = interval.hull(a.limit, range);
  const order = isZero(f.enclose(1, a.limit.lo, a.limit.hi)) ? 2 : 1;
  const derivative = f.enclose(order, around.lo, around.hi);
  if (derivative.grade < CONTINUOUS) return undefined;
  const coefficient = interval.graded(interval.divide(derivative, exactly(order)), range.grade);
  return germs.expand(a, f.enclose(0, a.limit.lo, a.limit.hi), order, coefficient);
}

function exp(a: Germ, range: Bounds, germs: GermArithmetic): Germ | undefined {
  return grows(a) ? germs.exp(a) : smooth("exp", a, range, germs);
}

function log(a: Germ, range: Bounds, germs: GermArithmetic): Germ {
  const leading = germs.leading(a);
  const logOfFactor = FUNCTIONS.log.enclose(leading.factor, ZERO, ZERO);
  if (isEmpty(logOfFactor)) return constantGerm(logOfFactor);
  return smooth("log", a, range, germs) ?? germs.log(leading, logOfFactor);
}

/** A step function just beside one of its steps. */
function stepped(rule: Primitive, a: Germ, range: Bounds): Germ | undefined {
  const { limit, rest } = a;
  if (limit.lo !== limit.hi || holds(rest.factor, 0) || Math.abs(limit.lo) > 2 ** 50) return undefined;
  const beside =
    rest.factor.lo > 0
      ? bounds(Math.max(nextUp(limit.lo), range.lo), Math.max(nextUp(limit.lo), range.hi), range.grade)
      : bounds(Math.min(nextDown(limit.lo), range.lo), Math.min(nextDown(limit.lo), range.hi), range.grade);
  const result = rule.enclose(beside, ZERO, ZERO);
  return result.lo === result.hi ? constantGerm(result) : undefined;
}

/** Undefined where the plain interval rule is all that is known. */
function germOf(node: Node, args: Germ[], ranges: Bounds[], germs: GermArithmetic): Germ | undefined {
  const [a, b, c] = args;
  const [range] = ranges;
  if (node.name === "if") {
    if (range.grade === interval.PARTIAL) return undefined;
    return isZero(range) ? c : holds(germs.leading(a).factor, 0) ? undefined : b;
  }
  if (!node.name || !node.rule || ranges.some(isEmpty)) return undefined;
  switch (node.name) {
    case "add":
      return germs.add(a, b);
    case "subtract":
      return germs.add(a, negated(b));
    case "negate":
      return negated(a);
    case "multiply":
      return germs.multiply(a, b);
    case "square":
      return germs.power(a, exactly(2));
    case "exp":
      return exp(a, range, germs);
    case "log":
      return log(a, range, germs);
    case "divide": {
      const reciprocal = germs.power(b, exactly(-1));
      if (isEmpty(reciprocal.limit)) return reciprocal;
      const quotient = germs.multiply(a, reciprocal);
      // One division can be exact where a reciprocal and a product are not.
      const direct = converges(a) && converges(quotient) && !holds(b.limit, 0);
      return direct ? { ...quotient, limit: interval.divide(a.limit, b.limit) } : quotient;
    }
    case "pow":
      return isConstant(b) ? germs.power(a, ranges[1]) : undefined;
    case "positivePow": {
      if (!(germs.leading(a).factor.lo > 0)) return undefined;
      const exponent = germs.multiply(b, log(a, range, germs));
      return exp(exponent, germs.range(exponent), germs);
    }
    case "abs": {
      if (range.lo >= 0 || range.hi <= 0) return range.lo >= 0 ? a : negated(a);
      return isZero(a.limit) ? { ...a, rest: { ...a.rest, factor: interval.abs(a.rest.factor) } } : undefined;
    }
    default:
      if (node.rule.stepwise) return stepped(node.rule, a, range);
      return node.rule.arity === 1 ? smooth(node.name, a, range, germs) : undefined;
  }
}

/** What a formula does at, and just beside, a pole, a jump, a hole, the edge of its domain, or infinity. */
export class GermTape {
  private readonly nodes: readonly Node[];
  private readonly result: Node;

  constructor(tree: Expr, name: string) {
    const graph = new Graph(true);
    this.result = graph.add(tree, new Map([[name, graph.input()]]));
    this.nodes = graph.nodes;
  }

  breakAt(x: number): boolean {
    const known = this.encloseAll(exactly(x));
    return this.guards().some(({ argument, near }) => {
      const { lo, hi } = known[argument.id];
      return lo === hi && lo === near(lo);
    });
  }

  /** By the intermediate value theorem: an argument that is continuous, and on either side of a break at the ends. */
  breakBetween(lo: number, hi: number): Anchor | undefined {
    const [left, right, between] = [exactly(lo), exactly(hi), bounds(lo, hi)].map((x) => this.encloseAll(x));
    for (const {
      argument: { id },
      near,
    } of this.guards()) {
      const value = near(left[id].lo / 2 + right[id].hi / 2);
      const crosses = (left[id].hi < value && value < right[id].lo) || (right[id].hi < value && value < left[id].lo);
      if (crosses && between[id].grade === CONTINUOUS) return { lo, hi, pin: { node: id, value } };
    }
    return undefined;
  }

  approach(anchor: Anchor, side: Side, distance: number): Approach<Bounds> {
    const infinite = !Number.isFinite(anchor.lo);
    const reach = infinite ? divideUp(1, distance) : distance;
    if (!(reach <= LONGEST_REACH)) return { values: interval.UNKNOWN, constant: false, diverges: 0 };
    const arithmetic = new GermArithmetic(reach);
    const germs: Germ[] = [
      infinite
        ? { limit: ZERO, rest: { p: -1, q: 0, factor: exactly(-side) } }
        : { limit: bounds(anchor.lo, anchor.hi), rest: { p: 1, q: 0, factor: exactly(side) } },
    ];
    const ranges: Bounds[] = [];
    for (const node of this.nodes) {
      const { id, args } = node;
      let range = id === 0 ? interval.UNKNOWN : encloseNode(node, ranges);
      const given = args.map((arg) => germs[arg.id]);
      let germ: Germ | undefined = germs[0];
      if (id > 0) {
        germ = given.every(isConstant)
          ? constantGerm(range)
          : germOf(
              node,
              given,
              args.map((arg) => ranges[arg.id]),
              arithmetic,
            );
      }
      if (germ && anchor.pin?.node === id && converges(germ)) germ = { ...germ, limit: exactly(anchor.pin.value) };
      if (germ) range = isEmpty(germ.limit) ? germ.limit : interval.sharper(range, arithmetic.range(germ));
      if (range.lo === range.hi || isEmpty(range)) germ = constantGerm(range);
      germs[id] = germ && !losesBound(germ, range) ? germ : boundedGerm(range);
      ranges[id] = range;
    }
    const germ = germs[this.result.id];
    const values = ranges[this.result.id];
    const { factor } = germ.rest;
    return {
      values,
      limit: converges(germ) && !isEmpty(values) ? germ.limit : undefined,
      constant: isConstant(germ) && !isEmpty(values),
      diverges: grows(germ) && !holds(factor, 0) && values.grade > interval.PARTIAL ? Math.sign(factor.lo) : 0,
    };
  }

  private encloseAll(x: Bounds): Bounds[] {
    const known = [x];
    for (const node of this.nodes) known[node.id] = encloseNode(node, known);
    return known;
  }

  /** The arguments at some value of which the formula is not smooth. */
  private guards(): { argument: Node; near: (value: number) => number }[] {
    return this.nodes.flatMap(({ name, rule, args }) => {
      if (!rule?.breaks || (name === "pow" && isInteger(args[1].bounds) && args[1].value >= 0)) return [];
      const argument = args[rule.breaks.argument];
      return argument.flowing ? [{ argument, near: rule.breaks.near }] : [];
    });
  }
}

/** After cancellation a germ can say less than the plain bounds do. */
function losesBound(germ: Germ, range: Bounds): boolean {
  return (
    Number.isFinite(range.hi - range.lo) && (grows(germ) || !Number.isFinite(germ.rest.factor.hi - germ.rest.factor.lo))
  );
}
