// The rules of version 1 in their order (V1 §1), and its figures (V1 §9).

import { ruleSupply, ruleWaste, utilitiesOf } from "../allocation.js";
import { min, product } from "../arithmetic.js";
import { envyFactor } from "../envy.js";
import { leastRatio, ruleOptimal } from "../figures.js";
import { ruleDraw } from "../v2/draw.js";
import { auxiliaryBound } from "./auxiliary.js";
import { mainPart, ruleServed } from "./main-part.js";
import { rulesPrices } from "./prices.js";
import { rulesScarce } from "./scarce.js";
import { Steps } from "./steps.js";
import { treeBound } from "./tree.js";

/** @import { Figures } from "../figures.js" */
/** @import { Meter } from "../meter.js" */
/** @import { PaperForm } from "./certificate.js" */

const UNITS_OF_A_STEP = 8;

/** @param {PaperForm} certificate @param {Meter} meter @returns {Figures} */
export function provePaperForm(certificate, meter) {
  const { instance, bundles, scarce, seed } = certificate;
  const steps = new Steps();
  ruleSupply(instance, bundles);
  ruleWaste(instance, bundles);
  const utilities = utilitiesOf(instance, bundles);
  if (scarce !== null) rulesScarce(instance, scarce, bundles, utilities, steps);
  ruleServed(certificate, utilities);

  const main = mainPart(certificate, utilities);
  if (main.prices !== null) rulesPrices(main, main.prices, steps);
  const P = product(main.utilities, "the product of the utilities");
  let B = auxiliaryBound(main);
  if (main.tree !== null) B = min(B, treeBound(main, main.tree, P, steps));
  if (B < P) throw new Error("the bound is below the allocation's own product");
  ruleOptimal(certificate.optimal, B === P);
  if (seed !== null) ruleDraw(instance, utilities, seed);

  // S cancels out of every figure here. It is only held to its limit.
  const scarceUtilities = utilities.filter((utility, i) => utility > 0n && scarce?.agents.has(i));
  product(scarceUtilities, "the product of the scarce part");
  const served = BigInt(main.agents.length + scarceUtilities.length);
  /** @type {Figures["provesRatio"]} */
  const provesRatio = ({ top, bottom }) => B === P || B * bottom ** served <= P * top ** served;
  meter.spend(UNITS_OF_A_STEP * steps.taken);
  return {
    bundles,
    utilities,
    served: Number(served),
    servedWeight: served,
    breaches: 0n,
    optimal: B === P,
    ratio: leastRatio(provesRatio),
    provesRatio,
    prices: main.prices !== null,
    envy: envyFactor(instance, bundles, utilities, meter),
    seed,
    draw: false,
  };
}
