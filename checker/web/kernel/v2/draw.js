// The public draw (V2 §5).

import { Broken, quoted } from "../failures.js";
import { sha256 } from "../sha256.js";
import { kindsOf } from "./alike.js";

/** @import { Instance } from "../instance.js" */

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
