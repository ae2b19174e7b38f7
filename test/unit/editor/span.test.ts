import { expect, test } from "vitest";
import { moveSpan } from "../../../src/editor/span";

test.each([
  ["a line above", 0, 0, "# note\n", "x^2"],
  ["a new line at the start", 2, 0, "# note\n", "x^2"],
  ["typing at the start", 2, 0, "-", "-x^2"],
  ["typing at the end", 5, 0, "+1", "x^2+1"],
  ["a new line at the end", 5, 0, "\n", "x^2"],
  ["a replacement inside", 4, 1, "10", "x^10"],
  ["a deletion across the end", 3, 4, "", "x"],
])("a span follows %s", (_name, rangeOffset, rangeLength, text, expected) => {
  const before = "a\nx^2\nb";
  const after = before.slice(0, rangeOffset) + text + before.slice(rangeOffset + rangeLength);
  expect(after.slice(...moveSpan([2, 5], { rangeOffset, rangeLength, text }))).toBe(expected);
});
