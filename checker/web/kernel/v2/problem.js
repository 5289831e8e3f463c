// All that a proof needs to know of its instance (V2 §1, §4 and §6).

import { gcd, max, sum, upTo } from "../arithmetic.js";
import { valueOfCopies } from "../cells.js";
import { limitsByAgent } from "../limits.js";
import { leastOf, mostOf, topOf } from "../reach.js";
import { kindsOf } from "./alike.js";
import { ownRows, sharedRows } from "./rows.js";

/** @import { Cell } from "../cells.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Rows } from "./rows.js" */

/**
 * @typedef {object} Agent
 * @property {number} i
 * @property {Cell[]} cells  Clipped
 * @property {bigint | null} cap
 * @property {bigint} w  The weight, divided by the greatest common divisor of all
 * @property {bigint} base
 * @property {bigint} d  Every total is a multiple of it
 * @property {bigint} H  The largest total
 * @property {bigint[]} least
 * @property {bigint[]} most
 * @property {() => bigint[]} top  Only links need it.
 * @property {Rows} rows
 */

/**
 * @typedef {object} Problem
 * @property {Instance} instance
 * @property {Agent[]} agents
 * @property {number[]} everyone  Their positions
 * @property {Rows} rows  The shared ones
 * @property {(i: number, k: number) => boolean} areAlike
 */

/** @param {Instance} instance @returns {Problem} */
export function problemOf(instance) {
  const { clipped, caps, weights, base } = instance;
  const [divisor, rows, H] = [weights.reduce(gcd), ownRows(instance), largestTotals(instance)];
  const agents = limitsByAgent(instance).map((limits, i) => ({
    i,
    cells: clipped[i],
    cap: caps[i],
    w: weights[i] / divisor,
    base: base[i],
    d: commonDivisor(base[i], clipped[i]),
    H: H[i],
    least: leastOf(instance, i, limits),
    most: mostOf(instance, limits),
    top: once(() => topOf(instance, limits)),
    rows: rows[i],
  }));
  const kinds = once(() => kindsOf(instance));
  /** @type {Problem["areAlike"]} */
  const areAlike = (i, k) => kinds()[i] === kinds()[k];
  return { instance, agents, everyone: upTo(agents.length), rows: sharedRows(instance), areAlike };
}

/** Works it out when it is first asked for.
 * @template T @param {() => T} workOut @returns {() => T} */
function once(workOut) {
  /** @type {T | undefined} */
  let known;
  return () => (known ??= workOut());
}

/** H_i for each agent.
 * @param {Instance} instance */
export function largestTotals({ clipped, base, low, high }) {
  const largest = (/** @type {Cell} */ cell, /** @type {number} */ j) =>
    max(valueOfCopies(cell, low[j]), valueOfCopies(cell, high[j]));
  return clipped.map((cells, i) => base[i] + sum(cells.map(largest)));
}

/** @param {bigint} base @param {Cell[]} cells */
function commonDivisor(base, cells) {
  let d = base;
  for (const cell of cells) {
    d = typeof cell === "bigint" ? gcd(d, cell) : cell.reduce(gcd, d);
    if (d === 1n) break;
  }
  return d === 0n ? 1n : d;
}
