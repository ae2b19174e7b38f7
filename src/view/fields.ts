// From the panel's fields to requests.
import * as nadir from "../api";
import type { Form } from "../protocol";

/** Reads one field, and lays any fault at its door. */
function fromField<Value>(form: Form, field: keyof Form, read: (source: nadir.Source) => Value): Value | undefined {
  const text = String(form[field] ?? "");
  try {
    return text.trim() === "" ? undefined : read({ text, constants: form.constants });
  } catch (error) {
    throw error instanceof nadir.NadirError
      ? new nadir.NadirError(error.code, error.message, { field, range: error.range })
      : error;
  }
}

function single(form: Form, field: keyof Form): number | undefined {
  return fromField(form, field, (source) => {
    const numbers = nadir.readNumbers(source);
    if (numbers.length > 1) throw new nadir.NadirError("syntax", "One number is expected here.");
    return numbers[0];
  });
}

export const coordinates = (variables: string[], numbers: number[]): nadir.Coordinates =>
  Object.fromEntries(variables.map((name, k) => [name, numbers[k]]));

function vector(form: Form, field: keyof Form, variables: string[]): nadir.Coordinates | undefined {
  return fromField(form, field, (source) => {
    const numbers = nadir.readNumbers(source);
    if (numbers.length !== variables.length)
      throw new nadir.NadirError("syntax", `One number is needed for each of ${variables.join(", ")}.`);
    return coordinates(variables, numbers);
  });
}

function optionsOf(form: Form): Omit<nadir.MinimizeOptions, "method" | "start"> {
  return {
    ...fromField(form, "interval", nadir.readInterval),
    goal: form.goal,
    tolerance: single(form, "tolerance"),
    maxIterations: single(form, "maxIterations"),
    evaluations: single(form, "evaluations"),
    epsilon: single(form, "epsilon"),
  };
}

/** The formula may name a new variable. Among several names, the form's stays the variable. */
export function curveSource(form: Form): nadir.Source {
  const source = { text: form.formula, constants: form.constants };
  try {
    nadir.readEquation(source);
    return source;
  } catch (error) {
    if (!(error instanceof nadir.NadirError)) throw error;
    return { ...source, variable: form.variables[0] };
  }
}

export function curveRequest(form: Form): Omit<nadir.MinimizeRequest, "method"> {
  return { ...curveSource(form), ...optionsOf(form), start: fromField(form, "start", nadir.readNumbers) };
}

/** The form's variables keep their order, and new names follow them. */
export function surfaceSource(form: Form): nadir.SeveralSource & { variables: string[] } {
  const source = { text: form.formula, constants: form.constants };
  const { variables: found } = nadir.readSeveral(source);
  const added = found.filter((name) => !form.variables.includes(name));
  return {
    ...source,
    variables: [...form.variables.filter((name) => added.length === 0 || found.includes(name)), ...added],
  };
}

export function surfaceRequest(
  form: Form,
): Omit<nadir.LineSearchRequest, "method"> & { variables: string[]; lineSearch?: nadir.Method } {
  const source = surfaceSource(form);
  const [start, direction] = (["start", "direction"] as const).map((field) => vector(form, field, source.variables));
  return { ...source, ...optionsOf(form), start, direction, lineSearch: form.lineSearch as nadir.Method | undefined };
}
