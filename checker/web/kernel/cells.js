// A cell says what the copies of one good are worth to one agent (V1 §3). All cells here are canonical.

import { max, min, sum, tally } from "./arithmetic.js";

/** @typedef {bigint | bigint[]} Cell */
/** @typedef {{ value: bigint, count: bigint }} Run  So many copies of equal value */

/** @param {bigint[]} entries @param {bigint} copies @returns {Cell} */
export function canonicalCell(entries, copies) {
  const positive = entries.filter((entry) => entry > 0n);
  if (positive.length === 0) return 0n;
  return BigInt(positive.length) === copies && positive[0] === positive.at(-1) ? positive[0] : positive;
}

/** @param {Cell} cell @param {bigint} cap @param {bigint} copies */
export function clippedCell(cell, cap, copies) {
  if (typeof cell === "bigint") return min(cell, cap);
  const entries = cell.map((entry) => min(entry, cap));
  return canonicalCell(entries, copies);
}

/** @param {Cell} cell */
export function isNegative(cell) {
  return typeof cell === "bigint" && cell < 0n;
}

/** The value of the l-th copy, for 1 ≤ l ≤ k_j.
 * @param {Cell} cell @param {bigint} l */
export function valueOfCopy(cell, l) {
  return typeof cell === "bigint" ? cell : (cell[Number(l) - 1] ?? 0n);
}

/** The value of the first so many copies together. Only the count of an integer cell may be negative.
 * @param {Cell} cell @param {bigint} count */
export function valueOfCopies(cell, count) {
  return typeof cell === "bigint" ? cell * count : sum(cell.slice(0, Number(count)));
}

/** The copies l with after < l ≤ last that have a positive value.
 * @param {Cell} cell @param {bigint} after @param {bigint} last @returns {Run[]} */
export function runs(cell, after, last) {
  if (typeof cell === "bigint") return cell > 0n && last > after ? [{ value: cell, count: last - after }] : [];
  return cell.slice(Number(after), Number(last)).map((value) => ({ value, count: 1n }));
}

/** The largest value of any copy to an agent.
 * @param {Cell[]} cells */
export function bestCopy(cells) {
  return cells.map((cell) => valueOfCopy(cell, 1n)).reduce(max, 0n);
}

/** The number of array entries among an agent's cells.
 * @param {Cell[]} cells */
export function arrayEntries(cells) {
  return tally(cells.filter(Array.isArray).map((cell) => cell.length));
}

/** A text that two agents share exactly if they have the same cells.
 * @param {Cell[]} cells */
export function cellsKey(cells) {
  return cells.map((cell) => (typeof cell === "bigint" ? cell : `[${cell}]`)).join();
}
