// From the bytes of a certificate to its verdict. Start reading here.

import { fingerprintOf, ruleAgreed, ruleAgreedFingerprint } from "./canonical.js";
import { Failure, Malformed, STATUS } from "./failures.js";
import { readJson } from "./file.js";
import { hasLosses, instanceOfVersion } from "./instance.js";
import { limitTitle } from "./limits.js";
import { Meter } from "./meter.js";
import { readPolicy, rulesRequired } from "./policy.js";
import { integer, object, TOP } from "./shapes.js";
import { readPaperForm } from "./v1/certificate.js";
import { provePaperForm } from "./v1/prove.js";
import { readGeneralForm, readInfeasibleForm } from "./v2/certificate.js";
import { proveGeneralForm, proveInfeasibleForm } from "./v2/prove.js";
import { countInAdvance } from "./v2/work.js";

/** @import { Figures } from "./figures.js" */
/** @import { Instance, Version } from "./instance.js" */

/**
 * @typedef {object} Options
 * @property {Uint8Array} [instance]  The file of the agreed instance
 * @property {string} [fingerprint]  That of the agreed instance
 * @property {string[]} [require]
 * @property {string} [maxRatio]
 * @property {string} [seed]
 */

/** @typedef {{ version: Version, instance: Instance, fingerprint: string, agreed: boolean }} Subject */
/** @typedef {Subject & ({ figures: Figures, conflict: null } | { figures: null, conflict: number[] })} Proven */

/**
 * @typedef {object} Verdict
 * @property {number} status
 * @property {string | null} rule
 * @property {string | null} reason
 * @property {Proven | null} proven  Set once every claim is proven, even if a requirement is unmet
 */

// Engines differ in how they say that a number, a text or an array is too large.
const TOO_LARGE = /too (big|large)|out of memory|allocation (failed|size)|invalid (string|array) length/i;

/** @param {Uint8Array} bytes @param {Options} options @returns {Verdict} */
export function decide(bytes, options = {}) {
  let proven = null;
  try {
    const policy = readPolicy(options);
    proven = prove(bytes, options);
    if (proven.figures === null) {
      const { instance, conflict } = proven;
      const titles = conflict.map((at) => limitTitle(instance.limits, at)).join(", ");
      const reason = `no allocation ${hasLosses(instance) ? "without a negative total " : ""}obeys ${titles}`;
      return { status: STATUS.infeasible, rule: null, reason, proven };
    }
    rulesRequired(policy, proven.figures);
    return { status: STATUS.valid, rule: null, reason: null, proven };
  } catch (error) {
    return { ...failed(error), proven };
  }
}

/** The verdict on a check that was cut short.
 * @param {unknown} error @returns {Verdict} */
export function failed(error) {
  if (error instanceof Failure) return { status: error.status, rule: error.rule, reason: error.message, proven: null };
  const isTooLarge = TOO_LARGE.test(`${error}`);
  const reason = isTooLarge ? "the file needs more memory, or longer numbers, than are to be had here" : `${error}`;
  return { status: isTooLarge ? STATUS.pastLimit : STATUS.internalError, rule: null, reason, proven: null };
}

/** @param {Uint8Array} bytes @param {Options} options @returns {Proven} */
function prove(bytes, options) {
  const agreed = options.instance && readAgreed(options.instance);
  const { version, certificate } = readCertificate(bytes);
  const { instance } = certificate;
  const meter = new Meter(bytes.length);
  if (certificate.form !== "paper") countInAdvance(certificate, meter);
  const fingerprint = fingerprintOf(instance);
  if (agreed) ruleAgreed(instance, agreed);
  if (options.fingerprint !== undefined) ruleAgreedFingerprint(fingerprint, options.fingerprint);
  const subject = { version, instance, fingerprint, agreed: Boolean(agreed ?? options.fingerprint) };
  switch (certificate.form) {
    case "paper":
      return { ...subject, figures: provePaperForm(certificate, meter), conflict: null };
    case "general":
      return { ...subject, figures: proveGeneralForm(certificate, meter), conflict: null };
    case "infeasible":
      return { ...subject, figures: null, conflict: proveInfeasibleForm(certificate, meter) };
  }
}

/** @param {Uint8Array} bytes */
function readAgreed(bytes) {
  let advice = "; if it is a spreadsheet or a table, give the file that `nashcert convert` makes of it";
  try {
    const json = readJson(bytes);
    advice = "";
    return instanceOfVersion(3)(json, "instance");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(error.status, `the agreed instance: ${error.message}${advice}`);
  }
}

/** @param {Uint8Array} bytes */
function readCertificate(bytes) {
  const file = object(readJson(bytes), TOP);
  if (file.get("format") !== "nashcert-certificate") {
    throw new Malformed(`this is no certificate: its 'format' must be "nashcert-certificate"`);
  }
  const version = readVersion(file.get("version"));
  if (version === 1 || (version === 2 && file.has("bound")))
    return { version, certificate: readPaperForm(file, version) };
  return { version, certificate: (file.has("infeasible") ? readInfeasibleForm : readGeneralForm)(file, version) };
}

/** @param {unknown} value @returns {Version} */
function readVersion(value) {
  const stated = integer(value, "version");
  const version = /** @type {const} */ ([1, 2, 3]).find((known) => BigInt(known) === stated);
  if (version === undefined) throw new Malformed("version must be 1, 2 or 3");
  return version;
}
