// What a true certificate proves, and what it leaves open. tests/nashcheck/web/test_sentences.py knows each sentence
// that is shown as proven, and holds it against enumeration.

import { MILLION, sum, tally } from "../kernel/arithmetic.js";
import { hasBase, hasLosses, hasWeights } from "../kernel/instance.js";
import { kindsOf } from "../kernel/v2/alike.js";
import { limitInWords } from "./rules.js";
import { counted, figure, hasBurdens, listed, named } from "./words.js";

/** @import { Figures } from "../kernel/figures.js" */
/** @import { Instance } from "../kernel/instance.js" */
/** @import { Nouns } from "./key.js" */

/** @typedef {{ isProven: boolean, text: string }} Claim */
/** @typedef {{ instance: Instance, figures: Figures, nouns: Nouns }} Division */

const MOST_LIMITS_IN_A_CONFLICT = 20;

/** @param {string} text @returns {Claim} */
export function proven(text) {
  return { isProven: true, text };
}

/** @param {string} text @returns {Claim} */
export function unproven(text) {
  return { isProven: false, text };
}

/** @param {Instance} instance @param {number[]} conflict @param {Nouns} nouns */
export function conflictClaims(instance, conflict, nouns) {
  const shown = conflict
    .slice(0, MOST_LIMITS_IN_A_CONFLICT)
    .map((at) => limitInWords(instance, instance.limits[at], nouns));
  if (shown.length < conflict.length) shown.push(`And ${figure(conflict.length - shown.length)} more.`);
  const which = hasLosses(instance) ? " that keeps every total at 0 or more" : "";
  const limits = conflict.length > 1 ? `these ${figure(conflict.length)} limits together` : "this limit";
  return [proven(`No division${which} meets ${limits}:\n${shown.join("\n")}`), ...partsClaims(instance)];
}

/** @param {Division} division @param {boolean} isSeedAgreed */
export function divisionClaims(division, isSeedAgreed) {
  return [
    allowedClaim(division),
    ...reachedClaims(division),
    ...breachesClaims(division),
    ...scoreClaims(division),
    ...partsClaims(division.instance),
    ...envyClaims(division),
    ...drawClaims(division, isSeedAgreed),
  ];
}

/** It also says what "allowed" means in the other sentences.
 * @param {Division} division */
function allowedClaim({ instance, nouns }) {
  const { limits, payments } = instance;
  const conditions = [`no ${nouns.good} is handed out more often than it exists`];
  if (payments !== null) conditions.push("nobody pays more than they may", "all that is paid is received");
  if (limits.some(({ soft }) => soft === null)) {
    conditions.push(`every limit ${hasSoftLimits(instance) ? "that may not give way " : ""}is met`);
  }
  if (hasLosses(instance)) conditions.push("nobody's total is below 0");
  return proven(`This division is allowed: ${listed(conditions, String)}.`);
}

/** @param {Instance} instance */
function hasSoftLimits({ limits }) {
  return limits.some(({ soft }) => soft !== null);
}

/** What it is to be served, as what a division "gives" to a person.
 * @param {Instance} instance */
function something(instance) {
  return hasBase(instance) || hasLosses(instance) ? "a total above 0" : "something of value";
}

/** Whom a division must serve to serve as much as this one.
 * @param {Division} division */
function asMany({ instance, figures, nouns }) {
  if (figures.served === instance.agents.length) return "everyone";
  return hasWeights(instance) ? `${nouns.people} with as much entitlement in all` : `as many ${nouns.people}`;
}

/** @param {Division} division */
function reachedClaims({ instance, figures: { served }, nouns: { people } }) {
  const [n, gift] = [instance.agents.length, something(instance)];
  if (served === n) return hasBurdens(instance) ? [] : [proven(`It gives ${gift} to everyone.`)];
  const more = hasWeights(instance) ? `${people} with more entitlement in all` : `more ${people}`;
  return [
    proven(
      `It gives ${gift} to ${figure(served)} of the ${figure(n)} ${people}. No allowed division gives that to ${more}.`,
    ),
  ];
}

/** @param {Division} division */
function breachesClaims(division) {
  const { instance, figures } = division;
  if (!hasSoftLimits(instance)) return [];
  if (figures.breaches === 0n) return [proven("The limits that may give way are all met too.")];
  const rival = `No allowed division that gives ${something(instance)} to ${asMany(division)}`;
  const breaches = counted(figures.breaches, "breach", "breaches");
  return [proven(`Some limits give way, with ${breaches} in all. ${rival} has fewer.`)];
}

