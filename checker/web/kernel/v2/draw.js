// The public draw (V2 §5).

import { sum } from "../arithmetic.js";
import { Broken, quoted } from "../failures.js";
import { hashOfPair, hashOfText, sha256 } from "../sha256.js";
import { kindsOf } from "./alike.js";

/** @import { Bundle } from "../allocation.js" */
/** @import { Instance } from "../instance.js" */

/** The costs c_ij. Each is hashed when it is first needed. */
export class Costs {
  /** @param {Instance} instance @param {string} seed */
  constructor({ agents, goods }, seed) {
    this.tickets = agents.map((name) => hashOfText(`${seed}\0${name}`));
    this.goods = goods.map(hashOfText);
    /** @type {Map<number, bigint>[]} */
    this.known = agents.map(() => new Map());
  }

  /** @param {number} i @param {number} j */
  ofPair(i, j) {
    const cost = this.known[i].get(j) ?? 1n + BigInt(hashOfPair(this.tickets[i], this.goods[j])[0] >>> 0);
    this.known[i].set(j, cost);
    return cost;
  }

  /** C(x).
   * @param {Bundle[]} bundles */
  ofAllocation(bundles) {
    return sum(bundles.flatMap((bundle, i) => Array.from(bundle, ([j, count]) => this.ofPair(i, j) * count)));
  }
}

/** In the order of their tickets, it is enough to compare each agent with the last one before it who is alike.
 * @param {Instance} instance @param {bigint[]} utilities @param {string} seed */
export function ruleDraw(instance, utilities, seed) {
  const kinds = kindsOf(instance);
  const queue = instance.agents.map((name, k) => ({ k, ticket: sha256(`${seed}\0${name}`) }));
  queue.sort((a, b) => Number(a.ticket > b.ticket) - Number(a.ticket < b.ticket) || a.k - b.k);
  const lastOfKind = new Map();
  for (const { k } of queue) {
    const i = lastOfKind.get(kinds[k]);
    if (i !== undefined && utilities[i] < utilities[k]) {
      const [earlier, later] = [quoted(instance.agents[i]), quoted(instance.agents[k])];
      throw new Broken("draw", `${earlier} is alike to ${later} and has the earlier ticket, but does worse`);
    }
    lastOfKind.set(kinds[k], k);
  }
}
