// A verdict in plain words.

import { textLine } from "../command/lines.js";
import { STATUS, visible } from "../kernel/failures.js";
import { conflictClaims, divisionClaims, noneIsBetter, partsInWords, proven, unproven } from "./claims.js";
import { breachesInWords, limitInWords } from "./rules.js";

/** @import { Proven, Verdict } from "../kernel/decide.js" */
/** @import { Claim } from "./claims.js" */
/** @import { Key, Nouns } from "./key.js" */

/** @typedef {{ claims: Claim[], breaches: string[], limits: string[], fingerprint: string }} Facts */
/** @typedef {Facts & { people: string[], owner: number | null, note: string }} Findings */
/** @typedef {{ tone: "good" | "open" | "bad", headline: string, explanation: string }} Summary */
/** @typedef {Summary & { line?: string, findings?: Findings }} Report  With the line that the command prints */

/** What a broken rule means, by its name or by the first part of that.
 * @type {Record<string, string>} */
const MEANINGS = {
  "instance.agreed": "It is not about the agreed instance: the people, goods, values or limits differ.",
  "allocation.payment": "It makes somebody pay more than they may.",
  "allocation.supply": "It hands out more of a good than there is, or takes a payment that nobody receives.",
  "allocation.total": "It leaves somebody with a total below 0.",
  "allocation.waste": "It leaves over a good that somebody wants.",
  "allocation.limit": "Its division breaks one of the limits.",
  draw: "Its division does not follow the public draw.",
  "require.seed": "It does not use the agreed seed for the draw.",
  scarce: "It does not prove that the scarce goods went to the right people.",
  served: "It does not prove that as many people as possible get something.",
  breaches: "It does not prove that the limits give way as little as possible.",
  "draw.bound": "It does not prove that the public draw picks its division.",
  prices: "Its prices do not support its division.",
  optimal: "It says that its division is the best possible, but does not prove that.",
  infeasible: "It says that the limits cannot all be met, but does not prove that.",
};

/** @param {Verdict} verdict @param {boolean} isSeedAgreed @param {Key} key @returns {Report} */
export function reportOf(verdict, isSeedAgreed, { nouns, owner, note }) {
  const line = textLine("certificate", verdict);
  if (verdict.proven === null || (verdict.status !== STATUS.valid && verdict.status !== STATUS.infeasible)) {
    return { ...failureSummary(verdict), line };
  }
  const { instance, figures, conflict, fingerprint } = verdict.proven;
  const claims =
    figures === null
      ? conflictClaims(instance, conflict, nouns)
      : divisionClaims({ instance, figures, nouns }, isSeedAgreed);
  const findings = {
    claims: [...claims, ...instanceClaims(verdict.proven, nouns)],
    breaches: figures === null ? [] : breachesInWords(instance, figures.bundles, nouns),
    limits: instance.limits.map((limit) => limitInWords(instance, limit, nouns)),
    fingerprint,
    people: instance.agents.map(visible),
    owner,
    note,
  };
  return { ...provenSummary(verdict.proven, nouns), line, findings };
}

/** @param {Verdict} verdict @returns {Summary} */
function failureSummary({ status, rule }) {
  if (rule !== null) {
    const meaning = MEANINGS[rule] ?? MEANINGS[rule.split(".")[0]] ?? "Its proof of how good the result is has a flaw.";
    const explanation = `${meaning} Do not rely on it. Show the organiser the details.`;
    return { tone: "bad", headline: "The certificate fails the check", explanation };
  }
  if (status === STATUS.malformed) {
    const explanation = "Nothing is proven. It may be the wrong file, or a damaged one. The details say what is wrong.";
    return { tone: "bad", headline: "The file cannot be read", explanation };
  }
  const cause = status === STATUS.pastLimit ? "It is too large to check here." : "The checker itself went wrong.";
  const explanation = `${cause} This says nothing about whether the division is good.`;
  return { tone: "open", headline: "The certificate was not checked", explanation };
}

/** @param {Proven} proven @param {Nouns} nouns @returns {Summary} */
function provenSummary({ instance, figures, agreed }, nouns) {
  const basis = agreed ? "the agreed values and limits" : "the values and limits that are written in this file";
  const parts = partsInWords(instance);
  const cut = parts === null ? "" : ` Here ${parts}.`;
  if (figures === null) {
    const explanation = `This file holds no division. For ${basis}, no division is allowed.${cut}`;
    return { tone: "open", headline: "The limits cannot all be met", explanation };
  }
  const explanation = `For ${basis}, ${noneIsBetter({ instance, figures, nouns })}.${cut}`;
  return { tone: "good", headline: "The certificate is valid", explanation };
}

/** @param {Proven} proven @param {Nouns} nouns */
function instanceClaims({ agreed }, { people, goods }) {
  const comparison = agreed
    ? proven(`The ${people}, ${goods}, values and limits are exactly those of the instance that you gave.`)
    : unproven(
        "That the values and limits in this file are the ones that were agreed. Find yourself below to see your own.",
      );
  return [comparison, unproven(`That ${people} stated their true values.`)];
}
