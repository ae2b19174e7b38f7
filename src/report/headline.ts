import type { MinimizeResult } from "../types/minimize";
import { supported } from "./digits";

/** The answer of the global search in one line. */
export function headline(result: MinimizeResult, variable: string, most: number): string {
  const { status, minimizers, xError, stretches } = result;
  const value = supported(result.fx, result.fxError, most);
  const [bound, optimum, best] =
    result.goal === "max" ? ["Supremum", "Maximum", "Highest"] : ["Infimum", "Minimum", "Lowest"];
  if (status === "not-attained") return `${bound} ${value}, not attained`;
  if (status !== "converged" && status !== "limit") return `No ${optimum.toLowerCase()}`;
  const label = result.certified ? optimum : `${best} value found`;
  if (stretches)
    return `${label} ${value} for ${variable} from ${stretches[0].map((x) => supported(x, 0, most)).join(" to ")}`;
  const places = minimizers.slice(0, 4).map((x, k) => {
    const form = result.simpleForms?.[k];
    return supported(x, xError, most) + (form ? ` (matches ${form.text})` : "");
  });
  return `${label} ${value} at ${variable} = ${places.join(", ")}${minimizers.length > 4 ? ", …" : ""}`;
}
