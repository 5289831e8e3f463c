// A verdict as one line, for a person or for a program.

import { decimal, MILLION } from "../kernel/arithmetic.js";
import { written } from "../kernel/canonical.js";
import { quoted, STATUS, visible } from "../kernel/failures.js";

/** @import { Proven, Verdict } from "../kernel/decide.js" */
/** @import { Figures } from "../kernel/figures.js" */

const FIRST_WORDS = ["VALID", "REJECTED", "MALFORMED", "PAST LIMIT", "INTERNAL ERROR", "INFEASIBLE"];

/** @param {string} file @param {Verdict} verdict */
export function textLine(file, { status, reason, proven }) {
  const parts = reason === null ? [] : [reason];
  if (proven !== null && (status === STATUS.valid || status === STATUS.infeasible)) {
    if (proven.figures !== null) parts.push(...figuresInWords(proven.figures, proven.instance.agents.length));
    parts.push(`about the ${proven.agreed ? "agreed" : "embedded"} instance, SHA-256 ${proven.fingerprint}`);
  }
  return visible(`${FIRST_WORDS[status]} ${file}: ${parts.join("; ")}`);
}

/** @param {Figures} figures @param {number} n */
function figuresInWords({ optimal, ratio, served, breaches, envy, prices, seed, draw }, n) {
  return [
    optimal ? "optimal" : `ratio <= ${decimal(ratio, MILLION)}`,
    `${served} of ${n} served`,
    ...(breaches > 0n ? [`${breaches} ${breaches === 1n ? "breach" : "breaches"}`] : []),
    envy === null ? "no EF1 factor" : `EF1 factor ${decimal(envy, MILLION)}`,
    `prices ${prices ? "proven" : "absent"}`,
    ...(seed === null
      ? []
      : [
          `${draw ? "drawn among all best allocations" : "exactly alike participants ordered"} by the seed ${quoted(seed)}`,
        ]),
  ];
}

/** @param {string} file @param {Verdict} verdict */
export function jsonLine(file, { status, rule, reason, proven }) {
  const valid = status === STATUS.valid;
  return visible(JSON.stringify({ file, valid, status, ...(!valid && { rule, reason }), ...provenMembers(proven) }));
}

/** @param {Proven | null} proven */
function provenMembers(proven) {
  if (proven === null) return {};
  const { version, figures, conflict, agreed, fingerprint } = proven;
  if (figures === null) return { infeasible: true, conflict, agreed, fingerprint, version };
  const { ratio, optimal, served, servedWeight, breaches, prices, envy, seed, draw } = figures;
  return {
    ratio: asNumber(ratio),
    optimal,
    served,
    prices,
    ef1: envy === MILLION,
    ef1_factor: envy === null ? null : asNumber(envy),
    breaches: JSON.parse(written(breaches)),
    draw,
    agreed,
    fingerprint,
    ...(version > 1 && { version, served_weight: JSON.parse(written(servedWeight)), seed }),
  };
}

/** The decimal has 15 digits at most, so the number prints it back unchanged (V1 §9).
 * @param {bigint} millionths */
function asNumber(millionths) {
  return Number(decimal(millionths, MILLION));
}
