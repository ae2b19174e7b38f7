const MOST_DIGITS = 12;

function special(value: number): string {
  return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
}

export function significant(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return special(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

/** Fixed decimals, as textbooks print them, unless that would hide the number. */
export function decimals(value: number, places: number): string {
  if (!Number.isFinite(value)) return special(value);
  const size = Math.abs(value);
  const hidden = size !== 0 && (size < 10 ** -Math.min(places, 4) || size >= 1e9);
  return hidden ? value.toExponential(Math.max(places - 3, 1)) : value.toFixed(places);
}

/** Only the digits that the error leaves standing. */
export function supported(value: number, error: number): string {
  if (!Number.isFinite(value) || value === 0 || error === 0) return significant(value, MOST_DIGITS);
  if (!Number.isFinite(error)) return significant(value);
  if (Math.abs(value) <= error && error < 1e-3) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(2 * error)) + 1;
  if (digits < 1) return `${significant(value, 2)} ± ${significant(error, 2)}`;
  return significant(value, Math.min(digits, MOST_DIGITS));
}

export function tuple(parts: string[]): string {
  return parts.length === 1 ? parts[0] : `(${parts.join(", ")})`;
}
