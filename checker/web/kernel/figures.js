// What all versions conclude about an allocation (V1 §9, V2 §8).

import { leastMillionths, MILLION } from "./arithmetic.js";
import { Broken, LIMIT, PastLimit } from "./failures.js";

/** @import { Bundle } from "./allocation.js" */
/** @import { Fraction } from "./arithmetic.js" */

/**
 * @typedef {object} Figures
 * @property {Bundle[]} bundles
 * @property {bigint[]} utilities
 * @property {number} served
 * @property {bigint} servedWeight
 * @property {bigint} breaches
 * @property {boolean} optimal
 * @property {bigint} ratio  In millionths
 * @property {(ratio: Fraction) => boolean} provesRatio
 * @property {boolean} prices
 * @property {bigint | null} envy  `ef1_factor` in millionths. `ef1` is true if it is a million.
 * @property {string | null} seed
 * @property {boolean} draw
 */

/** The least proven ratio, in millionths.
 * @param {Figures["provesRatio"]} provesRatio */
export function leastRatio(provesRatio) {
  const ratio = leastMillionths((top) => provesRatio({ top, bottom: MILLION }));
  if (ratio === null) throw new PastLimit("the ratio", LIMIT.RATIO);
  return ratio;
}

/** @param {boolean | null} stated @param {boolean} proven */
export function ruleOptimal(stated, proven) {
  if (stated && !proven) throw new Broken("optimal", "the file says that it is optimal, but does not prove it");
}
