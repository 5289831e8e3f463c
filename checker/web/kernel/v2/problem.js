// All that a proof needs to know of its instance (V2 §1, §4 and §6).

import { gcd, sum } from "../arithmetic.js";
import { valueOfCopies } from "../cells.js";
import { limitsByAgent } from "../limits.js";
import { kindsOf } from "./alike.js";
import { ownRows, pairBounds } from "./rows.js";

/** @import { Cell } from "../cells.js" */
/** @import { Instance } from "../instance.js" */
/** @import { OwnRow } from "./rows.js" */

/**
 * @typedef {object} Agent
 * @property {number} i
 * @property {Cell[]} cells  Clipped
 * @property {bigint | null} cap
 * @property {bigint} w  The weight, divided by the greatest common divisor of all
 * @property {bigint} d  Every total is a multiple of it
 * @property {bigint} H  The largest total
 * @property {bigint[]} least
 * @property {bigint[]} most
 * @property {OwnRow[]} rows
 */

/** @typedef {{ instance: Instance, agents: Agent[], areAlike: (i: number, k: number) => boolean }} Problem */

/** @param {Instance} instance @returns {Problem} */
export function problemOf(instance) {
  const { clipped, caps, weights } = instance;
  const [divisor, rows, H] = [weights.reduce(gcd), ownRows(instance), largestTotals(instance)];
  const agents = limitsByAgent(instance).map((limits, i) => ({
    i,
    cells: clipped[i],
    cap: caps[i],
    w: weights[i] / divisor,
    d: commonDivisor(clipped[i]),
    H: H[i],
    ...pairBounds(instance, limits),
    rows: rows[i],
  }));
  /** @type {number[] | undefined} */
  let kinds;
  /** @type {Problem["areAlike"]} */
  const areAlike = (i, k) => {
    kinds ??= kindsOf(instance);
    return kinds[i] === kinds[k];
  };
  return { instance, agents, areAlike };
}

/** H_i for each agent.
 * @param {Instance} instance */
export function largestTotals({ clipped, copies }) {
  return clipped.map((cells) => sum(cells.map((cell, j) => valueOfCopies(cell, copies[j]))));
}

/** @param {Cell[]} cells */
function commonDivisor(cells) {
  let d = 0n;
  for (const cell of cells) {
    d = typeof cell === "bigint" ? gcd(d, cell) : cell.reduce(gcd, d);
    if (d === 1n) break;
  }
  return d === 0n ? 1n : d;
}
