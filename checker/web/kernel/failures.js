// The ways in which a certificate fails, and the checker's limits (V1 §10, V2 §9).

export const STATUS = { valid: 0, rejected: 1, malformed: 2, pastLimit: 3, internalError: 4, infeasible: 5 };

export const LIMIT = {
  FILE_BYTES: 268_435_456,
  COMMAS: 25_000_000,
  CONTAINERS: 5_000_000,
  AGENTS: 20_000,
  GOODS: 1_000_000,
  COPIES: 1_000_000_000,
  NAME: 1_000,
  VALUE_DIGITS: 100,
  EPSILON_DIGITS: 30,
  EXPONENT_DIGITS: 10,
  DIGITS: 4_000,
  PRODUCT_BITS: 2_097_152,
  SCALED_BITS: 4_294_967_296,
  RATIO: 536_870_912,
  STEPS: 12_000_000,
};

export const LIMIT_2 = {
  LIMITS: 200_000,
  RULE_DIGITS: 15,
  DEPTH: 2_000,
  WORK: 1_000_000_000,
  WORK_FOR_ANY_FILE: 100_000_000,
  WORK_PER_BYTE: 50,
};

export class Failure extends Error {
  /** @param {number} status @param {string} reason @param {string | null} rule */
  constructor(status, reason, rule = null) {
    super(reason);
    this.status = status;
    this.rule = rule;
  }
}

export class Broken extends Failure {
  /** @param {string} rule @param {string} reason */
  constructor(rule, reason) {
    super(STATUS.rejected, `${rule}: ${reason}`, rule);
  }
}

export class Malformed extends Failure {
  /** @param {string} reason */
  constructor(reason) {
    super(STATUS.malformed, reason);
  }
}

export class PastLimit extends Failure {
  /** @param {string} what @param {number} limit */
  constructor(what, limit) {
    super(STATUS.pastLimit, `${what} is past the limit of ${limit.toLocaleString("en")}`);
  }
}

/** @param {number | bigint} amount @param {number} limit @param {string} what */
export function within(amount, limit, what) {
  if (amount > limit) throw new PastLimit(what, limit);
}

/** Text from a file, for a message: in quotes, short, and unable to break a line or turn it round.
 * @param {string} text */
export function quoted(text) {
  const start = [...text.slice(0, 200)].slice(0, 80).join("");
  return `'${visible(start)}${start === text ? "" : "..."}'`;
}

/** @param {string} text */
export function visible(text) {
  const hidden = /[\p{Control}\p{Surrogate}\p{Bidi_Control}\p{Line_Separator}\p{Paragraph_Separator}]/gu;
  return text.replace(hidden, escaped);
}

/** One UTF-16 code unit as JSON escapes it.
 * @param {string} unit */
export function escaped(unit) {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
