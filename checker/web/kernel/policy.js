// What a user may require of a proven certificate: the rules `require.*` (V1 §9, V2 §8).

import { decimal, MILLION } from "./arithmetic.js";
import { Broken, Malformed, quoted } from "./failures.js";
import { name } from "./shapes.js";

/** @import { Fraction } from "./arithmetic.js" */
/** @import { Figures } from "./figures.js" */

/** @typedef {"prices" | "ef1" | "optimal" | "draw"} Claim */
/** @typedef {{ claims: Claim[], maxRatio: Fraction | null, seed: string | null }} Policy */

/** @type {Claim[]} */
const CLAIMS = ["prices", "ef1", "optimal", "draw"];

/** @param {{ require?: string[], maxRatio?: string, seed?: string }} options @returns {Policy} */
export function readPolicy({ require = [], maxRatio, seed }) {
  const unknown = require.find((given) => !CLAIMS.some((claim) => claim === given));
  if (unknown !== undefined) {
    throw new Malformed(`cannot require ${quoted(unknown)}: the claims are prices, ef1, optimal and draw`);
  }
  const claims = CLAIMS.filter((claim) => require.includes(claim));
  return {
    claims,
    maxRatio: maxRatio === undefined ? null : readRatio(maxRatio),
    seed: seed === undefined ? null : name(seed, "the seed"),
  };
}

/** @param {string} text @returns {Fraction} */
function readRatio(text) {
  const parts = /^([1-9][0-9]{0,9})(?:\.([0-9]{1,20}))?$/.exec(text);
  if (!parts)
    throw new Malformed(`the largest ratio must be a decimal of at least 1, such as 1.01, not ${quoted(text)}`);
  const [, whole, places = ""] = parts;
  return { top: BigInt(whole + places), bottom: 10n ** BigInt(places.length) };
}

/** @param {Policy} policy @param {Figures} figures */
export function rulesRequired({ claims, maxRatio, seed }, figures) {
  for (const claim of claims) ruleRequiredClaim(claim, figures);
  if (maxRatio !== null) ruleRequiredRatio(maxRatio, figures);
  if (seed !== null) ruleRequiredSeed(seed, figures);
}

/** @param {Claim} claim @param {Figures} figures */
function ruleRequiredClaim(claim, figures) {
  if (!(claim === "ef1" ? figures.envy === MILLION : figures[claim]))
    throw new Broken(`require.${claim}`, `the certificate does not prove the required claim '${claim}'`);
}

/** @param {Fraction} largest @param {Figures} figures */
function ruleRequiredRatio(largest, figures) {
  if (!figures.provesRatio(largest)) {
    const [proven, required] = [decimal(figures.ratio, MILLION), decimal(largest.top, largest.bottom)];
    throw new Broken("require.ratio", `the proven ratio, rounded up to ${proven}, is above ${required}`);
  }
}

/** @param {string} seed @param {Figures} figures */
function ruleRequiredSeed(seed, figures) {
  if (figures.seed !== seed) {
    const stated = figures.seed === null ? "no seed" : `the seed ${quoted(figures.seed)}`;
    throw new Broken("require.seed", `the certificate has ${stated}, but ${quoted(seed)} is required`);
  }
}
