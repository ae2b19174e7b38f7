import * as vscode from "vscode";
import type { MethodInfo } from "../types/minimize";
import type { IntervalReading, Source } from "../types/reading";
import { core } from "./core";

/** Notifications and prompts turn `[text](target)` into a link, so users' text must never take that shape. */
export const unlinked = (message: string): string => message.replaceAll("](", "]\u200b(");

/** Asks until the text can be read. Cancelling throws a CancellationError. */
async function ask<Value>(options: vscode.InputBoxOptions, read: (text: string) => Value): Promise<Value> {
  const validateInput = (text: string): string | undefined => {
    try {
      read(text);
      return undefined;
    } catch (error) {
      return unlinked((error as Error).message);
    }
  };
  const text = await vscode.window.showInputBox({ ...options, validateInput, ignoreFocusOut: true });
  if (text === undefined) throw new vscode.CancellationError();
  return read(text);
}

export function askFunction(read: (source: Source) => unknown): Promise<Source> {
  return ask({ title: "Nadir: the function", placeHolder: "0.5 - x*exp(-x^2) on [0, 2]" }, (text) => {
    read({ text });
    return { text };
  });
}

export async function askInterval(variable: string, memory: vscode.Memento): Promise<Partial<IntervalReading>> {
  const options = {
    title: `Nadir: the interval of ${variable}`,
    prompt: "Such as [0, 2pi]. Leave it empty to search the whole domain.",
    value: memory.get<string>("lastInterval"),
  };
  const { text, read } = await ask(options, (typed) => ({ text: typed, read: typed.trim() ? core().readInterval({ text: typed }) : {} }));
  if (text.trim()) await memory.update("lastInterval", text);
  return read;
}

export function askNumber(title: string): Promise<number> {
  return ask({ title: `Nadir: ${title}` }, (text) => {
    const numbers = core().readNumbers({ text });
    if (numbers.length > 1 || !Number.isFinite(numbers[0])) throw new Error("One finite number is expected.");
    return numbers[0];
  });
}

async function pick(title: string, items: (vscode.QuickPickItem & { id: string })[]): Promise<string> {
  const picked = await vscode.window.showQuickPick(items, { title: `Nadir: ${title}`, ignoreFocusOut: true });
  if (!picked) throw new vscode.CancellationError();
  return picked.id;
}

export function pickMethod(methods: MethodInfo<string>[]): Promise<string> {
  return pick("the method", methods.map(({ id, label, summary }) => ({ id, label, detail: summary })));
}

export function pickVariable(names: string[]): Promise<string> {
  return pick("the variable", names.map((id) => ({ id, label: `Vary ${id}`, description: "and give the others values" })));
}
