// The scarce part (V1 §5).

import { bits, max, sum } from "../arithmetic.js";
import { valueOfCopy } from "../cells.js";
import { Broken, quoted } from "../failures.js";

/** @import { Bundle } from "../allocation.js" */
/** @import { Fraction } from "../arithmetic.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Scarce } from "./certificate.js" */
/** @import { Steps } from "./steps.js" */

/** @param {Instance} instance @param {Scarce} scarce @param {Bundle[]} bundles @param {bigint[]} utilities
 * @param {Steps} steps */
export function rulesScarce(instance, scarce, bundles, utilities, steps) {
  const K = sum([...scarce.prices.keys()].map((j) => instance.copies[j]));
  ruleShortage(scarce, K);
  ruleClosed(instance, scarce);
  ruleFilled(scarce, utilities, K);
  const a = new Map([...scarce.agents].map((i) => [i, rulePrice(instance, scarce, i, bundles[i])]));
  const longest = bits([...scarce.prices.values()].flatMap(({ top, bottom }) => [top, bottom]).reduce(max, 0n));
  steps.charge(Math.floor((scarce.agents.size * scarce.prices.size) / 4), 2 * longest, 2 * longest);
  ruleChoice(instance, scarce, a);
}

/** @param {Scarce} scarce @param {bigint} K */
function ruleShortage({ agents }, K) {
  if (K >= agents.size) throw new Broken("scarce.shortage", `${K} copies are enough for ${agents.size} agents`);
}

/** @param {Instance} instance @param {Scarce} scarce */
function ruleClosed({ agents, goods, clipped }, scarce) {
  for (const i of scarce.agents) {
    const j = clipped[i].findIndex((cell, j) => cell !== 0n && !scarce.prices.has(j));
    if (j >= 0)
      throw new Broken("scarce.closed", `${quoted(agents[i])} values ${quoted(goods[j])}, which is not scarce`);
  }
}

/** @param {Scarce} scarce @param {bigint[]} utilities @param {bigint} K */
function ruleFilled({ agents }, utilities, K) {
  const served = [...agents].filter((i) => utilities[i] > 0n).length;
  if (served < K)
    throw new Broken("scarce.filled", `the ${K} scarce copies serve only ${served} of those who need one`);
}

/** Gives a_i. By `scarce.filled`, the agent holds one scarce copy at most.
 * @param {Instance} instance @param {Scarce} scarce @param {number} i @param {Bundle} bundle @returns {Fraction} */
function rulePrice({ agents, goods, clipped }, { prices }, i, bundle) {
  for (const j of bundle.keys()) {
    const price = prices.get(j);
    if (price === undefined) continue;
    const a = { top: valueOfCopy(clipped[i][j], 1n) * price.bottom, bottom: price.top };
    if (price.top > 0n && a.top >= a.bottom) return a;
    throw new Broken(
      "scarce.price",
      `the price of ${quoted(goods[j])} is 0, or above its value to ${quoted(agents[i])}`,
    );
  }
  return { top: 1n, bottom: 1n };
}

/** @param {Instance} instance @param {Scarce} scarce @param {Map<number, Fraction>} a */
function ruleChoice({ agents, goods, clipped }, { prices }, a) {
  for (const [i, { top, bottom }] of a) {
    for (const [j, price] of prices) {
      const value = valueOfCopy(clipped[i][j], 1n);
      if (value > 0n && top * price.top < value * bottom * price.bottom) {
        throw new Broken(
          "scarce.choice",
          `at these prices, ${quoted(agents[i])} would rather have ${quoted(goods[j])}`,
        );
      }
    }
  }
}
