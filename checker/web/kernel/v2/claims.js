// The three claims that a proof can make (V2 §7).

import { capped, max } from "../arithmetic.js";
import { Broken, quoted } from "../failures.js";
import { leafValues } from "./bound.js";
import { Logarithms } from "./logarithm.js";

/** @import { Score } from "./bound.js" */
/** @import { Proof } from "./certificate.js" */
/** @import { Problem } from "./problem.js" */
/** @typedef {{ B: bigint, U: bigint }} Excess  That of a leaf of `welfare`, with its unit */

/** @param {Problem} problem @param {Proof | null} proof */
export function ruleInfeasiblePair({ agents }, proof) {
  const hasEmptyPair = agents.some(({ least, most }) => least.some((fewest, j) => fewest > most[j]));
  if (hasEmptyPair && proof !== null) {
    throw new Broken("infeasible.pair", "the limits on one agent and one good conflict, so there must be no proof");
  }
  if (!hasEmptyPair && proof === null) {
    throw new Broken("infeasible.pair", "there is no proof, and no limits on one agent and one good conflict");
  }
}

/** @param {Problem} problem @param {Proof} proof */
export function ruleInfeasibleBound(problem, proof) {
  for (const { leaf, value } of leafValues(problem, proof, () => 0n)) {
    if (value >= 0n)
      throw new Broken("infeasible.bound", `${leaf.where} does not rule out every allocation in its case`);
  }
}

/** For a file without `served`.
 * @param {Problem} problem @param {bigint[]} utilities */
export function ruleServedMissing({ instance, agents }, utilities) {
  const i = agents.findIndex(({ H }, i) => H > 0n && utilities[i] === 0n);
  if (i >= 0) {
    throw new Broken("served.missing", `${quoted(instance.agents[i])} gets nothing of value, and no proof says why`);
  }
}

/** @param {Problem} problem @param {Proof} proof @param {bigint} W */
export function ruleServedBound(problem, proof, W) {
  /** @type {Score} */
  const F = ({ unit }, { w }, T) => (T > 0n ? unit * w : 0n);
  for (const { leaf, value } of leafValues(problem, proof, F)) {
    if (value >= leaf.unit * (W + 1n)) {
      throw new Broken("served.bound", `${leaf.where} does not rule out that more can be served`);
    }
  }
}

/** The excess of each leaf of `welfare`.
 * @param {Problem} problem @param {Proof} proof @param {bigint[]} r @param {bigint} W @returns {Excess[]} */
export function welfareExcesses(problem, proof, r, W) {
  /** @type {Map<bigint, Logarithms>} */
  const byUnit = new Map();
  /** @type {Score} */
  const F = ({ unit, bonus }, { i, w, cap }, T) => {
    const logarithms = byUnit.get(unit) ?? new Logarithms(unit);
    byUnit.set(unit, logarithms);
    return w * logarithms.ofRatio(max(1n, capped(T, cap)), r[i]) + (T > 0n ? w * bonus : 0n);
  };
  return Array.from(leafValues(problem, proof, F), ({ leaf, value }) => ({ B: value - leaf.bonus * W, U: leaf.unit }));
}
