import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { View } from "../../src/protocol";
import type { Interval } from "../../src/types/reading";
import { useQuery, type Actions } from "../session";
import { significant } from "../text/digits";
import { answersOf, padded, resultLayers, rule, stepBands, stepLayers } from "./curve-layers";
import { Figure, line, type Drawing, type Plot } from "./figure";
import { useTheme } from "./theme";

const GRIP_PIXELS = 7;

interface Props {
  view: View;
  step?: number;
  label: string;
  /** The interval as typed: its brackets say which ends are open. */
  interval: string;
  edit: Actions["edit"];
}

export function CurvePlot({ view, step, label, interval, edit }: Props): JSX.Element {
  const theme = useTheme();
  const chart = useRef<Plot>(null);
  const held = useRef<number | undefined>(undefined);
  const [dragged, setDragged] = useState<number[]>();
  const [zoomed, setZoomed] = useState<{ from: string; range: Interval }>();
  const [wantsSlope, setWantsSlope] = useState(false);
  const [follows, setFollows] = useState(false);
  const [readOut, setReadOut] = useState("");

  const current = step === undefined ? undefined : view.result.steps[step];
  const opening = String(view.range);
  const followed = follows && current?.bracket?.every(Number.isFinite) ? padded(current.bracket, 0.3) : undefined;
  const moved = followed ?? (zoomed?.from === opening ? zoomed.range : undefined);
  const range = moved ?? padded(view.range, 0.03);
  const stretch = String(range);
  const query = { kind: "sample" as const, form: view.curve, range, through: answersOf(view).map(({ x }) => x) };
  const resampled = useQuery(() => moved && { ...query, slope: false }, [view, stretch]);
  // One sample query cancels another, so f′ waits for f.
  const stepsOnSlope = current?.model?.kind === "line" && current.model.of === "slope";
  const slopeDue = (wantsSlope || stepsOnSlope) && (!moved || resampled !== undefined);
  const slopes = useQuery(() => (slopeDue ? { ...query, slope: true } : undefined), [view, stretch, slopeDue]);
  const samples = resampled?.ok ? resampled.answer : view.samples;
  const ends = dragged ?? view.result.interval ?? [];

  const zoomTo = (to: Interval): void => {
    setFollows(false);
    if (to[0] < to[1] && Number.isFinite(to[1] - to[0])) setZoomed({ from: opening, range: to });
  };
  const drawing = useMemo((): Drawing => {
    const slope = slopes?.ok ? slopes.answer : undefined;
    const heights = [...samples.yRange, ...(slope?.yRange ?? [])];
    const settle = (): void => zoomTo([chart.current!.scales.x.min, chart.current!.scales.x.max]);
    return {
      x: { title: view.variable, range },
      y: { title: "", range: padded([Math.min(...heights), Math.max(...heights)], 0.06) },
      datasets: [
        ...(current ? stepLayers(current, range, theme) : []),
        ...resultLayers(view, step, theme),
        line(samples.points, theme.curve),
        line(slope?.points ?? [], theme.text, { borderWidth: 1 }),
      ],
      annotations: [
        ...(current ? stepBands(current, range, theme) : []),
        ...ends.filter(Number.isFinite).map((end) => rule("x", end, theme)),
        ...(view.kind === "root" || slope ? [rule("y", 0, theme)] : []),
      ],
      zoom: {
        pan: { enabled: true, mode: "x", onPanStart: () => held.current === undefined, onPanComplete: settle },
        zoom: { wheel: { enabled: true, modifierKey: "ctrl" }, mode: "x", onZoomComplete: settle },
      },
    };
  }, [view, step, stretch, samples, slopes, dragged, theme]);

  const endAt = ({ offsetX }: PointerEvent): number | undefined => {
    const axis = chart.current!.scales.x;
    const index = ends.findIndex((end) => Math.abs(axis.getPixelForValue(end) - offsetX) < GRIP_PIXELS);
    return index >= 0 ? index : undefined;
  };
  const onPointerDown = (event: PointerEvent): void => {
    held.current = endAt(event);
    if (held.current !== undefined) chart.current!.canvas.setPointerCapture(event.pointerId);
  };
  const onPointerMove = (event: PointerEvent): void => {
    const x = chart.current!.scales.x.getValueForPixel(event.offsetX) ?? NaN;
    const grain = 10 ** Math.floor(Math.log10((range[1] - range[0]) / 200));
    const rounded = Number((Math.round(x / grain) * grain).toPrecision(15));
    if (held.current !== undefined) setDragged(ends.with(held.current, rounded));
    chart.current!.canvas.style.cursor = endAt(event) === undefined ? "crosshair" : "ew-resize";
    const near = samples.points.find((point) => point.x >= x);
    setReadOut(near ? `(${significant(near.x)}, ${significant(near.y)})` : "");
  };
  const onPointerUp = (): void => {
    held.current = undefined;
    if (!dragged) return;
    const text = interval.trim();
    const [open, close] = /^[[(].*[\])]$/.test(text) ? [text[0], text.at(-1)] : "[]";
    edit({ interval: `${open}${dragged.toSorted((a, b) => a - b).join(", ")}${close}` });
    setDragged(undefined);
  };
  return (
    <section class="plot">
      <div {...{ onPointerDown, onPointerMove, onPointerUp }} onPointerLeave={() => setReadOut("")}>
        <Figure drawing={drawing} label={label} chartRef={chart} />
      </div>
      <div class="bar">
        <button aria-label="Zoom in" onClick={() => zoomTo(padded(range, -0.25))}>+</button>
        <button aria-label="Zoom out" onClick={() => zoomTo(padded(range, 0.5))}>−</button>
        <button disabled={!moved} onClick={() => { setZoomed(undefined); setFollows(false); }}>Reset</button>
        <button aria-pressed={wantsSlope} onClick={() => setWantsSlope(!wantsSlope)}>Show f′</button>
        {view.result.steps.some(({ bracket }) => bracket) && (
          <button aria-pressed={follows} onClick={() => setFollows(!follows)}>Follow the bracket</button>
        )}
        <span class="read-out">{readOut}</span>
      </div>
    </section>
  );
}
