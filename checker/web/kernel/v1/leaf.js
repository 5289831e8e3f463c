// The value of a leaf (V1 §8, "Computing a leaf").

import { bits, divideUp, product } from "../arithmetic.js";
import { bestBundle, choicesOf } from "./best-bundle.js";

/** @import { Case, Choices } from "./best-bundle.js" */
/** @import { Leaf } from "./certificate.js" */
/** @import { MainPart } from "./main-part.js" */
/** @import { Steps } from "./steps.js" */

/** An integer that is at least the leaf's value rounded down, and is above P only if that is.
 * @param {MainPart} main @param {Leaf} leaf @param {Case} here @param {bigint} P @param {Steps} steps */
export function leafBound(main, leaf, here, P, steps) {
  const one = 1n << BigInt(bits(P) + 64);
  const allCopies = roundedCostOfAll(leaf, here, one, steps);
  const choices = main.agents.map((_, i) => choicesOf(main, leaf, here, i, steps));
  const value = timesMaxima(allCopies, choices, one, steps);
  const excess = value - (P + 1n) * one;
  return excess >= 0n && excess < one >> 30n ? exactValue(leaf, here, choices, steps) : value / one;
}

/** Π ρ_j^f_j in fixed point, rounded up.
 * @param {Leaf} leaf @param {Case} here @param {bigint} one @param {Steps} steps */
function roundedCostOfAll({ unit, prices }, { free }, one, steps) {
  let cost = one;
  for (const [j, price] of prices.entries()) {
    if (price === unit) continue;
    const length = bits(price) + 64;
    for (let copy = 0n; copy < free[j]; copy++) {
      steps.charge(1, bits(cost), length);
      cost = divideUp(cost * price, unit);
    }
  }
  return cost;
}

/** Multiplies by every agent's maximum, rounding up. Those below 1 come last, so that no error is magnified.
 * @param {bigint} start @param {Choices[]} choices @param {bigint} one @param {Steps} steps */
function timesMaxima(start, choices, one, steps) {
  const maxima = choices.map((each) => bestBundle(each, one, steps));
  const atLeastOne = maxima.filter(({ utility, cost }) => utility * one >= cost);
  const belowOne = maxima.filter(({ utility, cost }) => utility * one < cost);
  let value = start;
  for (const { utility, cost } of [...atLeastOne, ...belowOne]) {
    steps.charge(2, bits(value), bits(cost));
    value = divideUp(value * utility * one, cost);
  }
  return value;
}

/** The value with no rounding but the last, downwards.
 * @param {Leaf} leaf @param {Case} here @param {Choices[]} choices @param {Steps} steps */
function exactValue({ unit, prices }, { free }, choices, steps) {
  const above = prices.flatMap((price, j) => (price === unit ? [] : Array(Number(free[j])).fill(price)));
  const below = above.map(() => unit);
  const what = "a leaf that is computed without rounding";
  for (const each of choices) {
    // If 1 is the unit to the power of the number of copies on offer, no cost needs rounding.
    const units = each.offers.flatMap(({ count }) => Array(Number(count)).fill(unit));
    const { utility, cost, copies } = bestBundle(each, product(units, what), steps);
    above.push(utility, unit ** copies);
    below.push(cost / unit ** (BigInt(units.length) - copies));
  }
  const [top, bottom] = [product(above, what), product(below, what)];
  steps.charge(2, bits(top), bits(bottom));
  return top / bottom;
}
