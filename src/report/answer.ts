import type { MinimizeResult } from "../types/minimize";

/** A number with only the digits that its error supports, and at most `most` significant ones. */
export function supported(value: number, error: number, most: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
  if (value === 0) return "0";
  if (!(error < Infinity)) return `${Number(value.toPrecision(3))} (uncertain)`;
  const digits = Math.min(most, Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(2 * error)) + 1);
  if (digits >= 1) return String(Number(value.toPrecision(digits)));
  return Math.abs(value) <= error && error < 1e-6 ? "0" : `${Number(value.toPrecision(1))} ± ${error.toPrecision(1)}`;
}

/** The answer of the global search in one line. */
export function headline(result: MinimizeResult, variable: string, most: number): string {
  const { status, minimizers, xError, stretches } = result;
  const value = supported(result.fx, result.fxError, most);
  if (status === "not-attained") return `Infimum ${value}, not attained`;
  if (status !== "converged" && status !== "limit") return "No minimum";
  const label = result.certified ? "Minimum" : "Lowest value found";
  if (stretches) return `${label} ${value} for ${variable} from ${stretches[0].map((x) => supported(x, 0, most)).join(" to ")}`;
  const places = minimizers.slice(0, 4).map((x, k) => {
    const form = result.simpleForms?.[k];
    return supported(x, xError, most) + (form ? ` (matches ${form.text})` : "");
  });
  return `${label} ${value} at ${variable} = ${places.join(", ")}${minimizers.length > 4 ? ", …" : ""}`;
}
