// The instance (V1 §3, V2 §3), read into its canonical form.

import { sum, tally } from "./arithmetic.js";
import { arrayEntries, canonicalCell, clippedCell, isNegative } from "./cells.js";
import { LIMIT, LIMIT_2, Malformed, quoted, within } from "./failures.js";
import { limitsAmong } from "./limits.js";
import { progress } from "./progress.js";
import { array, arrayOf, distinct, Fields, integerFrom, name, nameAmong, natural, orNull, positive } from "./shapes.js";

/** @import { Cell } from "./cells.js" */
/** @import { Limit } from "./limits.js" */
/** @import { Reader } from "./shapes.js" */

/** @typedef {1 | 2 | 3} Version */
/** @typedef {{ good: number, atMost: bigint[] }} Payments  Cash, and each pay_i */

/**
 * @typedef {object} Instance
 * @property {string[]} agents
 * @property {string[]} goods
 * @property {bigint[]} copies  k_j
 * @property {(bigint | null)[]} caps  c_i, with null for ∞
 * @property {bigint} scale
 * @property {Cell[][]} values  u_ijl
 * @property {Cell[][]} clipped  v_ijl
 * @property {bigint[]} weights
 * @property {number[]} divisible
 * @property {bigint[]} base
 * @property {Payments | null} payments
 * @property {bigint[]} low  low_j of V2 §4
 * @property {bigint[]} high  high_j
 * @property {Limit[]} limits
 * @property {Reader<number>} agentNamed
 * @property {Reader<number>} goodNamed
 */

const KEYS_1 = ["agents", "goods", "values", "copies", "caps", "scale"];
const KEYS_2 = [...KEYS_1, "weights", "divisible", "limits"];
const KEYS = { 1: KEYS_1, 2: KEYS_2, 3: [...KEYS_2, "base", "payments"] };

const signedValue = integerFrom(null, LIMIT.VALUE_DIGITS);
const naturalValue = integerFrom(0n, LIMIT.VALUE_DIGITS);
const positiveValue = integerFrom(1n, LIMIT.VALUE_DIGITS);
const weight = integerFrom(1n, LIMIT_2.RULE_DIGITS);
const payment = integerFrom(0n, LIMIT_2.RULE_DIGITS);

/** @param {Version} version @returns {Reader<Instance>} */
export function instanceOfVersion(version) {
  return (value, where) => {
    const fields = new Fields(value, where, KEYS[version]);
    const agents = fields.required("agents", namesUpTo(LIMIT.AGENTS));
    const goods = fields.required("goods", namesUpTo(LIMIT.GOODS));
    const [agentNamed, goodNamed] = [nameAmong(agents, "agent"), nameAmong(goods, "good")];
    const payments = fields.optional("payments", paymentsOf(agents.length, goodNamed));
    const copies = fields.optional("copies", copiesOf(goods.length, payments)) ?? goods.map(() => 1n);
    const caps = fields.optional("caps", arrayOf(orNull(positiveValue), agents.length)) ?? agents.map(() => null);
    const scale = fields.optional("scale", powerOfTen) ?? 1n;
    const values = fields.required("values", table(agents.length, copies, version === 3 ? signedValue : naturalValue));
    const clipped = values.map((cells, i) => clippedCells(cells, caps[i], copies));
    const stated = fields.optional("weights", arrayOf(weight, agents.length)) ?? [];
    const weights = new Set(stated).size > 1 ? stated : agents.map(() => 1n);
    const divisible = fields.optional("divisible", distinct(goodNamed, { mayBeEmpty: true })) ?? [];
    divisible.sort((a, b) => a - b);
    const base = fields.optional("base", arrayOf(naturalValue, agents.length)) ?? agents.map(() => 0n);
    const names = { agents, goods, agentNamed, goodNamed, payments };
    const limits = fields.optional("limits", limitsAmong(names, version)) ?? [];
    const numbers = { copies, caps, scale, values, clipped, weights, base, ...lowAndHigh(copies, payments) };
    const instance = { ...names, ...numbers, divisible, limits };
    if (version === 3) checkCapsAndCash(instance);
    return instance;
  };
}

