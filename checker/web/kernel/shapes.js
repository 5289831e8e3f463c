// The types of V1 §2 and V2 §2. Each reader takes a JSON value and its place in the file, and gives what it means.

import { LIMIT, Malformed, PastLimit, quoted, within } from "./failures.js";

/** @import { Fraction } from "./arithmetic.js" */
/** @template T @typedef {(value: unknown, where: string) => T} Reader */

/** An object with known keys. */
export class Fields {
  /** @param {unknown} value @param {string} where @param {string[]} keys  All that it may have */
  constructor(value, where, keys) {
    this.members = object(value, where);
    this.where = where;
    for (const key of this.members.keys()) {
      if (!keys.includes(key)) throw new Malformed(`${where} has the unknown key ${quoted(key)}`);
    }
  }

  /** @param {string} key */
  has(key) {
    return this.members.has(key);
  }

  /** @template T @param {string} key @param {Reader<T>} read */
  required(key, read) {
    if (!this.has(key)) throw new Malformed(`${this.where} lacks the key '${key}'`);
    return read(this.members.get(key), this.where === TOP ? key : `${this.where}.${key}`);
  }

  /** @template T @param {string} key @param {Reader<T>} read */
  optional(key, read) {
    return this.has(key) ? this.required(key, read) : null;
  }
}

export const TOP = "the certificate";

/** @type {Reader<Map<string, unknown>>} */
export function object(value, where) {
  if (!(value instanceof Map)) throw new Malformed(`${where} must be an object`);
  return value;
}

/** @template T @param {Reader<T>} read @param {number | null} length @returns {Reader<T[]>} */
export function arrayOf(read, length = null) {
  return (value, where) => array(value, where, length).map((item, at) => read(item, `${where}[${at}]`));
}

/** @param {unknown} value @param {string} where @param {number | null} length @returns {unknown[]} */
export function array(value, where, length = null) {
  if (!Array.isArray(value)) throw new Malformed(`${where} must be an array`);
  if (length !== null && value.length !== length) {
    throw new Malformed(`${where} must have ${length} entries, not ${value.length}`);
  }
  return value;
}

/** An object whose keys are names of agents, or of goods.
 * @template T @param {Reader<number>} readKey @param {(value: unknown, where: string, position: number) => T} read
 * @returns {Reader<Map<number, T>>} */
export function mapOf(readKey, read) {
  return (value, where) => {
    const map = new Map();
    for (const [key, item] of object(value, where)) {
      const position = readKey(key, where);
      map.set(position, read(item, `${where}[${quoted(key)}]`, position));
    }
    return map;
  };
}

/** @template T @param {Reader<T>} read @returns {Reader<T | null>} */
export function orNull(read) {
  return (value, where) => (value === null ? null : read(value, where));
}

/** @type {Reader<boolean>} */
export function boolean(value, where) {
  if (typeof value !== "boolean") throw new Malformed(`${where} must be true or false`);
  return value;
}

/** @param {bigint | null} least @param {number} digits @returns {Reader<bigint>} */
export function integerFrom(least, digits = LIMIT.DIGITS) {
  const tooLarge = 10n ** BigInt(digits);
  const tooSmall = -tooLarge;
  return (value, where) => {
    const integer = typeof value === "bigint" ? value : spelt(value, where, digits);
    if (integer >= tooLarge || integer <= tooSmall) throw new PastLimit(`the number of digits in ${where}`, digits);
    if (least !== null && integer < least) throw new Malformed(`${where} must be at least ${least}`);
    return integer;
  };
}

export const integer = integerFrom(null);
export const natural = integerFrom(0n);
export const positive = integerFrom(1n);

/** @param {unknown} value @param {string} where @param {number} digits */
function spelt(value, where, digits) {
  if (typeof value !== "string" || !/^(0|-?[1-9][0-9]*)$/.test(value)) {
    throw new Malformed(`${where} must be an integer`);
  }
  within(value.replace("-", "").length, digits, `the number of digits in ${where}`);
  return BigInt(value);
}

/** @param {number} digits @returns {Reader<Fraction>} */
export function rational(digits) {
  return (value, where) => {
    const parts = typeof value === "string" && /^(0|[1-9][0-9]*)\/([1-9][0-9]*)$/.exec(value);
    if (!parts) throw new Malformed(`${where} must be a rational such as "3/2"`);
    return { top: spelt(parts[1], where, digits), bottom: spelt(parts[2], where, digits) };
  };
}

/** @type {Reader<string>} */
export function name(value, where) {
  if (typeof value !== "string" || value === "" || /\p{Surrogate}/u.test(value)) {
    throw new Malformed(`${where} must be a name: a text that is not empty, without lone surrogates`);
  }
  const start = value.slice(0, 2 * LIMIT.NAME + 1); // a code point takes two code units at most
  within([...start].length, LIMIT.NAME, `the length of ${where}`);
  return value;
}

/** Reads one of these names, as its position.
 * @param {string[]} names @param {string} kind @returns {Reader<number>} */
export function nameAmong(names, kind) {
  const positions = new Map(names.map((each, position) => [each, position]));
  return (value, where) => {
    if (typeof value !== "string") throw new Malformed(`${where} must be a name`);
    const position = positions.get(value);
    if (position === undefined) throw new Malformed(`${where} names ${quoted(value)}, which is no ${kind}`);
    return position;
  };
}

/** An array without repeats.
 * @template T @param {Reader<T>} read @param {{ mayBeEmpty?: boolean }} options @returns {Reader<T[]>} */
export function distinct(read, { mayBeEmpty = false } = {}) {
  return (value, where) => {
    const items = arrayOf(read)(value, where);
    if (items.length === 0 && !mayBeEmpty) throw new Malformed(`${where} must not be empty`);
    const seen = new Set();
    for (const [at, item] of items.entries()) {
      if (seen.has(item)) throw new Malformed(`${where}[${at}] repeats an earlier entry`);
      seen.add(item);
    }
    return items;
  };
}

/** A position of V2 §2, in a list of this length.
 * @param {number} length @returns {Reader<number>} */
export function positionWithin(length) {
  return (value, where) => {
    const position = natural(value, where);
    if (position >= length) throw new Malformed(`${where} is past the end: there are only ${length}`);
    return Number(position);
  };
}

/** A set of V2 §2.
 * @param {number} length @returns {Reader<number[]>} */
export function setWithin(length) {
  return (value, where) => {
    const set = distinct(positionWithin(length))(value, where);
    if (set.some((position, at) => at > 0 && position < set[at - 1])) throw new Malformed(`${where} must rise`);
    return set;
  };
}
