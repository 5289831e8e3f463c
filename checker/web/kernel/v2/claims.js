// The claims that a proof can make (V2 §7).

import { capped, max } from "../arithmetic.js";
import { Broken, quoted } from "../failures.js";
import { leafValues } from "./bound.js";

/** @import { Bundle } from "../allocation.js" */
/** @import { Score } from "./bound.js" */
/** @import { Costs } from "./draw.js" */
/** @import { Proof } from "./trees.js" */
/** @import { Problem } from "./problem.js" */
/** @typedef {{ W: bigint, Q: bigint, r: bigint[], bundles: Bundle[] }} Claimed  The allocation x */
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

/** For a file without `breaches`.
 * @param {Claimed} x */
export function ruleBreachesMissing({ Q }) {
  if (Q > 0n) throw new Broken("breaches.missing", "a soft limit is broken, and no proof says why");
}

/** @param {Problem} problem @param {Proof} proof @param {Claimed} x */
export function ruleBreachesBound(problem, proof, x) {
  /** @type {Score} */
  const F = ({ bonus }, { w }, T) => (T > 0n ? w * bonus : 0n);
  for (const { leaf, B } of excesses(problem, proof, F, x, null)) {
    if (B >= leaf.unit) throw new Broken("breaches.bound", `${leaf.where} does not rule out fewer breaches`);
  }
}

/** @param {Problem} problem @param {Proof} proof @param {Claimed} x @returns {Excess[]} */
export function welfareExcesses(problem, proof, x) {
  return Array.from(excesses(problem, proof, welfareScore(problem, x), x, null), ({ leaf, B }) => ({
    B,
    U: leaf.unit,
  }));
}

/** @param {Problem} problem @param {Proof} proof @param {Claimed} x @param {Costs} costs */
export function ruleDrawBound(problem, proof, x, costs) {
  for (const { leaf, B } of excesses(problem, proof, welfareScore(problem, x), x, costs)) {
    if (B >= leaf.toll) throw new Broken("draw.bound", `${leaf.where} does not rule out that the seed picks another`);
  }
}

/** @param {Problem} problem @param {Claimed} x @returns {Score} */
function welfareScore(problem, { r }) {
  return ({ unit, bonus }, { i, w, cap }, T) =>
    w * problem.logarithmsIn(unit).ofRatio(max(1n, capped(T, cap)), r[i]) + (T > 0n ? w * bonus : 0n);
}

/** Each leaf with its excess B.
 * @param {Problem} problem @param {Proof} proof @param {Score} F @param {Claimed} x @param {Costs | null} costs */
function* excesses(problem, proof, F, { W, Q, bundles }, costs) {
  const C = costs?.ofAllocation(bundles) ?? 0n;
  for (const { leaf, value } of leafValues(problem, proof, F, costs)) {
    yield { leaf, B: value - leaf.bonus * W + leaf.fine * Q + leaf.toll * C };
  }
}
