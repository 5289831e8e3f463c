// An instance's supply and limits as rows, and as bounds on single counts (V2 §4).

import { divideUp, max, min, sum, tally, upTo } from "../arithmetic.js";
import { countsOf } from "../limits.js";

/** @import { Instance } from "../instance.js" */
/** @import { Count, Limit } from "../limits.js" */

/** @typedef {{ goods: number[], sizes: bigint[], lo: bigint, hi: bigint }} OwnRow */
/** @typedef {OwnRow & Count} Row */

/** @param {Instance} instance @param {Limit} limit @param {Count} count @returns {Row} */
export function rowOf({ copies }, { atLeast, atMost }, { agents, goods, sizes }) {
  const hi = atMost ?? sum(goods.map((j, at) => sizes[at] * copies[j]));
  return { agents, goods, sizes, lo: atLeast ?? 0n, hi };
}

/** @param {Instance} instance @returns {Generator<Row>} */
export function* sharedRows(instance) {
  const agents = upTo(instance.agents.length);
  for (const [j, hi] of instance.copies.entries()) yield { agents, goods: [j], sizes: [1n], lo: 0n, hi };
  for (const limit of instance.limits) {
    if (limit.per !== "good" && limit.per !== "total") continue;
    for (const count of countsOf(limit)) yield rowOf(instance, limit, count);
  }
}

/** A short file can have very many shared rows, so they are counted before they are listed.
 * @param {Instance} instance */
export function numberOfSharedRows({ goods, limits }) {
  const perLimit = limits.map((limit) => ({ good: limit.goods.length, total: 1, agent: 0, pair: 0 })[limit.per]);
  return goods.length + tally(perLimit);
}

/** The own rows of each agent.
 * @param {Instance} instance */
export function ownRows(instance) {
  /** @type {OwnRow[][]} */
  const rows = instance.agents.map(() => []);
  for (const limit of instance.limits.filter(({ per }) => per === "agent")) {
    const row = rowOf(instance, limit, limit);
    for (const i of limit.agents) rows[i].push(row);
  }
  return rows;
}

/** least_ij and most_ij for one agent.
 * @param {Instance} instance @param {Limit[]} limits  Those that include the agent */
export function pairBounds({ copies }, limits) {
  const [least, most] = [copies.map(() => 0n), copies.slice()];
  for (const { goods, sizes, atLeast, atMost } of limits.filter(({ per }) => per === "pair")) {
    for (const [at, j] of goods.entries()) {
      if (atLeast !== null) least[j] = max(least[j], divideUp(atLeast, sizes[at]));
      if (atMost !== null) most[j] = min(most[j], atMost / sizes[at]);
    }
  }
  return { least, most };
}

/** No count that satisfies the row has z (a·y) above this.
 * @param {bigint} z @param {OwnRow} row */
export function charge(z, { lo, hi }) {
  return z > 0n ? z * hi : z * lo;
}

/** Adds z times the row's coefficients to an agent's prices.
 * @param {bigint[]} prices @param {bigint} z @param {OwnRow} row */
export function addToPrices(prices, z, { goods, sizes }) {
  for (let at = 0; at < goods.length; at++) prices[goods[at]] += z * sizes[at];
}
