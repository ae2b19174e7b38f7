import { color } from "chart.js/helpers";
import { useEffect, useState } from "preact/hooks";

export interface Theme {
  text: string;
  background: string;
  curve: string;
  iterate: string;
  answer: string;
  model: string;
  discarded: string;
  slope: string;
  series: string[];
  font: string;
}

export function faded(colour: string, opacity: number): string {
  return color(colour).alpha(opacity).rgbString() ?? colour;
}

function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim() || "#888888";
  const text = read("editor-foreground");
  // The theme's chart orange is a translucent highlight, too faint for a mark.
  const series = ["blue", "yellow", "green", "purple", "red"].map((name) => read(`charts-${name}`));
  const [curve, iterate, answer, model, discarded] = series;
  const background = read("editor-background");
  return {
    text,
    background,
    curve,
    iterate,
    answer,
    model,
    discarded,
    slope: faded(text, 0.75),
    series: [...series, text],
    font: read("font-family"),
  };
}

/** A canvas does not follow CSS, so it is redrawn when VS Code rewrites the colours. */
export function useTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useEffect(() => {
    const observer = new MutationObserver(() => setTheme(readTheme()));
    observer.observe(document.documentElement, { attributeFilter: ["style"] });
    return () => observer.disconnect();
  }, []);
  return theme;
}
