import * as vscode from "vscode";
import type { HostMessage, Origin } from "../protocol";
import type { Reading, Source } from "../types/reading";
import { intervalText } from "../view/form";
import { findSource } from "./actions";
import { core } from "./core";
import { commentInterval, originOf, type Place, sourceAt } from "./place";
import { moveSpan } from "./span";

/** How the source was read, with what the person answered at the prompts. */
export type Reread = (source: Source) => Reading;

const PAUSE_MILLISECONDS = 150;

function fieldsAt(place: Place, reread: Reread): Omit<Extract<HostMessage, { type: "source-changed" }>, "origin"> {
  const reading = reread(sourceAt(place));
  const placing = reading.interval ? reading : commentInterval(place);
  const changes = {
    name: reading.name ?? "f",
    formula: reading.formula,
    variables: [reading.variable],
    constants: reading.constants,
    ...(placing && { interval: intervalText(placing) }),
    ...(reading.start && { start: reading.start.join(", ") }),
    ...(reading.goal && { goal: reading.goal }),
  };
  return { type: "source-changed", changes, notes: reading.warnings };
}

/** Keeps track of the panel's source text through edits, and tells the panel when its lines change. */
export class Follower {
  origin?: Origin;
  private reread: Reread = (source) => core().readEquation(source);
  private timer?: NodeJS.Timeout;

  constructor(private readonly post: (message: HostMessage) => void) {}

  follow(origin: Origin | undefined, reread: Reread): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.origin = origin;
    this.reread = reread;
  }

  /** Takes up a stored origin. The file may have changed since, so the text is looked for again. */
  async resume(origin: Origin | undefined): Promise<void> {
    if (this.origin || !origin) return;
    const place = await findSource(origin).catch(() => undefined);
    this.origin ??= place && originOf(place);
  }

  notice({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { origin } = this;
    if (origin?.uri !== document.uri.toString() || contentChanges.length === 0) return;
    const [start, end] = contentChanges.reduce(moveSpan, origin.range);
    const place = { document, range: new vscode.Range(document.positionAt(start), document.positionAt(end)) };
    const moved = originOf(place);
    this.origin = moved;
    const isOnLastLine = contentChanges.some(({ range }) => range.start.line === place.range.end.line);
    if (moved.text === origin.text && !isOnLastLine && !this.timer) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.tell(place, moved), PAUSE_MILLISECONDS);
  }

  private tell(place: Place, origin: Origin): void {
    this.timer = undefined;
    try {
      this.post({ ...fieldsAt(place, this.reread), origin });
    } catch (error) {
      if (!(error instanceof core().NadirError)) throw error;
      this.post({ type: "source-unreadable", message: error.message, origin });
    }
  }
}
