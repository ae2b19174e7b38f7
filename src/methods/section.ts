import type { Interval } from "../types/reading";
import type { Point, Step } from "../types/steps";
import { cut, height, widthOf } from "./geometry";

export interface Section {
  step: Step;
  kept: Interval;
  best: Point;
  /** The end of `kept` that was an end before: the next probe goes between it and `best`. */
  far: number;
}

/** Compares two inner points: f(x₁) > f(x₂) rules out [a, x₁), and otherwise (x₂, b] goes. */
export function section(kind: string, bracket: Interval, one: Point, other: Point): Section {
  const [left, right] = one.x <= other.x ? [one, other] : [other, one];
  const falls = height(left) > height(right);
  const best = falls ? right : left;
  const { kept, discarded } = falls ? cut(bracket, left.x, 1) : cut(bracket, right.x, -1);
  const extras = { width: widthOf(bracket), ratio: widthOf(kept) / widthOf(bracket) };
  const step = { kind, ...best, bracket, probes: [left, right], discarded, extras };
  return { step, kept, best, far: bracket[falls ? 1 : 0] };
}

/** Sets a trial point u against the best so far, which it must not be above to take its place. */
export function challenge(kind: string, bracket: Interval, holder: Point, trial: Point): Omit<Section, "far"> {
  const wins = trial.fx <= height(holder) && trial.fx < Infinity;
  const [best, loser] = wins ? [trial, holder] : [holder, trial];
  const { kept, discarded } = cut(bracket, loser.x, best.x - loser.x);
  const probes = holder.x < trial.x ? [holder, trial] : [trial, holder];
  return { step: { kind, ...best, bracket, probes, discarded, extras: { u: trial.x, fu: trial.fx } }, kept, best };
}
