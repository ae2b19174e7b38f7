import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { DescentView } from "../../src/protocol";
import type { DescentResult } from "../../src/types/descent";
import type { Contours } from "../../src/types/plot";
import { dots, Figure, line, type Drawing } from "./figure";
import { faded, useTheme, type Theme } from "./theme";

const GAP = { x: NaN, y: NaN };

function pathOnContours(
  result: DescentResult, { box, levels }: Contours, step: number | undefined, theme: Theme,
): Drawing {
  const [across, up] = result.variables;
  const path = result.steps.map(({ point }) => ({ x: point[across], y: point[up] }));
  const contours = levels.flatMap(({ lines }) => lines.flatMap((each) => [...each.map(([x, y]) => ({ x, y })), GAP]));
  return {
    equalScales: true,
    x: { title: across, range: box.x },
    y: { title: up, range: box.y },
    datasets: [
      line(step === undefined ? [] : path.slice(step, step + 2), theme.model, { borderWidth: 3, pointRadius: 4 }),
      dots(result.status === "converged" ? path.slice(-1) : [], theme.answer, 5),
      line(path, theme.iterate, { pointRadius: 2.5 }),
      line(contours, faded(theme.curve, 0.6), { borderWidth: 1 }),
    ],
  };
}

function byIteration(title: string, values: number[], log: boolean, step: number | undefined, theme: Theme): Drawing {
  const points = values.map((y, x) => ({ x, y: log && y === 0 ? NaN : y }));
  return {
    x: { title: "iteration" },
    y: { title, log },
    datasets: [dots(step === undefined ? [] : [points[step]], theme.iterate, 5), line(points, theme.curve)],
  };
}

export function DescentPlot({ view, step, label }: { view: DescentView; step?: number; label: string }): JSX.Element {
  const theme = useTheme();
  const drawings = useMemo(() => {
    const { result, contours } = view;
    if (contours) return [pathOnContours(result, contours, step, theme)];
    const norms = result.steps.map(({ gradient }) => Math.hypot(...Object.values(gradient)));
    return [
      byIteration("f", result.steps.map(({ fx }) => fx), false, step, theme),
      byIteration("‖∇f‖", norms, true, step, theme),
    ];
  }, [view, step, theme]);
  return <section class="plot">{drawings.map((drawing) => <Figure drawing={drawing} label={label} />)}</section>;
}
