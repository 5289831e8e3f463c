// Agents who are alike (V2 §4).

import { limitText } from "../canonical.js";
import { cellsKey } from "../cells.js";
import { limitsByAgent } from "../limits.js";

/** @import { Instance } from "../instance.js" */
/** @import { Limit } from "../limits.js" */

/** A number for each agent, which two agents share exactly if they are alike.
 * @param {Instance} instance */
export function kindsOf(instance) {
  const { values, caps, weights, base, payments, limits } = instance;
  const marks = numbered(limits.map((limit, position) => markOf(instance, limit, position)));
  const markOfLimit = new Map(limits.map((limit, position) => [limit, marks[position]]));
  const descriptions = limitsByAgent(instance).map((including, i) => {
    const hard = new Set(including.filter(({ soft }) => soft === null).map((limit) => markOfLimit.get(limit)));
    const soft = including.filter(({ soft }) => soft !== null).map((limit) => markOfLimit.get(limit));
    return [cellsKey(values[i]), caps[i], weights[i], base[i], payments?.atMost[i], [...hard, ...soft].sort()].join(
      ";",
    );
  });
  return numbered(descriptions);
}

/** Agents who are alike are in the very same limits per good or total, and in others of the same shapes.
 * @param {Instance} instance @param {Limit} limit @param {number} position */
function markOf(instance, limit, position) {
  if (limit.per === "good" || limit.per === "total") return `limit ${position}`;
  const atLeast = limit.atLeast ?? (limit.countsCash ? null : 0n);
  return limitText(instance, { ...limit, name: null, agents: [], atLeast });
}

/** Replaces equal texts by equal numbers.
 * @param {string[]} texts */
function numbered(texts) {
  const numbers = new Map(texts.map((text, at) => [text, at]));
  return texts.map((text) => Number(numbers.get(text)));
}
