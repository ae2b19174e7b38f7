import * as vscode from "vscode";
import type { Form, Given, HostMessage, Origin, Understood } from "../protocol";
import { hasSeveral, intervalText } from "../view/form";
import { findSource } from "./actions";
import { readAs } from "./gather";
import { commentInterval, earlierCells, originOf, type Place, placeOf, sourceAt } from "./place";
import type { Solver } from "./solver";
import { moveSpan } from "./span";

const PAUSE_MILLISECONDS = 150;
/** An origin that was stored without its answers is read as an equation, which takes in every function too. */
const UNASKED: Given = { task: "root" };

function fieldsOf(reading: Understood, place: Place, { task }: Given): Partial<Form> {
  const placing = hasSeveral(task) ? undefined : reading.interval ? reading : commentInterval(place);
  return {
    name: reading.name ?? "f",
    formula: reading.formula,
    variables: reading.variables,
    constants: reading.constants,
    ...(placing && { interval: intervalText(placing) }),
    ...(reading.start && { start: reading.start.join(", ") }),
    ...(reading.goal && { goal: reading.goal }),
  };
}

/** Keeps track of the panel's source text through edits, and tells the panel when what it says has changed. */
export class Follower {
  origin?: Origin;
  /** What the source said when last read. Only what differs from it is sent, so that the panel keeps its own edits. */
  private known?: Partial<Form>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly solver: Solver,
    private readonly post: (message: HostMessage) => void,
  ) {}

  /** The file may have changed since an origin was stored, so its text is looked for again. */
  async follow(origin: Origin | undefined): Promise<void> {
    clearTimeout(this.timer);
    [this.origin, this.known] = [origin, undefined];
    const place = origin && (await findSource(origin).catch(() => undefined));
    if (!place || this.origin !== origin) return;
    this.origin = { ...origin, ...originOf(place) };
    await this.reread(place.document, this.origin, false);
  }

  notice({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { origin } = this;
    if (!origin || contentChanges.length === 0) return;
    const source =
      origin.uri === document.uri.toString()
        ? document
        : vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === origin.uri);
    if (!source || (source !== document && !earlierCells(source).includes(document))) return;
    const moved =
      source === document
        ? { ...origin, ...originOf(placeOf(document, contentChanges.reduce(moveSpan, origin.range))) }
        : origin;
    this.origin = moved;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.reread(source, moved, true), PAUSE_MILLISECONDS);
  }

  private async reread(document: vscode.TextDocument, origin: Origin, tells: boolean): Promise<void> {
    const place = placeOf(document, origin.range);
    const { given = UNASKED } = origin;
    const outcome = await readAs(sourceAt(place), given, this.solver);
    if (this.origin !== origin || (!outcome.ok && outcome.failure.code === "cancelled")) return;
    if (!outcome.ok) {
      return this.post({ type: "source-unreadable", message: outcome.failure.message, origin });
    }
    const fields = fieldsOf(outcome.answer, place, given);
    const differs = (name: keyof Form): boolean => JSON.stringify(fields[name]) !== JSON.stringify(this.known?.[name]);
    const isNew = differs("formula") || differs("constants") || differs("variables");
    const changes = Object.fromEntries(
      Object.entries(fields).filter(([name]) =>
        /^(formula|constants|variables)$/.test(name) ? isNew : differs(name as keyof Form),
      ),
    );
    this.known = fields;
    if (tells) this.post({ type: "source-changed", changes, notes: outcome.answer.warnings, origin });
  }
}
