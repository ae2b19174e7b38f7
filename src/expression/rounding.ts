// JavaScript has no rounding modes. Each operation here finds its own rounding error exactly (Knuth's and Dekker's
// error-free transformations) and steps outward only where there is one, so exact results stay exact.

/** Just over half a unit in the last place: adding this share of a number always reaches its neighbour. */
const HALF_ULP = 2 ** -53 * (1 + 2 ** -52);
const SPLITTER = 2 ** 27 + 1;
/** Outside these, Dekker's product may underflow or overflow. */
const SMALLEST_SAFE = 2 ** -900;
const LARGEST_SAFE = 2 ** 990;
/** The error allowed to each `Math` function: at least four units in the last place. */
const LIBRARY_ERROR = 2 ** -50;

export function nextUp(x: number): number {
  return x === -Infinity ? -Number.MAX_VALUE : x + (Math.abs(x) * HALF_ULP + Number.MIN_VALUE);
}

export function nextDown(x: number): number {
  return -nextUp(-x);
}

export function addUp(a: number, b: number): number {
  const sum = a + b;
  const share = sum - a;
  return a - (sum - share) + (b - share) <= 0 ? sum : nextUp(sum);
}

export function addDown(a: number, b: number): number {
  return -addUp(-a, -b);
}

/** a·b - product, exactly; NaN where that cannot be had. */
function productError(a: number, b: number, product: number): number {
  const size = Math.abs(product);
  if (!(size > SMALLEST_SAFE && size < LARGEST_SAFE)) return NaN;
  const aScaled = SPLITTER * a;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = SPLITTER * b;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** An infinite factor stands for a large finite one, so zero times it is zero. */
export function multiplyUp(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (productError(a, b, product) <= 0) return product;
  return a > 0 === b > 0 ? nextUp(product) : Math.min(nextUp(product), 0);
}

export function multiplyDown(a: number, b: number): number {
  return -multiplyUp(-a, b);
}

/** For b ≥ 0. A zero divisor stands for a small positive one. */
export function divideUp(a: number, b: number): number {
  if (a === 0) return 0;
  const quotient = a / Math.abs(b);
  const product = quotient * b;
  if (product - a + productError(quotient, b, product) >= 0) return quotient;
  return a > 0 ? nextUp(quotient) : Math.min(nextUp(quotient), 0);
}

export function divideDown(a: number, b: number): number {
  return -divideUp(-a, b);
}

/** The sign of root² - x; NaN where it cannot be had. */
function rootExcess(root: number, x: number): number {
  const square = root * root;
  return x === 0 ? 0 : square - x + productError(root, root, square);
}

export function sqrtUp(x: number): number {
  const root = Math.sqrt(x);
  return rootExcess(root, x) >= 0 ? root : nextUp(root);
}

export function sqrtDown(x: number): number {
  const root = Math.sqrt(x);
  return rootExcess(root, x) <= 0 ? root : nextDown(root);
}

/** An upper bound on the true value behind a result that has this relative error. */
export function above(result: number, error: number = LIBRARY_ERROR): number {
  const finite = Math.max(result, -Number.MAX_VALUE);
  return finite + (Math.abs(finite) * error + 8 * Number.MIN_VALUE);
}

export function below(result: number, error: number = LIBRARY_ERROR): number {
  return -above(-result, error);
}
