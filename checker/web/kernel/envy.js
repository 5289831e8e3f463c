// Envy up to one copy (V2 §8). On a plain instance this is the factor of V1 §9.

import { capped, divideUp, largestFirst, MILLION, max, min, sum } from "./arithmetic.js";
import { bestCopy, runs, valueOfCopies, valueOfCopy } from "./cells.js";
import { LIMIT } from "./failures.js";
import { limitsByAgent } from "./limits.js";
import { progress } from "./progress.js";
import { topOf } from "./reach.js";

/** @import { Bundle } from "./allocation.js" */
/** @import { Cell } from "./cells.js" */
/** @import { Instance } from "./instance.js" */
/** @import { Limit } from "./limits.js" */

/** @typedef {{ good: number, count: bigint }} Lot  All the copies of one good in a bundle */
/** @typedef {{ lots: Lot[], byWeight: Map<bigint, number[][]> }} Holdings  A bundle lists positions in `lots`. */

/** The distinct pairs of a weight and a non-empty bundle, and the distinct lots in them.
 * @param {Instance} instance @param {Bundle[]} bundles @returns {Holdings} */
export function holdingsOf({ weights }, bundles) {
  /** @type {Holdings} */
  const { lots, byWeight } = { lots: [], byWeight: new Map(weights.map((weight) => [weight, []])) };
  const [lotPositions, seen] = [new Map(), new Set()];
  for (const [k, bundle] of bundles.entries()) {
    const positions = [...bundle].map(([good, count]) => {
      const key = `${count} of ${good}`;
      if (!lotPositions.has(key)) lotPositions.set(key, lots.push({ good, count }) - 1);
      return lotPositions.get(key);
    });
    const key = `${weights[k]}: ${positions}`;
    if (bundle.size > 0 && !seen.has(key)) byWeight.get(weights[k])?.push(positions);
    seen.add(key);
  }
  return { lots, byWeight };
}

/** @param {number[]} bundle @param {Lot[]} lots */
export function copiesIn(bundle, lots) {
  return sum(bundle.map((lot) => lots[lot].count));
}

/** `ef1_factor` in millionths, or null if there is none, or it is above `RATIO`.
 * @param {Instance} instance @param {bigint[]} utilities @param {Holdings} holdings */
export function envyFactor(instance, utilities, { lots, byWeight }) {
  const { weights, caps } = instance;
  const mostCopies = [...byWeight.values()]
    .flat()
    .map((bundle) => copiesIn(bundle, lots))
    .reduce(max, 1n);
  let factor = { top: 1n, bottom: 1n };
  for (const [i, limits] of limitsByAgent(instance).entries()) {
    progress("envy", i, utilities.length);
    const eyes = new Eyes(instance.values[i], topOf(instance, limits), loadOf(instance, limits), lots, mostCopies);
    for (const [weight, bundles] of byWeight) {
      const harmless = (factor.top * utilities[i] * weight) / (factor.bottom * weights[i]);
      const R = capped(eyes.largestRemainder(bundles, harmless), caps[i]);
      if (R <= harmless) continue;
      if (utilities[i] === 0n) return null;
      factor = { top: R * weights[i], bottom: utilities[i] * weight };
    }
  }
  return factor.top > BigInt(LIMIT.RATIO) * factor.bottom ? null : divideUp(factor.top * MILLION, factor.bottom);
}

/** load_i, with null for ∞.
 * @param {Instance} instance @param {Limit[]} limits  Those that include the agent */
function loadOf(instance, limits) {
  /** @type {bigint | null} */
  let load = null;
  for (const { per, goods, atMost, soft } of limits) {
    const isLoad = per === "agent" && soft === null && goods.length === instance.goods.length;
    if (isLoad && atMost !== null) load = capped(atMost, load);
  }
  return load;
}

/** What bundles are worth to one agent. */
class Eyes {
  /** @param {Cell[]} cells @param {bigint[]} tops @param {bigint | null} load @param {Lot[]} lots
   * @param {bigint} mostCopies  In any bundle */
  constructor(cells, tops, load, lots, mostCopies) {
    this.cells = cells;
    this.tops = tops;
    this.load = load;
    this.lots = lots;
    /** What each lot and its last copy are worth, or null if nothing. */
    this.worths = lots.map(({ good, count }) => {
      const whole = cells[good] === 0n ? 0n : valueOfCopies(cells[good], min(count, tops[good]));
      return whole === 0n ? null : { whole, last: count <= tops[good] ? valueOfCopy(cells[good], count) : 0n };
    });
    /** No R_ik is larger. */
    this.ceiling = capped(mostCopies - 1n, load) * bestCopy(cells);
  }

  /** The largest of `least` and the R_ik of these bundles.
   * @param {number[][]} bundles @param {bigint} least */
  largestRemainder(bundles, least) {
    if (this.ceiling <= least) return least;
    let largest = least;
    for (const bundle of bundles) {
      let total = 0n;
      for (const lot of bundle) {
        const worth = this.worths[lot];
        if (worth !== null) total += worth.whole;
      }
      if (total > largest) largest = max(largest, this.remainder(bundle, total));
    }
    return largest;
  }

  /** R_ik.
   * @param {number[]} bundle @param {bigint} total  What all its copies are worth */
  remainder(bundle, total) {
    const lastCopies = bundle.map((lot) => this.worths[lot]?.last ?? 0n);
    const struck = lastCopies.reduce(max);
    if (this.load === null || copiesIn(bundle, this.lots) - 1n <= this.load) return total - struck;
    return this.bestOf(bundle, bundle[lastCopies.indexOf(struck)], this.load);
  }

  /** The sum of the `load` best copies of a bundle, without the last copy of one lot.
   * @param {number[]} bundle @param {number} struck @param {bigint} load */
  bestOf(bundle, struck, load) {
    const remaining = bundle.flatMap((lot) => {
      const { good, count } = this.lots[lot];
      return runs(this.cells[good], 0n, min(lot === struck ? count - 1n : count, this.tops[good]));
    });
    remaining.sort((a, b) => largestFirst(a.value, b.value));
    let room = load;
    const taken = remaining.map(({ value, count }) => {
      const copies = min(count, room);
      room -= copies;
      return value * copies;
    });
    return sum(taken);
  }
}
