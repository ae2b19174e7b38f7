import { expect } from "vitest";
import { read, typeset } from "../../../src/api";

/** The text, its shown form and its form with named constants must all be this function. */
export function expectMeaning(source, meaning, points = [0.5, 1.5, 2.5]) {
  const reading = read(source);
  const { expression, formula, constants, variable } = reading;
  expect(typeset(formula)).not.toBe("");
  for (const { evaluate } of [reading, read({ text: expression }), read({ text: formula, constants, variable })]) {
    for (const x of points) expect(evaluate(x), expression).toBeCloseTo(meaning(x), 10);
  }
  return reading;
}

export function refusalOf(source) {
  try {
    return expect.unreachable(`read as ${read(source).expression}`);
  } catch (error) {
    if (error.name !== "NadirError") throw error;
    return { ...error, message: error.message, culprit: error.range && source.text.slice(...error.range) };
  }
}