/** @param {number} n @param {Reader<number>} goodNamed @returns {Reader<Payments>} */
function paymentsOf(n, goodNamed) {
  return (value, where) => {
    const fields = new Fields(value, where, ["good", "at_most"]);
    return { good: fields.required("good", goodNamed), atMost: fields.required("at_most", arrayOf(payment, n)) };
  };
}

/** @param {bigint[]} copies @param {Payments | null} payments */
function lowAndHigh(copies, payments) {
  const none = copies.map(() => 0n);
  if (payments === null) return { low: none, high: copies };
  const [cash, D] = [payments.good, sum(payments.atMost)];
  return { low: none.with(cash, -D), high: copies.with(cash, copies[cash] + D) };
}

/** @param {Instance} instance */
function checkCapsAndCash({ agents, caps, values, base, payments }) {
  for (const [i, cells] of values.entries()) {
    if (payments !== null && Array.isArray(cells[payments.good])) {
      throw new Malformed(`all copies of the good for payments must have one value to ${quoted(agents[i])}`);
    }
    if (caps[i] !== null && (cells.some(isNegative) || base[i] > 0n || (payments?.atMost[i] ?? 0n) > 0n)) {
      throw new Malformed(`${quoted(agents[i])} has a cap, and so may have no negative value, base or payment`);
    }
  }
}

/** @param {number} limit @returns {Reader<string[]>} */
function namesUpTo(limit) {
  return (value, where) => {
    within(array(value, where).length, limit, `the length of ${where}`);
    return distinct(name)(value, where);
  };
}

/** @param {number} m @param {Payments | null} payments @returns {Reader<bigint[]>} */
function copiesOf(m, payments) {
  return (value, where) =>
    array(value, where, m).map((each, j) => {
      const copies = (j === payments?.good ? natural : positive)(each, `${where}[${j}]`);
      within(copies, LIMIT.COPIES, `${where}[${j}]`);
      return copies;
    });
}

/** @type {Reader<bigint>} */
function powerOfTen(value, where) {
  const scale = positiveValue(value, where);
  if (!/^10*$/.test(`${scale}`)) throw new Malformed(`${where} must be 1, 10, 100, ...`);
  return scale;
}

/** @param {number} n @param {bigint[]} copies @param {Reader<bigint>} number @returns {Reader<Cell[][]>} */
function table(n, copies, number) {
  return (value, where) =>
    array(value, where, n).map((cells, i) => {
      progress("values", i, n);
      const row = `${where}[${i}]`;
      return array(cells, row, copies.length).map((each, j) => {
        const place = `${row}[${j}]`;
        return Array.isArray(each) ? arrayCell(each, place, copies[j]) : number(each, place);
      });
    });
}

/** @param {unknown} value @param {string} where @param {bigint} copies */
function arrayCell(value, where, copies) {
  const entries = arrayOf(naturalValue)(value, where);
  if (entries.some((entry, l) => l > 0 && entry > entries[l - 1])) throw new Malformed(`${where} must not increase`);
  if (entries.some((entry, l) => entry > 0n && l >= copies)) {
    throw new Malformed(`${where} has more positive entries than the good has copies`);
  }
  return canonicalCell(entries, copies);
}

/** @param {Cell[]} cells @param {bigint | null} cap @param {bigint[]} copies */
function clippedCells(cells, cap, copies) {
  return cap === null ? cells : cells.map((each, j) => clippedCell(each, cap, copies[j]));
}

/** @param {Instance} instance */
export function hasWeights(instance) {
  return instance.weights.some((each) => each !== 1n);
}

/** @param {Instance} instance */
export function hasBase(instance) {
  return instance.base.some((each) => each > 0n);
}

/** Whether an allocation within the supply can have a negative total.
 * @param {Instance} instance */
export function hasLosses({ payments, values }) {
  return payments !== null || values.some((cells) => cells.some(isNegative));
}

/** For an instance of version 1 or 2.
 * @param {Instance} instance */
export function isPlain(instance) {
  return !hasWeights(instance) && instance.divisible.length === 0 && instance.limits.length === 0;
}

/** The size of V1 §10.
 * @param {Instance} instance */
export function sizeOf({ agents, goods, values }) {
  return agents.length * goods.length + tally(values.map(arrayEntries));
}
