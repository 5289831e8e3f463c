// One agent's largest utility per cost in a leaf (V1 §8, "Computing a leaf").

import { bits, capped, largestFirst, max, min, sum } from "../arithmetic.js";
import { runs, valueOfCopies } from "../cells.js";

/** @import { Leaf } from "./certificate.js" */
/** @import { MainPart } from "./main-part.js" */
/** @import { Steps } from "./steps.js" */

/** @typedef {{ lo: bigint[][], hi: bigint[][], free: bigint[] }} Case */
/** @typedef {{ value: bigint, count: bigint, price: bigint }} Offer  Equal copies that the agent may add to lo_i */
/** @typedef {{ start: bigint, cap: bigint, unit: bigint, offers: Offer[], length: number }} Choices */
/** @typedef {{ cost: bigint, utility: bigint, copies: bigint }} Pair  With the number of offered copies in it */

/** @param {Case} here @param {number} i @param {number} j */
export function topOf({ lo, hi, free }, i, j) {
  return min(hi[i][j], lo[i][j] + free[j]);
}

/** The agent starts from lo_i and all copies of price 1, which never lower the quotient.
 * @param {MainPart} main @param {Leaf} leaf @param {Case} here @param {number} i @param {Steps} steps
 * @returns {Choices} */
export function choicesOf({ clipped, caps }, { unit, prices }, here, i, steps) {
  let costless = 0n;
  const offers = [];
  for (const [j, cell] of clipped[i].entries()) {
    const [price, lo, top] = [prices[j], here.lo[i][j], topOf(here, i, j)];
    costless += valueOfCopies(cell, price === unit ? top : lo);
    if (price > unit) for (const { value, count } of runs(cell, lo, top)) offers.push({ value, count, price });
  }
  const cap = caps[i] ?? costless + sum(offers.map(({ value, count }) => value * count));
  const length = bits(offers.map(({ price }) => price).reduce(max, 0n)) + bits(cap) + 64;
  steps.charge(offers.length, length, 400);
  const start = capped(costless, cap);
  return { start, cap, unit, length, offers: notTooDear(start, cap, unit, offers) };
}

/** The offers without the copies that are too dear.
 * @param {bigint} start @param {bigint} cap @param {bigint} unit @param {Offer[]} offers */
function notTooDear(start, cap, unit, offers) {
  const thresholds = offers.map(({ value, count, price }) => ({
    theta: min((value * unit) / (price - unit), (cap * unit) / price),
    worth: value * count,
  }));
  let [L, prefix] = [start, start];
  for (const { theta, worth } of thresholds.sort((a, b) => largestFirst(a.theta, b.theta))) {
    prefix += worth;
    L = max(L, min(theta, prefix));
  }
  return offers.filter(({ value, price }) => (L - value) * price < L * unit);
}

/** The pair with the largest quotient. Costs are in fixed point, rounded down, so the quotient is never too small.
 * @param {Choices} choices @param {bigint} one @param {Steps} steps */
export function bestBundle({ start, cap, unit, offers, length }, one, steps) {
  let pairs = [{ cost: one, utility: start, copies: 0n }];
  for (const { value, count, price } of offers) {
    for (let copy = 0n; copy < count; copy++) {
      steps.charge(pairs.length + 2, bits(pairs[pairs.length - 1].cost), length);
      const grown = pairs.map(({ cost, utility, copies }) => ({
        cost: (cost * price) / unit,
        utility: min(utility + value, cap),
        copies: copies + 1n,
      }));
      const merged = undominated(pairs, grown);
      if (merged.every((pair, at) => pair === pairs[at])) break; // an equal copy would change nothing either
      pairs = merged;
    }
  }
  return pairs[pairs.length - 1];
}

/** Merges two lists by rising cost, and keeps a pair only if its quotient is above those of all before it.
 * @param {Pair[]} old @param {Pair[]} grown */
function undominated(old, grown) {
  /** @type {Pair[]} */
  const kept = [];
  for (let [a, b] = [0, 0]; a < old.length || b < grown.length; ) {
    const isOldNext = b === grown.length || (a < old.length && old[a].cost <= grown[b].cost);
    const pair = isOldNext ? old[a++] : grown[b++];
    const best = kept.at(-1);
    if (best !== undefined && pair.utility * best.cost <= best.utility * pair.cost) continue;
    if (best?.cost === pair.cost) kept.pop();
    kept.push(pair);
  }
  return kept;
}
