// A verdict in plain words.

import { MILLION, shortDecimal } from "../kernel/arithmetic.js";
import { quoted, STATUS, visible } from "../kernel/failures.js";
import { hasWeights } from "../kernel/instance.js";
import { limitInWords } from "./person.js";

/** @import { Proven, Verdict } from "../kernel/decide.js" */
/** @import { Figures } from "../kernel/figures.js" */
/** @import { Instance } from "../kernel/instance.js" */

/** @typedef {{ isProven: boolean, text: string }} Claim */
/** @typedef {{ claims: Claim[], fingerprint: string, agents: string[], limits: string[] }} Findings */
/** @typedef {{ tone: "good" | "open" | "bad", headline: string, explanation: string }} Summary */
/** @typedef {Summary & { reason?: string, findings?: Findings }} Report */

const SCORE =
  "The score is the Nash welfare: an average of what people's shares are worth to them, which favours even shares. " +
  "It is their geometric mean";

/** What a broken rule means, by its name or by the first part of that.
 * @type {Record<string, string>} */
const MEANINGS = {
  "instance.agreed": "It is not about the agreed instance: the people, goods, values or limits differ.",
  "allocation.supply": "It hands out more of a good than there is.",
  "allocation.waste": "It leaves over a good that somebody wants.",
  "allocation.limit": "Its division breaks one of the limits.",
  draw: "Its division does not follow the public draw.",
  "require.seed": "It does not use the agreed seed for the draw.",
  scarce: "It does not prove that the scarce goods went to the right people.",
  served: "It does not prove that as many people as possible get something.",
  prices: "Its prices do not support its division.",
  optimal: "It says that its division is the best possible, but does not prove that.",
  infeasible: "It says that the limits cannot all be met, but does not prove that.",
};

/** @param {Verdict} verdict @param {boolean} isSeedAgreed @returns {Report} */
export function reportOf(verdict, isSeedAgreed) {
  const { status, reason, proven } = verdict;
  if (proven === null || (status !== STATUS.valid && status !== STATUS.infeasible)) {
    return { ...failureSummary(verdict), reason: visible(reason ?? "") };
  }
  const { instance, figures, conflict, fingerprint } = proven;
  const claims =
    figures === null ? conflictClaims(instance, conflict) : divisionClaims(instance, figures, isSeedAgreed);
  const findings = {
    claims: [...claims, ...instanceClaims(proven)],
    fingerprint,
    agents: instance.agents.map(visible),
    limits: instance.limits.map((limit) => limitInWords(instance, limit)),
  };
  return { ...provenSummary(proven), findings };
}

/** @param {Verdict} verdict @returns {Summary} */
function failureSummary({ status, rule }) {
  if (rule !== null) {
    const meaning = MEANINGS[rule] ?? MEANINGS[rule.split(".")[0]] ?? "Its proof of how good the result is has a flaw.";
    const explanation = `${meaning} Do not rely on it. Show the organiser which rule it breaks:`;
    return { tone: "bad", headline: "The certificate fails the check", explanation };
  }
  if (status === STATUS.malformed) {
    const explanation = "Nothing is proven. It may be the wrong file, or a damaged one. This is what is wrong:";
    return { tone: "bad", headline: "The file cannot be read", explanation };
  }
  const cause = status === STATUS.pastLimit ? "It is too large to check here." : "The checker itself went wrong.";
  const explanation = `${cause} This says nothing about whether the division is good.`;
  return { tone: "open", headline: "The certificate was not checked", explanation };
}

/** @param {Proven} proven @returns {Summary} */
function provenSummary({ figures, agreed }) {
  const basis = agreed ? "the agreed values and limits" : "the values and limits that are written in this file";
  if (figures === null) {
    const explanation = `This file holds no division. It proves that none is possible for ${basis}.`;
    return { tone: "open", headline: "The limits cannot all be met", explanation };
  }
  const near = `no other division scores more than ${percent(figures.ratio)} higher`;
  const best = figures.optimal ? "this division has the best possible score" : near;
  return { tone: "good", headline: "The certificate is valid", explanation: `For ${basis}, ${best}.` };
}

