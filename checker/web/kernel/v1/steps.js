// The limits of V1 §10 that count work.

import { tally } from "../arithmetic.js";
import { arrayEntries } from "../cells.js";
import { copiesIn } from "../envy.js";
import { LIMIT, within } from "../failures.js";

/** @import { Holdings } from "../envy.js" */
/** @import { Instance } from "../instance.js" */

/** The steps of one certificate. */
export class Steps {
  taken = 0;

  /** Counts s multiplications of an a-bit by a b-bit number, before they are done.
   * @param {number} s @param {number} a @param {number} b */
  charge(s, a = 0, b = 0) {
    this.taken += s * (1 + Math.floor((a * b) / 200_000));
    within(this.taken, LIMIT.STEPS, "the number of steps");
  }
}

/** @param {Instance} instance @param {Holdings} holdings */
export function checkEnvyLookups({ agents, values }, { lots, byWeight }) {
  const [N, entries] = [agents.length, tally(values.map(arrayEntries))];
  const bundles = [...byWeight.values()].flat().filter((bundle) => copiesIn(bundle, lots) >= 2n);
  const counts = lots.map((lot) => Number(lot.count)).filter((count) => count >= 2);
  const forBundles = tally(bundles.map((bundle) => N * (20 + bundle.length)));
  const forLots = tally(counts.map((count) => 50 * N + Math.min(N * count, entries)));
  within(forBundles + forLots, LIMIT.ENVY_LOOKUPS, "the number of look-ups for envy");
}
