import fc from "fast-check";
import { expect, test } from "vitest";
import { locate, NadirError, read, readInterval, readNumbers, typeset } from "../../../src/api";
import { formulas, PRINTERS } from "./printers";

const PIECES =
  String.raw`x y f e a 2 .5 1,5 0 ( ) [ ] { } ( ) , ; . + - * / ^ ** % ? : = := < <= | ! & && -> => @ # $ ' " _ \\ .. √ ² ½ ∈ ¶
  on in from to for if else end where and of min max sum sin log_2 ln \frac \sqrt \sum_{k=1}^2 \min_{ \left| \right| \text{ \begin{cases}
  \end{cases} def lambda function func fn return while do switch case let const double int real define syms range linspace(0,1) c( plot(
  fminbnd( optimize( NMinimize[ Sum[ Piecewise[ np. x_ /. inline( 'x' self.`
    .split(/\s+/)
    .concat("\n", "\n    ", " ");

const piece = fc.constantFrom(...PIECES);
const language = fc.constantFrom(...Object.keys(PRINTERS));
const soup = fc
  .tuple(fc.array(piece, { maxLength: 12 }), fc.constantFrom(" ", ""))
  .map(([pieces, gap]) => pieces.join(gap));

function expectNoFault(source) {
  const attempts = [
    () => {
      const { expression, formula } = read(source);
      // What was read must be fit to show, so a refusal from here on is a fault too.
      expect(() => typeset(formula), expression).not.toThrow();
    },
    () => readInterval(source),
    () => readNumbers(source),
    () => locate({ ...source, offset: source.text.length >> 1 }),
  ];
  for (const attempt of attempts) {
    try {
      attempt();
    } catch (error) {
      if (!(error instanceof NadirError)) throw error;
      for (const end of error.range ?? []) expect(end).toBeLessThanOrEqual(source.text.length);
    }
  }
}

const numRuns = Number(process.env.FUZZ_RUNS ?? 4000);

test("any text gives a reading or a NadirError", () => {
  fc.assert(fc.property(fc.record({ text: soup, context: soup, language }), expectNoFault), { seed: 5, numRuns });
});

test("so does a good text with a piece put in or cut out", () => {
  fc.assert(
    fc.property(language, formulas, fc.nat(60), fc.nat(4), piece, (id, tree, at, cut, inserted) => {
      const good = PRINTERS[id](tree);
      const text = good.slice(0, at % good.length) + inserted + good.slice((at % good.length) + cut);
      expectNoFault({ text, language: id });
      expectNoFault({ text: "f(x) + a", context: `${text}\n`, language: id });
    }),
    { seed: 6, numRuns: numRuns / 2 },
  );
});