/** How much a factor is above 1, exactly.
 * @param {bigint} millionths */
function percent(millionths) {
  return `${shortDecimal(millionths - MILLION, 10_000n)}%`;
}

/** @param {Instance} instance @param {number[]} conflict @returns {Claim[]} */
function conflictClaims(instance, conflict) {
  const limits = conflict.map((position) => limitInWords(instance, instance.limits[position]));
  const shown = limits.length > 20 ? [...limits.slice(0, 20), `And ${limits.length - 20} more.`] : limits;
  const lead = limits.length > 1 ? `these ${limits.length} limits together` : "this limit";
  return [{ isProven: true, text: `No division of the goods meets ${lead}:\n${shown.join("\n")}` }];
}

/** @param {Instance} instance @param {Figures} figures @param {boolean} isSeedAgreed @returns {Claim[]} */
function divisionClaims(instance, figures, isSeedAgreed) {
  const obeys = instance.limits.length > 0 ? ", and every limit is met" : "";
  return [
    { isProven: true, text: `No good is handed out more often than it exists${obeys}.` },
    { isProven: true, text: servedInWords(instance, figures) },
    ...welfareClaims(instance, figures),
    envyClaim(instance, figures),
    ...(figures.prices ? [{ isProven: true, text: "Market prices support the division, on rounded values." }] : []),
    ...drawClaims(figures, isSeedAgreed),
  ];
}

/** @param {Instance} instance @param {Figures} figures */
function servedInWords(instance, { served }) {
  const n = instance.agents.length;
  if (served === n) return "Everyone gets something that they value.";
  const more = hasWeights(instance) ? "people with a greater total entitlement" : "more people";
  return `Something of value goes to ${served} of the ${n} people. No allowed division serves ${more}.`;
}

/** @param {Instance} instance @param {Figures} figures @returns {Claim[]} */
function welfareClaims(instance, { served, optimal, ratio }) {
  const rival = `No allowed division${served < instance.agents.length ? " that serves as many" : ""}`;
  const meaning = `${SCORE}${hasWeights(instance) ? ", weighted by entitlement" : ""}.`;
  if (optimal) return [{ isProven: true, text: `${rival} scores higher. ${meaning}` }];
  return [
    { isProven: true, text: `${rival} scores more than ${percent(ratio)} higher. ${meaning}` },
    { isProven: false, text: "That this division is the very best. It may or may not be." },
  ];
}

/** @param {Instance} instance @param {Figures} figures @returns {Claim} */
function envyClaim(instance, { envy }) {
  if (envy === null) return { isProven: false, text: "That nobody envies another's share, or how much they do." };
  const more = envy === MILLION ? "above" : `more than ${percent(envy)} above`;
  const sentences = [`Nobody values another's share ${more} their own, once one item is taken out of it.`];
  if (instance.limits.length > 0) sentences.push("Only what they would be allowed to hold counts.");
  if (hasWeights(instance)) sentences.push("Shares are compared in proportion to entitlement.");
  return { isProven: true, text: sentences.join(" ") };
}

/** @param {Figures} figures @param {boolean} isSeedAgreed @returns {Claim[]} */
function drawClaims({ seed }, isSeedAgreed) {
  if (seed === null) return [];
  const which = `${isSeedAgreed ? "the agreed seed" : "the seed"} ${quoted(seed)}`;
  return [
    {
      isProven: true,
      text: `Among people with the same values and limits, a draw with ${which} says who does better.`,
    },
    { isProven: false, text: "That the seed was chosen at random, after the values were fixed." },
  ];
}

/** @param {Proven} proven @returns {Claim[]} */
function instanceClaims({ agreed }) {
  const comparison = agreed
    ? "The people, goods, values and limits are exactly those of the instance that you gave."
    : "That the values and limits in this file are the ones that were agreed. Find yourself below to see your own.";
  return [
    { isProven: agreed, text: comparison },
    { isProven: false, text: "That people stated their true values." },
  ];
}
