// The prices that support the allocation (V1 §6). Agents and goods are those of the main part.

import { heldCopies } from "../allocation.js";
import { isAbove, max, upTo } from "../arithmetic.js";
import { bestCopy, runs, valueOfCopy } from "../cells.js";
import { Broken, quoted } from "../failures.js";
import { progress } from "../progress.js";
import { addTerm, Powers, scaled } from "./powers.js";

/** @import { Fraction } from "../arithmetic.js" */
/** @import { MainPart } from "./main-part.js" */
/** @import { PowerSum } from "./powers.js" */
/** @import { Steps } from "./steps.js" */
/** @typedef {{ powers: Powers, p: (number | null)[], alpha: number[] }} Market  With the exponents of p_j and α_i */

/** @param {MainPart} main @param {NonNullable<MainPart["prices"]>} prices @param {Steps} steps */
export function rulesPrices(main, { epsilon, gamma, goods, agents }, steps) {
  ruleEpsilon(epsilon);
  ruleGamma(gamma, epsilon);
  const r = { top: epsilon.bottom + epsilon.top, bottom: epsilon.bottom };
  const powers = new Powers(r, largestNumber(main), steps);
  const market = { powers, p: goods.map((e) => (e === null ? null : Number(e))), alpha: agents.map(Number) };
  ruleNext(main, market);
  ruleLast(main, market);
  ruleUnsold(main, market);
  ruleEnvy(main, market, gamma);
}

/** The largest value or cap.
 * @param {MainPart} main */
function largestNumber({ clipped, caps }) {
  return clipped.map((cells, i) => caps[i] ?? bestCopy(cells)).reduce(max, 1n);
}

/** @param {Fraction} epsilon */
function ruleEpsilon(epsilon) {
  if (isAbove({ top: 1n, bottom: 1000n }, epsilon) || isAbove(epsilon, { top: 1n, bottom: 4n })) {
    throw new Broken("prices.epsilon", "epsilon must be from 1/1000 to 1/4");
  }
}

/** @param {Fraction} gamma @param {Fraction} epsilon */
function ruleGamma(gamma, epsilon) {
  if (isAbove(gamma, { top: 4n * epsilon.top, bottom: epsilon.bottom })) {
    throw new Broken("prices.gamma", "gamma must be at most 4 times epsilon");
  }
}

/** @param {MainPart} main @param {Market} market */
function ruleNext({ agents, goods, copies, clipped, bundles }, { powers, p, alpha }) {
  for (const [i, cells] of clipped.entries()) {
    progress("prices", i, agents.length);
    const j = p.findIndex((price, j) => {
      const held = bundles[i].get(j) ?? 0n;
      const next = held < copies[j] ? valueOfCopy(cells[j], held + 1n) : 0n;
      return next > 0n && (price === null || !powers.roundsToAtMost(next, alpha[i] + price));
    });
    if (j >= 0) {
      throw new Broken(
        "prices.next",
        `one more ${quoted(goods[j])} is worth more to ${quoted(agents[i])} than it costs`,
      );
    }
  }
}

/** @param {MainPart} main @param {Market} market */
function ruleLast({ agents, goods, clipped, bundles }, { powers, p, alpha }) {
  for (const [i, bundle] of bundles.entries()) {
    for (const [j, held] of bundle) {
      const [price, last] = [p[j], valueOfCopy(clipped[i][j], held)];
      if (price === null || (last > 0n && alpha[i] + price <= powers.exponentOf(last))) continue;
      throw new Broken(
        "prices.last",
        `the last ${quoted(goods[j])} is worth less to ${quoted(agents[i])} than it costs`,
      );
    }
  }
}

/** @param {MainPart} main @param {Market} market */
function ruleUnsold({ goods, copies, bundles }, { p }) {
  const j = heldCopies(goods, bundles).findIndex((held, j) => held < copies[j] && p[j] !== null);
  if (j >= 0) throw new Broken("prices.unsold", `${quoted(goods[j])} has a price, but is not sold out`);
}

/** It is enough to compare the largest left side with the smallest right side. Both are times γ's denominator.
 * @param {MainPart} main @param {Market} market @param {Fraction} gamma */
function ruleEnvy(main, { powers, alpha }, gamma) {
  const everyone = upTo(main.agents.length);
  const rounded = everyone.map((i) => roundedValue(main, powers, i));
  const uncapped = everyone.filter((i) => {
    const cap = main.caps[i];
    return cap === null || powers.isAbove(new Map([[powers.exponentOf(cap), 1n]]), rounded[i].whole);
  });
  if (uncapped.length === 0) return;
  const left = rounded.map(({ lessOne }, k) => scaled(lessOne, gamma.bottom, -alpha[k]));
  const right = rounded.map(({ whole }, i) => scaled(whole, gamma.bottom + gamma.top, -alpha[i]));
  const k = everyone.reduce((a, b) => (powers.isAbove(left[b], left[a]) ? b : a));
  const i = uncapped.reduce((a, b) => (powers.isAbove(right[a], right[b]) ? b : a));
  if (powers.isAbove(left[k], right[i])) {
    const [rich, poor] = [quoted(main.agents[k]), quoted(main.agents[i])];
    throw new Broken("prices.envy", `even less one copy, ${rich} spends too much more than ${poor}`);
  }
}

/** V_i, and V_i − D_i.
 * @param {MainPart} main @param {Powers} powers @param {number} i */
function roundedValue({ clipped, bundles }, powers, i) {
  /** @type {PowerSum} */
  const whole = new Map();
  let bestLast = 0n;
  for (const [j, held] of bundles[i]) {
    for (const { value, count } of runs(clipped[i][j], 0n, held)) addTerm(whole, powers.exponentOf(value), count);
    bestLast = max(bestLast, valueOfCopy(clipped[i][j], held));
  }
  const lessOne = new Map(whole);
  if (bestLast > 0n) addTerm(lessOne, powers.exponentOf(bestLast), -1n);
  return { whole, lessOne };
}
