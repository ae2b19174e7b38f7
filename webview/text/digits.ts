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
