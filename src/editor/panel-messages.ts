import * as v from "valibot";
import { decode, type PanelMessage } from "../protocol";

const offset = v.pipe(v.number(), v.integer(), v.minValue(0));
const ORIGIN = v.object({ uri: v.string(), label: v.string(), range: v.tuple([offset, offset]), text: v.string() });

const MESSAGE = v.variant("type", [
  // The origin comes from stored state, and the panel works without one.
  v.object({ type: v.literal("ready"), origin: v.fallback(v.optional(ORIGIN), undefined) }),
  // The solver checks a query's fields, so that a fault shows at its field.
  v.object({ type: v.literal("query"), id: offset, query: v.looseObject({ kind: v.string(), form: v.looseObject({}) }) }),
  v.object({ type: v.picklist(["cancel", "reveal-source"]) }),
  v.object({ type: v.picklist(["copy", "insert-comment"]), text: v.string() }),
  v.object({ type: v.literal("save"), format: v.picklist(["png", "csv", "md", "tex"]), content: v.string() }),
]);

export function readPanelMessage(text: string): PanelMessage {
  const parsed = v.safeParse(MESSAGE, decode(text));
  if (!parsed.success) throw new Error("The panel sent a message that cannot be read.");
  return parsed.output as PanelMessage;
}
