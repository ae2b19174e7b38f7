/* global document, getComputedStyle */
import { expect } from "vitest";

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

export const pictureOf = (panel) =>
  panel
    .locator(".plot canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** The [x, y] of the plot's pixels that have one of the theme's chart colours: solid, or else as a faint wash. */
export function marksOf(panel, colour, { faint = false } = {}) {
  return panel
    .locator(".plot canvas")
    .first()
    .evaluate(
      (canvas, [name, isFaint]) => {
        const probe = document.createElement("canvas").getContext("2d");
        probe.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(`--vscode-charts-${name}`);
        probe.fillRect(0, 0, 1, 1);
        const wanted = probe.getImageData(0, 0, 1, 1).data;
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const found = [];
        for (let at = 0; at < data.length; at += 4) {
          const isThere = isFaint ? data[at + 3] > 20 && data[at + 3] < 60 : data[at + 3] > 200;
          if (isThere && [0, 1, 2].every((k) => Math.abs(data[at + k] - wanted[k]) < 14))
            found.push([(at / 4) % canvas.width, Math.floor(at / 4 / canvas.width)]);
        }
        return found;
      },
      [colour, faint],
    );
}

/** The least and the greatest of one coordinate of some marks. */
export const extentOf = (marks, axis = 0) =>
  marks.reduce(([low, high], mark) => [Math.min(low, mark[axis]), Math.max(high, mark[axis])], [Infinity, -Infinity]);
