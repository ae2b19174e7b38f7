import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, decodeInTurns, encode } from "../../src/wire";

test("every number and text comes back as it was", () => {
  const leaf = fc.oneof(
    fc.double().map((value) => value + 0),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(fc.record({ one: leaf, many: fc.array(fc.array(leaf)) }), (value) => {
      expect(decode(encode(value))).toEqual({ ...value });
    }),
    { seed: 2 },
  );
});

test("a long list is parsed in turns, between which others run", async () => {
  const value = { steps: Array.from({ length: 4500 }, (_unused, k) => ({ x: k / (k % 7) })) };
  let hasRun = false;
  setTimeout(() => (hasRun = true));
  expect([await decodeInTurns(encode(value)), hasRun]).toEqual([value, true]);
});
