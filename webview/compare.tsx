import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Form } from "../src/protocol";
import type { Comparison } from "../src/types/minimize";
import { Figure, line, type Drawing } from "./plot/figure";
import { useTheme, type Theme } from "./plot/theme";
import { useQuery, type Actions } from "./session";
import { significant } from "./text/digits";

function errorCurves({ rows }: Comparison, { series }: Theme): Drawing {
  return {
    legend: true,
    x: { title: "evaluations" },
    y: { title: "error", log: true },
    datasets: rows.map(({ label, history }, index) => line(
      history.filter(({ error }) => error > 0).map(({ evaluations, error }) => ({ x: evaluations, y: error })),
      series[index % series.length],
      { label, borderWidth: 1.5, borderDash: index < series.length ? [] : [5, 3] },
    )),
  };
}

export function Compare({ form, edit }: { form: Form; edit: Actions["edit"] }): JSX.Element {
  const theme = useTheme();
  const outcome = useQuery(() => ({ kind: "compare" as const, form }), [form]);
  const drawing = useMemo(() => outcome?.ok && errorCurves(outcome.answer, theme), [outcome, theme]);
  if (outcome?.ok === false) return <p class="error">{outcome.failure.message}</p>;
  if (!outcome || !drawing) return <p class="message">Comparing…</p>;
  const labels = ["Method", "Result", "Error", "Evaluations", "Order"];
  return (
    <section class="compare" aria-label="Comparison">
      <div class="scroller">
        <table>
          <thead><tr>{labels.map((label) => <th scope="col">{label}</th>)}</tr></thead>
          <tbody>
            {outcome.answer.rows.map((row) => (
              <tr title={row.message}>
                <th scope="row">
                  <button class="link" onClick={() => edit({ method: row.method })}>{row.label}</button>
                </th>
                <td>{row.status === "converged" ? significant(row.point[0], 9) : row.status}</td>
                <td>{significant(row.error, 2)}</td>
                <td>{row.evaluations}</td>
                <td>{row.order?.toFixed(2)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="message">Reference: {outcome.answer.reference}</p>
      <Figure drawing={drawing} label="Each method's error against its evaluations, on a log scale" />
    </section>
  );
}
