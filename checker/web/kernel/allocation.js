// The allocation and its rules (V1 §4, V2 §5).

import { capped, sum } from "./arithmetic.js";
import { valueOfCopies, valueOfCopy } from "./cells.js";
import { Broken, quoted } from "./failures.js";
import { countsOf, limitTitle } from "./limits.js";
import { progress } from "./progress.js";
import { mapOf, natural } from "./shapes.js";

/** @import { Instance } from "./instance.js" */
/** @import { Count } from "./limits.js" */
/** @import { Reader } from "./shapes.js" */
/** @typedef {Map<number, bigint>} Bundle  The positive x_ij of one agent, in the order of the goods */

/** @param {Instance} instance @returns {Reader<Bundle[]>} */
export function allocationIn({ agents, agentNamed, goodNamed }) {
  return (value, where) => {
    const stated = mapOf(agentNamed, mapOf(goodNamed, natural))(value, where);
    return agents.map((_, i) => {
      const held = [...(stated.get(i) ?? [])].filter(([, count]) => count > 0n);
      return new Map(held.sort(([a], [b]) => a - b));
    });
  };
}

/** Σ_i x_ij for each good.
 * @param {string[]} goods @param {Bundle[]} bundles */
export function heldCopies(goods, bundles) {
  const held = goods.map(() => 0n);
  for (const bundle of bundles) {
    for (const [j, count] of bundle) held[j] += count;
  }
  return held;
}

/** u_i(x_i) for each agent.
 * @param {Instance} instance @param {Bundle[]} bundles */
export function utilitiesOf({ values, caps }, bundles) {
  return bundles.map((bundle, i) => {
    const total = sum([...bundle].map(([j, count]) => valueOfCopies(values[i][j], count)));
    return capped(total, caps[i]);
  });
}

/** @param {Instance} instance @param {Bundle[]} bundles */
export function ruleSupply({ goods, copies }, bundles) {
  for (const [j, held] of heldCopies(goods, bundles).entries()) {
    if (held > copies[j]) {
      throw new Broken("allocation.supply", `more copies of ${quoted(goods[j])} are handed out than its ${copies[j]}`);
    }
  }
}

/** @param {Instance} instance @param {Bundle[]} bundles */
export function ruleWaste({ agents, goods, copies, values }, bundles) {
  for (const [j, held] of heldCopies(goods, bundles).entries()) {
    if (held === copies[j]) continue;
    const i = bundles.findIndex((bundle, i) => valueOfCopy(values[i][j], (bundle.get(j) ?? 0n) + 1n) > 0n);
    if (i >= 0) {
      throw new Broken("allocation.waste", `a copy of ${quoted(goods[j])} is left, and ${quoted(agents[i])} values it`);
    }
  }
}

/** @param {Instance} instance @param {Bundle[]} bundles */
export function ruleLimit(instance, bundles) {
  for (const [position, limit] of instance.limits.entries()) {
    progress("allocation", position, instance.limits.length);
    const { per, atLeast, atMost } = limit;
    for (const count of countsOf(limit)) {
      const amount = amountOf(count, bundles);
      if (amount >= (atLeast ?? 0n) && (atMost === null || amount <= atMost)) continue;
      const [agent, good] = [quoted(instance.agents[count.agents[0]]), quoted(instance.goods[count.goods[0]])];
      const whose = { agent: `for ${agent}`, good: `for ${good}`, pair: `for ${agent} and ${good}`, total: "in all" };
      const allowed = amount < (atLeast ?? 0n) ? `at least ${atLeast}` : `at most ${atMost}`;
      const title = limitTitle(instance.limits, position);
      throw new Broken("allocation.limit", `${title} counts ${amount} ${whose[per]}, which must be ${allowed}`);
    }
  }
}

/** @param {Count} count @param {Bundle[]} bundles */
function amountOf({ agents, goods, sizes }, bundles) {
  let amount = 0n;
  for (const i of agents) {
    for (let at = 0; at < goods.length; at++) {
      const held = bundles[i].get(goods[at]);
      if (held !== undefined) amount += sizes[at] * held;
    }
  }
  return amount;
}
