// The allocation and its rules (V1 §4, V2 §5).

import { capped, sum } from "./arithmetic.js";
import { valueOfCopies, valueOfCopy } from "./cells.js";
import { Broken, quoted } from "./failures.js";
import { limitTitle, miss } from "./limits.js";
import { progress } from "./progress.js";
import { integer, mapOf, natural } from "./shapes.js";

/** @import { Instance } from "./instance.js" */
/** @import { Limit } from "./limits.js" */
/** @import { Reader } from "./shapes.js" */
/** @typedef {Map<number, bigint>} Bundle  The x_ij of one agent that are not 0, in the order of the goods */
/** @typedef {{ i: number | null, j: number | null, count: bigint, by: bigint }} Miss  Null stands for all together. */

/** @param {Instance} instance @returns {Reader<Bundle[]>} */
export function allocationIn({ agents, agentNamed, goodNamed, payments }) {
  const counts = mapOf(goodNamed, (value, where, j) => (j === payments?.good ? integer : natural)(value, where));
  return (value, where) => {
    const stated = mapOf(agentNamed, counts)(value, where);
    return agents.map((_, i) => {
      const held = [...(stated.get(i) ?? [])].filter(([, count]) => count !== 0n);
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

/** u_i(x_i) for each agent. It is negative exactly if the total is.
 * @param {Instance} instance @param {Bundle[]} bundles */
export function utilitiesOf({ values, caps, base }, bundles) {
  return bundles.map((bundle, i) => {
    const total = base[i] + sum([...bundle].map(([j, count]) => valueOfCopies(values[i][j], count)));
    return capped(total, caps[i]);
  });
}

/** @param {Instance} instance @param {Bundle[]} bundles */
export function rulePayment({ agents, payments }, bundles) {
  if (payments === null) return;
  const i = bundles.findIndex((bundle, i) => (bundle.get(payments.good) ?? 0n) < -payments.atMost[i]);
  if (i >= 0) throw new Broken("allocation.payment", `${quoted(agents[i])} pays more than ${payments.atMost[i]}`);
}

/** @param {Instance} instance @param {Bundle[]} bundles */
export function ruleSupply({ goods, copies }, bundles) {
  for (const [j, held] of heldCopies(goods, bundles).entries()) {
    if (held < 0n) throw new Broken("allocation.supply", `more of ${quoted(goods[j])} is paid than is received`);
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
export function ruleLimit({ agents, goods, limits }, bundles) {
  for (const [position, limit] of limits.entries()) {
    progress("allocation", position, limits.length);
    if (limit.soft !== null) continue;
    for (const { i, j, count } of missesOf(limit, bundles)) {
      const names = [...(i === null ? [] : [agents[i]]), ...(j === null ? [] : [goods[j]])];
      const whose = names.length > 0 ? `for ${names.map(quoted).join(" and ")}` : "in all";
      const bound = count < (limit.atLeast ?? count) ? `at least ${limit.atLeast}` : `at most ${limit.atMost}`;
      const allowed = limit.orNone ? `0 or ${bound}` : bound;
      const title = limitTitle(limits, position);
      throw new Broken("allocation.limit", `${title} counts ${count} ${whose}, which must be ${allowed}`);
    }
  }
}

/** @param {Instance} instance @param {bigint[]} utilities */
export function ruleTotal({ agents }, utilities) {
  const i = utilities.findIndex((utility) => utility < 0n);
  if (i >= 0) throw new Broken("allocation.total", `the total of ${quoted(agents[i])} is negative`);
}

/** Q(x).
 * @param {Instance} instance @param {Bundle[]} bundles */
export function breachesOf({ limits }, bundles) {
  let Q = 0n;
  for (const limit of limits) {
    if (limit.soft !== null) for (const { by } of missesOf(limit, bundles)) Q += limit.soft * by;
  }
  return Q;
}

/** The counts of a limit that miss, in order.
 * @param {Limit} limit @param {Bundle[]} bundles @returns {Generator<Miss>} */
export function* missesOf(limit, bundles) {
  const { per, agents, goods, sizes } = limit;
  const [isPerAgent, isPerGood] = [per === "agent" || per === "pair", per === "good" || per === "pair"];
  for (const group of isPerAgent ? agents.map((i) => [i]) : [agents]) {
    let count = 0n;
    const i = isPerAgent ? group[0] : null;
    for (let at = 0; at < goods.length; at++) {
      for (const k of group) count += sizes[at] * (bundles[k].get(goods[at]) ?? 0n);
      if (!isPerGood) continue;
      if (miss(limit, count) > 0n) yield { i, j: goods[at], count, by: miss(limit, count) };
      count = 0n;
    }
    if (!isPerGood && miss(limit, count) > 0n) yield { i, j: null, count, by: miss(limit, count) };
  }
}