/** The main claim, to follow a comma. A division that leaves out someone whom this one serves has a score of 0.
 * @param {Division} division */
export function noneIsBetter(division) {
  const { instance, figures } = division;
  const conditions = [];
  if (figures.served < instance.agents.length) conditions.push(`gives ${something(instance)} to ${asMany(division)}`);
  if (hasSoftLimits(instance)) conditions.push(figures.breaches === 0n ? "meets every limit" : "has as few breaches");
  const rival = `no allowed division${conditions.length > 0 ? ` that ${conditions.join(" and ")}` : ""}`;
  return `${rival} has a ${figures.optimal ? "higher score" : `score more than ${percent(figures.ratio)} higher`}`;
}

/** @param {Division} division */
function scoreClaims(division) {
  const { instance, figures } = division;
  const totals = hasBurdens(instance) ? "the totals that the burdens leave" : "the totals";
  const which = figures.served === instance.agents.length ? "" : ", where they are above 0";
  const weighted = hasWeights(instance) ? ", weighted by entitlement" : "";
  const meaning = `The score is the geometric mean of ${totals}${which}${weighted}. Such a mean favours even totals`;
  return [
    proven(`N${noneIsBetter(division).slice(1)}. ${meaning}.`),
    ...(figures.optimal ? [] : [unproven("That this division is the very best. It may or may not be.")]),
    unproven("That everyone does equally well. Even the best division can be uneven."),
  ];
}

/** How much a factor is above 1, exactly.
 * @param {bigint} millionths */
function percent(millionths) {
  return `${figure(millionths - MILLION, 10_000n)}%`;
}

/** How finely the divisible goods are cut, or null if there is none.
 * @param {Instance} instance */
export function partsInWords({ divisible, goods, copies, payments }) {
  if (divisible.length === 0) return null;
  return listed(divisible, (j) => {
    const parts = `${named(goods[j])} comes in ${copies[j] > 0n ? counted(copies[j], "part") : "whole parts"}`;
    return j === payments?.good && copies[j] > 0n ? `${parts} (payments add more of the same size)` : parts;
  });
}

/** @param {Instance} instance */
function partsClaims(instance) {
  const parts = partsInWords(instance);
  return parts === null ? [] : [unproven(`That smaller parts would not help: ${parts}.`)];
}

/** Where nobody holds two copies, taking one out leaves nothing to compare.
 * @param {Division} division */
function envyClaims({ instance, figures: { envy, bundles }, nouns }) {
  if (bundles.every((bundle) => sum(bundle.values()) < 2n)) return [];
  if (envy === null) return [unproven("That nobody would rather have another's share.")];
  const more = envy === MILLION ? "above" : `more than ${percent(envy)} above`;
  const one = `one ${nouns.good}${instance.divisible.length > 0 ? " or part" : ""}`;
  const sentences = [
    `Nobody values another's share ${more} their own, once ${one} of their choice is taken out of it.`,
  ];
  if (instance.limits.length > 0) sentences.push("Only what they would be allowed to hold counts.");
  if (hasWeights(instance)) sentences.push("Shares are compared in proportion to entitlement.");
  return [proven(sentences.join(" "))];
}

/** @param {Division} division @param {boolean} isSeedAgreed */
function drawClaims({ instance, figures: { seed, draw }, nouns: { people } }, isSeedAgreed) {
  if (seed === null) return [];
  const which = `${isSeedAgreed ? "The agreed seed" : "The seed"} ${named(seed)}`;
  const honest = unproven("That the seed was chosen at random, after the names and values were fixed.");
  if (draw) {
    return [
      proven(`${which} gives each of the best divisions a lottery number. None has a lower one than this.`),
      honest,
    ];
  }
  const alike = numberAlike(instance);
  const chosen = "The organiser could choose among equally good divisions.";
  if (alike === 0)
    return [unproven(`That the seed decided anything: no two ${people} are recorded exactly alike. ${chosen}`)];
  const order = `${which} orders only ${people} who are recorded exactly alike, as ${figure(alike)} are.`;
  return [
    proven(`${order} Of two who are alike, the one drawn first does at least as well.`),
    unproven(`That the seed decided any other tie. ${chosen}`),
    honest,
  ];
}

/** How many are alike to somebody else.
 * @param {Instance} instance */
function numberAlike(instance) {
  const sizes = instance.agents.map(() => 0);
  for (const kind of kindsOf(instance)) sizes[kind]++;
  return tally(sizes.filter((size) => size > 1));
}
