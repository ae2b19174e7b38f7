export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => String(Number(value.toPrecision(3)));
export const verdict = (holds) => (holds ? "holds" : "MISSED");

export function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const medianOf = (count, work) => median(Array.from({ length: count }, () => millisecondsOf(work)));

export function printTable(title, heads, rows) {
  const lines = [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}
