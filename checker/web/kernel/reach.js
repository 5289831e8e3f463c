// The fewest and the most copies of each good that an agent can hold (V2 §4). Each function takes the limits that
// include the agent.

import { divideUp, max, min } from "./arithmetic.js";
import { isStrict } from "./limits.js";

/** @import { Instance } from "./instance.js" */
/** @import { Limit } from "./limits.js" */

/** least_ij for each good.
 * @param {Instance} instance @param {number} i @param {Limit[]} limits */
export function leastOf({ goods, payments }, i, limits) {
  const least = goods.map((_, j) => (j === payments?.good ? -payments.atMost[i] : 0n));
  for (const limit of limits) {
    const { per, goods, sizes, atLeast } = limit;
    if (per !== "pair" || !isStrict(limit) || atLeast === null) continue;
    for (let at = 0; at < goods.length; at++) least[goods[at]] = max(least[goods[at]], divideUp(atLeast, sizes[at]));
  }
  return least;
}

/** most_ij for each good.
 * @param {Instance} instance @param {Limit[]} limits */
export function mostOf({ high }, limits) {
  const perPair = limits.filter(({ per }) => per === "pair");
  return lowered(high, perPair);
}

/** top_ij for each good.
 * @param {Instance} instance @param {Limit[]} limits */
export function topOf({ high }, limits) {
  const capping = limits.filter(({ per, countsCash }) => per === "pair" || (per === "agent" && !countsCash));
  return lowered(high, capping);
}

/** For each good, the smallest of high_j and of ⌊`at_most` / s_j⌋ over the hard ones among these limits.
 * @param {bigint[]} high @param {Limit[]} limits */
function lowered(high, limits) {
  const most = high.slice();
  for (const { goods, sizes, atMost, soft } of limits) {
    if (soft !== null || atMost === null) continue;
    for (let at = 0; at < goods.length; at++) most[goods[at]] = min(most[goods[at]], atMost / sizes[at]);
  }
  return most;
}
