// All that a proof needs to know of its instance (V2 §1, §4 and §6).

import { abs, bits, gcd, max, sum, upTo } from "../arithmetic.js";
import { arrayEntries, isNegative, valueOfCopies, valueOfCopy } from "../cells.js";
import { limitsByAgent } from "../limits.js";
import { leastOf, mostOf, topOf } from "../reach.js";
import { kindsOf } from "./alike.js";
import { logarithmTables } from "./logarithm.js";
import { ownRows, sharedRows } from "./rows.js";

/** @import { Cell } from "../cells.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Meter } from "../meter.js" */
/** @import { Logarithms } from "./logarithm.js" */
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
 * @property {number[]} groups  The positions of the limits per good or per total that include it
 * @property {{ goods: number, entries: number }} notSimple  For the count of work
 */

/**
 * @typedef {object} Problem
 * @property {Instance} instance
 * @property {Agent[]} agents
 * @property {number[]} everyone  Their positions
 * @property {Rows} rows  The shared ones
 * @property {(i: number, k: number) => boolean} areAlike
 * @property {(U: bigint) => Logarithms} logarithmsIn
 * @property {Meter} meter
 * @property {number} h  For the count of work
 */

/** @param {Instance} instance @param {Meter} meter @returns {Problem} */
export function problemOf(instance, meter) {
  const { clipped, caps, weights, base } = instance;
  const [divisor, rows, groups] = [weights.reduce(gcd), ownRows(instance), groupsOf(instance)];
  const agents = limitsByAgent(instance).map((limits, i) => {
    const [cells, least, most] = [clipped[i], leastOf(instance, i, limits), mostOf(instance, limits)];
    const notSimple = cells.filter((cell, j) => least[j] !== 0n || (typeof cell !== "bigint" && most[j] > 1n));
    return {
      i,
      cells,
      cap: caps[i],
      w: weights[i] / divisor,
      base: base[i],
      d: commonDivisor(base[i], cells),
      H: largestTotal(instance, i),
      least,
      most,
      top: once(() => topOf(instance, limits)),
      rows: rows[i],
      groups: groups[i],
      notSimple: { goods: notSimple.length, entries: arrayEntries(notSimple) },
    };
  });
  const kinds = once(() => kindsOf(instance));
  return {
    instance,
    agents,
    everyone: upTo(agents.length),
    rows: sharedRows(instance),
    areAlike: (i, k) => kinds()[i] === kinds()[k],
    logarithmsIn: logarithmTables(meter),
    meter,
    h: bits(
      agents.map(({ i, H }) => instance.values[i].map((cell) => abs(valueOfCopy(cell, 1n))).reduce(max, H)).reduce(max),
    ),
  };
}

/** @param {Instance} instance */
function groupsOf({ agents, limits }) {
  /** @type {number[][]} */
  const groups = agents.map(() => []);
  for (const [position, limit] of limits.entries()) {
    if (limit.per !== "good" && limit.per !== "total") continue;
    for (const i of limit.agents) groups[i].push(position);
  }
  return groups;
}

/** Works it out when it is first asked for.
 * @template T @param {() => T} workOut @returns {() => T} */
function once(workOut) {
  /** @type {T | undefined} */
  let known;
  return () => (known ??= workOut());
}

/** H_i.
 * @param {Instance} instance @param {number} i */
function largestTotal({ clipped, base, low, high }, i) {
  return base[i] + sum(clipped[i].map((cell, j) => valueOfCopies(cell, isNegative(cell) ? low[j] : high[j])));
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
