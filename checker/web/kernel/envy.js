// Envy up to one copy (V2 §8). On a plain instance this is the factor of V1 §9.

import { capped, divideUp, largestFirst, MILLION, min, sum } from "./arithmetic.js";
import { bestCopy, runs, valueOfCopies, valueOfCopy } from "./cells.js";
import { LIMIT, PastLimit } from "./failures.js";
import { hasBase, hasLosses } from "./instance.js";
import { limitsByAgent } from "./limits.js";
import { progress } from "./progress.js";
import { topOf } from "./reach.js";

/** @import { Bundle } from "./allocation.js" */
/** @import { Instance } from "./instance.js" */
/** @import { Limit } from "./limits.js" */
/** @import { Meter } from "./meter.js" */

/** @typedef {{ weight: bigint, size: bigint, goods: number[], counts: bigint[] }} Share  A bundle and its holder's weight */

const GOODS_FOR_A_UNIT = 10; // of work, in the test that passes most shares over

/** `ef1_factor` in millionths, or null.
 * @param {Instance} instance @param {Bundle[]} bundles @param {bigint[]} utilities @param {Meter} meter */
export function envyFactor(instance, bundles, utilities, meter) {
  if (hasLosses(instance) || hasBase(instance)) return null;
  try {
    const f = leastFactor(instance, sharesOf(instance, bundles), utilities, meter);
    return f === null || f.top > BigInt(LIMIT.RATIO) * f.bottom ? null : divideUp(f.top * MILLION, f.bottom);
  } catch (error) {
    if (error instanceof PastLimit) return null;
    throw error;
  }
}

/** The distinct shares of two copies or more, with the largest first. The others leave nothing to envy.
 * @param {Instance} instance @param {Bundle[]} bundles @returns {Share[]} */
function sharesOf({ weights }, bundles) {
  const shares = bundles.map((bundle, k) => ({
    weight: weights[k],
    size: sum(bundle.values()),
    goods: [...bundle.keys()],
    counts: [...bundle.values()],
  }));
  const distinct = new Map(shares.map((share) => [`${share.weight}: ${share.counts} of ${share.goods}`, share]));
  return [...distinct.values()].filter(({ size }) => size > 1n).sort((a, b) => largestFirst(a.size, b.size));
}

/** The least f ≥ 1 with min(c_i, R_ik) / w_k ≤ f u_i / w_i for all i and k, or null if there is none.
 * @param {Instance} instance @param {Share[]} shares @param {bigint[]} utilities @param {Meter} meter */
function leastFactor(instance, shares, utilities, meter) {
  let f = { top: 1n, bottom: 1n };
  if (shares.length === 0) return f;
  const lightest = shares.map(({ weight }) => weight).reduce(min);
  for (const [i, limits] of limitsByAgent(instance).entries()) {
    progress("envy", i, utilities.length);
    const [u, w, cap] = [utilities[i], instance.weights[i], instance.caps[i]];
    const harmless = (f.top * u * lightest) / (f.bottom * w); // no R_ik up to this raises f
    if (cap !== null && cap <= harmless) continue;
    const eyes = new Eyes(instance, i, limits, meter);
    for (const share of eyes.suspects(shares, harmless)) {
      const R = capped(eyes.remainder(share), cap);
      if (R <= harmless || R * w * f.bottom <= f.top * u * share.weight) continue;
      if (u === 0n) return null;
      f = { top: R * w, bottom: u * share.weight };
    }
  }
  return f;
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

/** What shares are worth to one agent. */
class Eyes {
  /** @param {Instance} instance @param {number} i @param {Limit[]} limits @param {Meter} meter */
  constructor(instance, i, limits, meter) {
    this.top = topOf(instance, limits);
    this.cells = instance.values[i].map((cell, j) => (this.top[j] > 0n ? cell : 0n));
    this.load = loadOf(instance, limits);
    this.meter = meter;
  }

  /** Among them are all shares whose R_ik is above `harmless`. R_ik has fewer terms than the share has copies, and one
   * of them must be dear: above `harmless` divided by their number. A share's only dear copy is struck out.
   * @param {Share[]} shares @param {bigint} harmless */
  suspects(shares, harmless) {
    const terms = capped(shares[0].size - 1n, this.load);
    const best = bestCopy(this.cells);
    if (terms * best <= harmless) return [];
    const [cheap, small] = [harmless / terms, harmless / best + 1n];
    const isDear = this.cells.map((cell) => valueOfCopy(cell, 1n) > cheap);
    const suspects = [];
    let looks = 0;
    for (const share of shares) {
      if (share.size <= small) break;
      const { goods, counts } = share;
      let dear = 0;
      for (let at = 0; at < goods.length && dear < 2; at++) if (isDear[goods[at]]) dear += counts[at] > 1n ? 2 : 1;
      if (dear > 1) suspects.push(share);
      looks += 2 + goods.length;
    }
    this.meter.spend(Math.ceil(looks / GOODS_FOR_A_UNIT));
    return suspects;
  }

  /** R_ik.
   * @param {Share} share */
  remainder(share) {
    const { goods, counts, size } = share;
    let [total, struck, struckAt, entries] = [0n, 0n, 0, 0];
    for (let at = 0; at < goods.length; at++) {
      const [cell, top] = [this.cells[goods[at]], this.top[goods[at]]];
      if (cell === 0n) continue;
      if (typeof cell !== "bigint") entries += Math.min(cell.length, Number(counts[at]));
      total += valueOfCopies(cell, min(counts[at], top));
      const last = counts[at] <= top ? valueOfCopy(cell, counts[at]) : 0n;
      if (last > struck) [struck, struckAt] = [last, at];
    }
    this.meter.spend(5 + 2 * goods.length + entries);
    if (this.load === null || size - 1n <= this.load) return total - struck;
    this.meter.spend(20 + 8 * (goods.length + entries));
    return this.bestOf(share, struck > 0n ? struckAt : null, this.load);
  }

  /** The sum of the `load` best copies of a share, without the last copy of one of its goods.
   * @param {Share} share @param {number | null} struckAt  Null if that copy is worthless @param {bigint} load */
  bestOf({ goods, counts }, struckAt, load) {
    const remaining = goods.flatMap((j, at) =>
      runs(this.cells[j], 0n, min(at === struckAt ? counts[at] - 1n : counts[at], this.top[j])),
    );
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
