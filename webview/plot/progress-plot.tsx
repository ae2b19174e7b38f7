import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { DescentView } from "../../src/protocol";
import type { Stepping } from "../stepper";
import { rule } from "./curve-layers";
import { type Drawing, Figure, line } from "./figure";
import { Frame } from "./frame";
import { useTheme } from "./theme";

const MOST_DOTS = 100;

/** f and the gradient's norm by iteration, for a path that no plane can hold. */
export function ProgressPlot({
  view,
  stepping,
  label,
}: {
  view: DescentView;
  stepping: Stepping;
  label: string;
}): JSX.Element {
  const theme = useTheme();
  const { step } = stepping;
  const drawing = useMemo((): Drawing => {
    const { steps } = view.result;
    const pointRadius = steps.length <= MOST_DOTS ? 2 : 0;
    const norms = steps.map(({ gradient }, k) => ({ x: k, y: Math.hypot(...Object.values(gradient)) || NaN }));
    return {
      x: { title: "iteration", range: [0, Math.max(steps.length - 1, 1)] },
      y: { title: "f", log: steps.every(({ fx }) => fx > 0) && steps[steps.length - 1].fx < steps[0].fx / 1000 },
      right: { title: "‖∇f‖", log: true },
      datasets: [
        line(
          steps.map(({ fx }, k) => ({ x: k, y: fx })),
          theme.curve,
          { pointRadius },
        ),
        line(norms, theme.iterate, { yAxisID: "right", pointRadius, borderWidth: 1.5 }),
      ],
      annotations: step === undefined ? [] : [rule("x", step, theme)],
    };
  }, [view, step, theme]);
  return (
    <Frame
      stepping={stepping}
      keys={[
        ["f (left)", "stroke", theme.curve],
        ["‖∇f‖ (right)", "stroke", theme.iterate],
      ]}
    >
      <Figure drawing={drawing} label={label} />
    </Frame>
  );
}
