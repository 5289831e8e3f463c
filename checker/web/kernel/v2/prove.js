// The rules of the general and the infeasible form, and the figures (V2 §8).

import { breachesOf, ruleLimit, rulePayment, ruleSupply, ruleTotal, utilitiesOf } from "../allocation.js";
import { bits, divideUp, max, sum } from "../arithmetic.js";
import { envyFactor } from "../envy.js";
import { leastRatio, ruleOptimal } from "../figures.js";
import { Meter } from "../meter.js";
import {
  ruleBreachesBound,
  ruleBreachesMissing,
  ruleDrawBound,
  ruleInfeasibleBound,
  ruleInfeasiblePair,
  ruleServedBound,
  ruleServedMissing,
  welfareExcesses,
} from "./claims.js";
import { Costs, ruleDraw } from "./draw.js";
import { Logarithms } from "./logarithm.js";
import { problemOf } from "./problem.js";

/** @import { Figures } from "../figures.js" */
/** @import { GeneralForm, InfeasibleForm } from "./certificate.js" */
/** @import { Excess } from "./claims.js" */
/** @import { Problem } from "./problem.js" */

const E = 10n ** 18n;

/** Gives the positions of the limits that conflict.
 * @param {InfeasibleForm} certificate @param {Meter} meter */
export function proveInfeasibleForm({ instance, conflict, proof }, meter) {
  const problem = problemOf({ ...instance, limits: conflict.map((position) => instance.limits[position]) }, meter);
  ruleInfeasiblePair(problem, proof);
  if (proof !== null) ruleInfeasibleBound(problem, proof);
  return conflict;
}

/** @param {GeneralForm} certificate @param {Meter} meter @returns {Figures} */
export function proveGeneralForm(certificate, meter) {
  const { instance, bundles, served, breaches, welfare, draw, seed } = certificate;
  rulePayment(instance, bundles);
  ruleSupply(instance, bundles);
  ruleLimit(instance, bundles);
  const utilities = utilitiesOf(instance, bundles);
  ruleTotal(instance, utilities);
  if (seed !== null && draw === null) ruleDraw(instance, utilities, seed);

  const problem = problemOf(instance, meter);
  const servedAgents = problem.agents.filter(({ i }) => utilities[i] > 0n);
  const W = sum(servedAgents.map(({ w }) => w));
  if (served === null) ruleServedMissing(problem, utilities);
  else ruleServedBound(problem, served, W);
  const x = { W, Q: breachesOf(instance, bundles), r: utilities.map((utility) => max(1n, utility)), bundles };
  if (breaches === null) ruleBreachesMissing(x);
  else ruleBreachesBound(problem, breaches, x);

  const excesses = welfareExcesses(problem, welfare, x);
  if (excesses.every(({ B }) => B < 0n)) throw new Error("the bound is below the allocation's own product");
  const open = excesses.filter(({ B }) => B > 0n); // the others pass whatever P is, and add nothing to the gap
  const optimal = provesOptimum(problem, x.r, open);
  ruleOptimal(certificate.optimal || draw !== null, optimal);
  if (draw !== null && seed !== null) ruleDrawBound(problem, draw, x, new Costs(instance, seed));

  const G = optimal ? 0n : open.map(({ B, U }) => divideUp(B * E, U * max(1n, W))).reduce(max);
  /** @type {Figures["provesRatio"]} */
  const coversGap = ({ top, bottom }) => G <= -new Logarithms(E, new Meter(0)).ofRatio(bottom, top);
  return {
    bundles,
    utilities,
    served: servedAgents.length,
    servedWeight: sum(servedAgents.map(({ i }) => instance.weights[i])),
    breaches: x.Q,
    optimal,
    ratio: leastRatio(coversGap),
    provesRatio: coversGap,
    prices: false,
    envy: envyFactor(instance, bundles, utilities, meter),
    seed,
    draw: draw !== null,
  };
}

/** Whether B (P + 1) ≤ U in every leaf with B > 0. P is written out only if it may be below their units.
 * @param {Problem} problem @param {bigint[]} r @param {Excess[]} open */
function provesOptimum({ agents }, r, open) {
  if (open.length === 0) return true;
  const leastBits = sum(agents.map(({ i, w }) => w * BigInt(bits(r[i]) - 1)));
  if (open.some(({ U }) => leastBits >= bits(U))) return false;
  const P = agents.reduce((product, { i, w }) => (r[i] === 1n ? product : product * r[i] ** w), 1n);
  return open.every(({ B, U }) => B * (P + 1n) <= U);
}
