// Exact arithmetic. Every value, count of copies and price is a bigint. A `number` is a position, a length, an
// exponent or an amount of work.

import { LIMIT, within } from "./failures.js";

/** @typedef {{ top: bigint, bottom: bigint }} Fraction  The bottom is positive. */

export const MILLION = 1_000_000n;

/** @param {bigint} a @param {bigint} b */
export function min(a, b) {
  return a < b ? a : b;
}

/** @param {bigint} a @param {bigint} b */
export function max(a, b) {
  return a > b ? a : b;
}

/** @param {bigint} a */
export function abs(a) {
  return a < 0n ? -a : a;
}

/** The smaller of the two, where null stands for ∞.
 * @param {bigint} a @param {bigint | null} cap */
export function capped(a, cap) {
  return cap === null ? a : min(a, cap);
}

/** For sorting.
 * @param {bigint} a @param {bigint} b */
export function largestFirst(a, b) {
  return Number(a < b) - Number(a > b);
}

/** @param {Iterable<bigint>} terms */
export function sum(terms) {
  let total = 0n;
  for (const term of terms) total += term;
  return total;
}

/** @param {Iterable<number>} lengths */
export function tally(lengths) {
  let total = 0;
  for (const length of lengths) total += length;
  return total;
}

/** The positions 0, 1, ..., length − 1.
 * @param {number} length */
export function upTo(length) {
  return Array.from({ length }, (_, position) => position);
}

/** How many of these rising numbers are at most x.
 * @template {number | bigint} T @param {T[]} rising @param {T} x */
export function countUpTo(rising, x) {
  let [from, to] = [0, rising.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (rising[middle] <= x) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** @param {number[]} rising @param {number} position */
export function isAmong(rising, position) {
  return rising[countUpTo(rising, position) - 1] === position;
}

/** ⌈a / b⌉ for a ≥ 0 and b > 0. JavaScript's own a / b is then ⌊a / b⌋.
 * @param {bigint} a @param {bigint} b */
export function divideUp(a, b) {
  return (a + b - 1n) / b;
}

/** It is never negative.
 * @param {bigint} a @param {bigint} b */
export function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The length of a ≥ 0 in binary, which is 0 for 0.
 * @param {bigint} a */
export function bits(a) {
  const hex = a.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** For a Map. A bigint would do, but V8 hashes its last 64 bits alone, which a file could make the same for all.
 * @param {bigint} a */
export function keyOf(a) {
  return a.toString(16);
}

/** @param {Fraction} a @param {Fraction} b */
export function isAbove(a, b) {
  return a.top * b.bottom > b.top * a.bottom;
}

/** The product, unless it is past `PRODUCT_BITS`.
 * @param {bigint[]} factors @param {string} what */
export function product(factors, what) {
  within(1 + tally(factors.map(bits)), LIMIT.PRODUCT_BITS, `the number of bits in ${what}`);
  return productByHalves(factors);
}

/** @param {bigint[]} factors @returns {bigint} */
function productByHalves(factors) {
  if (factors.length < 2) return factors[0] ?? 1n;
  const half = factors.length >> 1;
  return productByHalves(factors.slice(0, half)) * productByHalves(factors.slice(half));
}

/** The least a ≥ 10^6 that is enough, or null if a / 10^6 would be above `RATIO`.
 * @param {(millionths: bigint) => boolean} isEnough  Once true, it stays true for every larger number. */
export function leastMillionths(isEnough) {
  const largest = BigInt(LIMIT.RATIO) * MILLION;
  let [tooSmall, enough] = [MILLION - 1n, MILLION];
  while (!isEnough(enough)) {
    if (enough === largest) return null;
    [tooSmall, enough] = [enough, min(largest, enough + 16n * (enough - tooSmall))];
  }
  while (enough - tooSmall > 1n) {
    const middle = (tooSmall + enough) / 2n;
    if (isEnough(middle)) enough = middle;
    else tooSmall = middle;
  }
  return enough;
}

/** As `decimal`, without zeros at the end of the fraction.
 * @param {bigint} a @param {bigint} scale */
export function shortDecimal(a, scale) {
  return a % scale === 0n ? `${a / scale}` : decimal(a, scale).replace(/0+$/, "");
}

/** The exact decimal a / scale, for a power of ten, with all its places.
 * @param {bigint} a @param {bigint} scale @returns {string} */
export function decimal(a, scale) {
  if (a < 0n) return `-${decimal(-a, scale)}`;
  return scale === 1n ? `${a}` : `${a / scale}.${`${scale + (a % scale)}`.slice(1)}`;
}
