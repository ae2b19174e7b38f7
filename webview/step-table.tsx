import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { rowPrinter, type Table } from "../src/report/table";

/** Rows have one height, so only those near the scroll position need exist. */
const ROW_HEIGHT = 22;
const ROWS_DRAWN = 60;
const ROWS_ABOVE = 20;
const MOVES = new Map([
  ["ArrowDown", 1],
  ["ArrowUp", -1],
  ["PageDown", 10],
  ["PageUp", -10],
  ["End", Infinity],
  ["Home", -Infinity],
]);

interface Props {
  table: Table;
  digits: number;
  step?: number;
  choose(step: number): void;
  name: string;
}

export function StepTable({ table, digits, step, choose, name }: Props): JSX.Element {
  const { labels, rows } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const print = useMemo(() => rowPrinter(table, digits), [table, digits]);
  const from = Math.max(0, Math.min(topRow - ROWS_ABOVE, rows.length - ROWS_DRAWN));
  const drawn = rows.slice(from, from + ROWS_DRAWN);
  useLayoutEffect(() => {
    if (step === undefined) return;
    const box = scroller.current!;
    box.scrollTop = Math.min(step * ROW_HEIGHT, Math.max(box.scrollTop, (step + 2) * ROW_HEIGHT - box.clientHeight));
  }, [step]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = MOVES.get(event.key);
    if (move === undefined) return;
    event.preventDefault();
    choose(Math.max(0, (step ?? -1) + move));
  };
  const spacer = (count: number): JSX.Element | false =>
    count > 0 && <tr aria-hidden="true" style={{ height: `${count * ROW_HEIGHT}px` }} />;
  return (
    <div
      class="steps scroller"
      ref={scroller}
      tabIndex={0}
      role="group"
      aria-label={name}
      onKeyDown={onKeyDown}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <table aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {labels.map((label) => (
              <th scope="col">{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(from)}
          {drawn.map(print).map(([number, ...cells], offset) => {
            const index = from + offset;
            return (
              <tr
                key={index}
                data-row={index}
                aria-rowindex={index + 2}
                aria-current={index === step}
                onClick={() => choose(index === step ? -1 : index)}
              >
                <th scope="row">{number}</th>
                {cells.map((cell) => (
                  <td>{cell}</td>
                ))}
              </tr>
            );
          })}
          {spacer(rows.length - from - drawn.length)}
        </tbody>
      </table>
    </div>
  );
}
