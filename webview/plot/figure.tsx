import {
  Chart, Legend, LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController,
  type ChartDataset, type ChartOptions,
} from "chart.js";
import annotationPlugin, { type AnnotationOptions } from "chartjs-plugin-annotation";
import zoomPlugin from "chartjs-plugin-zoom";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Interval } from "../../src/types/reading";
import { significant } from "../text/digits";
import { faded, useTheme, type Theme } from "./theme";

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Legend);
Chart.register(annotationPlugin, zoomPlugin);

export type Xy = { x: number; y: number };
export type Dataset = ChartDataset<"scatter", Xy[]>;
export type Plot = Chart<"scatter", Xy[]>;

interface Axis {
  title: string;
  range?: Interval;
  log?: boolean;
}

export interface Drawing {
  /** The first is drawn on top. */
  datasets: Dataset[];
  x: Axis;
  y: Axis;
  annotations?: AnnotationOptions[];
  legend?: boolean;
  zoom?: NonNullable<ChartOptions<"scatter">["plugins"]>["zoom"];
}

export function line(data: Xy[], colour: string, more: Partial<Dataset> = {}): Dataset {
  // Unless a line is dashed, Chart.js merges the points in each column of pixels, and steep curves come out ragged.
  return dots(data, colour, 0, { showLine: true, borderWidth: 2, borderDash: [1e6, 0], ...more });
}

export function dots(data: Xy[], colour: string, pointRadius: number, more: Partial<Dataset> = {}): Dataset {
  return { data, pointRadius, borderColor: colour, backgroundColor: colour, ...more };
}

function scaleOf({ title, range, log }: Axis, { text }: Theme): object {
  const callback = (value: number): string => significant(value, 13);
  return {
    type: log ? "logarithmic" : "linear", min: range?.[0], max: range?.[1],
    title: { display: title !== "", text: title, color: text, padding: 0 },
    ticks: { color: faded(text, 0.8), maxTicksLimit: 8, includeBounds: false, maxRotation: 0, callback },
    grid: { color: faded(text, 0.1) },
    border: { color: faded(text, 0.35) },
  };
}

interface Props {
  drawing: Drawing;
  label: string;
  chartRef?: RefObject<Plot | null>;
}

export function Figure({ drawing, label, chartRef }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ownRef = useRef<Plot>(null);
  const plot = chartRef ?? ownRef;
  const theme = useTheme();
  useLayoutEffect(() => {
    const chart: Plot = new Chart(canvas.current!, {
      type: "scatter", data: { datasets: [] }, options: { maintainAspectRatio: false },
    });
    plot.current = chart;
    return () => chart.destroy();
  }, []);
  useLayoutEffect(() => {
    const chart = plot.current!;
    chart.data.datasets = drawing.datasets;
    chart.options = {
      animation: false, maintainAspectRatio: false, events: ["click"],
      scales: { x: scaleOf(drawing.x, theme), y: scaleOf(drawing.y, theme) },
      plugins: {
        legend: { display: drawing.legend ?? false, labels: { color: theme.text, boxWidth: 18, boxHeight: 0 } },
        annotation: { annotations: drawing.annotations ?? [] },
        zoom: drawing.zoom ?? {},
      },
    };
    chart.update();
  }, [drawing, theme]);
  return <div class="figure"><canvas ref={canvas} role="img" aria-label={label} /></div>;
}

/** The main plot in base64, on the theme's background so that its labels stay legible. */
export function plotAsPng(): string {
  const source = document.querySelector<HTMLCanvasElement>(".plot canvas")!;
  const copy = Object.assign(document.createElement("canvas"), { width: source.width, height: source.height });
  const context = copy.getContext("2d")!;
  context.fillStyle = getComputedStyle(document.body).backgroundColor;
  context.fillRect(0, 0, copy.width, copy.height);
  context.drawImage(source, 0, 0);
  return copy.toDataURL("image/png").split(",")[1];
}
