import type { AnnotationOptions } from "chartjs-plugin-annotation";
import type { View } from "../../src/protocol";
import type { Interval } from "../../src/types/reading";
import type { Point, Step, StepModel } from "../../src/types/steps";
import { dots, line, type Dataset, type Xy } from "./figure";
import { faded, type Theme } from "./theme";

const MODEL_POINTS = 120;
const MOST_ITERATES = 500;

function xy({ x, fx }: Point): Xy {
  return { x, y: fx };
}

export function answersOf(view: View): Xy[] {
  if (view.kind === "root") return view.result.roots.map((x) => ({ x, y: 0 }));
  const { status, minimizers, fx } = view.result;
  return status === "converged" ? minimizers.map((x) => ({ x, y: fx })) : [];
}

export function resultLayers(view: View, step: number | undefined, theme: Theme): Dataset[] {
  const visited = view.result.steps.slice(0, step).slice(0, MOST_ITERATES);
  const local = view.kind === "minimum" ? view.result.localMinima ?? [] : [];
  const flats = (view.result.stretches ?? []).map((ends) =>
    line(ends.map((x) => ({ x, y: view.kind === "root" ? 0 : view.result.fx })), theme.answer, { borderWidth: 4 }));
  return [
    dots(answersOf(view), theme.answer, step === undefined ? 7 : 4, { borderColor: theme.background, borderWidth: 2 }),
    dots(local.map(xy), theme.answer, 4, { backgroundColor: theme.background, borderWidth: 1.5 }),
    dots(visited.flatMap((each) => each.probes ?? [each]).map(xy), faded(theme.iterate, 0.75), 3),
    ...flats,
  ];
}

function modelCurve(model: StepModel, [low, high]: Interval): Xy[] {
  const curvature = model.kind === "parabola" ? model.curvature : 0;
  return Array.from({ length: MODEL_POINTS + 1 }, (_, index) => {
    const x = low + (high - low) * index / MODEL_POINTS;
    const offset = x - model.x;
    return { x, y: model.value + offset * (model.slope + curvature * offset / 2) };
  });
}

export function stepLayers(step: Step, range: Interval, theme: Theme): Dataset[] {
  const { model, probes = [] } = step;
  return [
    dots([xy(step)], theme.iterate, 6, { borderColor: theme.text, borderWidth: 1.5 }),
    dots(probes.map(xy), theme.iterate, 5),
    dots((model?.through ?? []).map(xy), theme.model, 4),
    line(model ? modelCurve(model, range) : [], theme.model, { borderDash: [6, 4], borderWidth: 1.5 }),
  ];
}

export function stepBands({ bracket, discarded = [] }: Step, [low, high]: Interval, theme: Theme): AnnotationOptions[] {
  const band = ([from, to]: Interval, colour: string): AnnotationOptions[] => (to < low || from > high ? [] : [{
    type: "box", xMin: Math.max(from, low), xMax: Math.min(to, high),
    backgroundColor: colour, borderWidth: 0, drawTime: "beforeDatasetsDraw",
  }]);
  return [
    ...(bracket ? band(bracket, faded(theme.curve, 0.12)) : []),
    ...discarded.flatMap((part) => band(part, faded(theme.discarded, 0.18))),
  ];
}

export function rule(scaleID: "x" | "y", value: number, theme: Theme): AnnotationOptions {
  return { type: "line", scaleID, value, borderColor: faded(theme.text, 0.5), borderWidth: 1, borderDash: [4, 3] };
}

export function padded([low, high]: Interval, share: number): Interval {
  const margin = high * share - low * share || Math.abs(low) * share || 1;
  return Number.isFinite(high - low + 2 * margin) ? [low - margin, high + margin] : [low, high];
}
