// The instance (V1 §3, V2 §3), read into its canonical form.

import { tally } from "./arithmetic.js";
import { arrayEntries, canonicalCell, clippedCell } from "./cells.js";
import { LIMIT, LIMIT_2, Malformed, within } from "./failures.js";
import { limitsAmong } from "./limits.js";
import { progress } from "./progress.js";
import { array, arrayOf, distinct, Fields, integerFrom, name, nameAmong, orNull, positive } from "./shapes.js";

/** @import { Cell } from "./cells.js" */
/** @import { Limit } from "./limits.js" */
/** @import { Reader } from "./shapes.js" */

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
 * @property {Limit[]} limits
 * @property {Reader<number>} agentNamed
 * @property {Reader<number>} goodNamed
 */

const KEYS_1 = ["agents", "goods", "values", "copies", "caps", "scale"];
const KEYS_2 = [...KEYS_1, "weights", "divisible", "limits"];

const naturalValue = integerFrom(0n, LIMIT.VALUE_DIGITS);
const positiveValue = integerFrom(1n, LIMIT.VALUE_DIGITS);
const weight = integerFrom(1n, LIMIT_2.RULE_DIGITS);

/** @param {1 | 2} version @returns {Reader<Instance>} */
export function instanceOfVersion(version) {
  return (value, where) => {
    const fields = new Fields(value, where, version === 1 ? KEYS_1 : KEYS_2);
    const agents = fields.required("agents", namesUpTo(LIMIT.AGENTS));
    const goods = fields.required("goods", namesUpTo(LIMIT.GOODS));
    const [agentNamed, goodNamed] = [nameAmong(agents, "agent"), nameAmong(goods, "good")];
    const copies = fields.optional("copies", arrayOf(copiesOfGood, goods.length)) ?? goods.map(() => 1n);
    const caps = fields.optional("caps", arrayOf(orNull(positiveValue), agents.length)) ?? agents.map(() => null);
    const scale = fields.optional("scale", powerOfTen) ?? 1n;
    const values = fields.required("values", table(agents.length, copies));
    const clipped = values.map((cells, i) => clippedCells(cells, caps[i], copies));
    const stated = fields.optional("weights", arrayOf(weight, agents.length)) ?? [];
    const weights = new Set(stated).size > 1 ? stated : agents.map(() => 1n);
    const divisible = fields.optional("divisible", distinct(goodNamed, { mayBeEmpty: true })) ?? [];
    divisible.sort((a, b) => a - b);
    const limits = fields.optional("limits", limitsAmong({ agents, goods, agentNamed, goodNamed })) ?? [];
    return { agents, goods, copies, caps, scale, values, clipped, weights, divisible, limits, agentNamed, goodNamed };
  };
}

/** @param {number} limit @returns {Reader<string[]>} */
function namesUpTo(limit) {
  return (value, where) => {
    within(array(value, where).length, limit, `the length of ${where}`);
    return distinct(name)(value, where);
  };
}

/** @type {Reader<bigint>} */
function copiesOfGood(value, where) {
  const copies = positive(value, where);
  within(copies, LIMIT.COPIES, where);
  return copies;
}

/** @type {Reader<bigint>} */
function powerOfTen(value, where) {
  const scale = positiveValue(value, where);
  if (!/^10*$/.test(`${scale}`)) throw new Malformed(`${where} must be 1, 10, 100, ...`);
  return scale;
}

/** @param {number} n @param {bigint[]} copies @returns {Reader<Cell[][]>} */
function table(n, copies) {
  return (value, where) =>
    array(value, where, n).map((cells, i) => {
      progress("values", i, n);
      const row = `${where}[${i}]`;
      return array(cells, row, copies.length).map((each, j) => cell(each, `${row}[${j}]`, copies[j]));
    });
}

/** @param {unknown} value @param {string} where @param {bigint} copies */
function cell(value, where, copies) {
  if (!Array.isArray(value)) return naturalValue(value, where);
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
export function isPlain(instance) {
  return !hasWeights(instance) && instance.divisible.length === 0 && instance.limits.length === 0;
}

/** The size of V1 §10.
 * @param {Instance} instance */
export function sizeOf({ agents, goods, values }) {
  return agents.length * goods.length + tally(values.map(arrayEntries));
}
