// The limits that an instance puts on allocations (V2 §3), read into their canonical form.

import { upTo } from "./arithmetic.js";
import { LIMIT_2, Malformed, quoted, within } from "./failures.js";
import { array, arrayOf, boolean, distinct, Fields, integerFrom, name } from "./shapes.js";

/** @import { Instance, Version } from "./instance.js" */
/** @import { Reader } from "./shapes.js" */

/** @typedef {"agent" | "good" | "pair" | "total"} Per */
/** @typedef {{ agents: number[], goods: number[], sizes: bigint[] }} Count  Σ s_j y_ij over these agents and goods */
/** @typedef {{ atLeast: bigint | null, atMost: bigint | null, orNone: boolean, soft: bigint | null }} Bounds */
/** @typedef {{ hasDefaultGoods: boolean, hasSizes: boolean, countsCash: boolean }} Traits  Of the goods and sizes */
/** @typedef {Count & Bounds & Traits & { name: string | null, per: Per }} Limit */
/** @typedef {Pick<Instance, "agents" | "goods" | "agentNamed" | "goodNamed" | "payments">} Names */

const KEYS_2 = ["name", "per", "agents", "goods", "sizes", "at_least", "at_most"];
const KEYS_3 = [...KEYS_2, "or_none", "soft"];
const size = integerFrom(1n, LIMIT_2.RULE_DIGITS);
const bound = integerFrom(0n, LIMIT_2.RULE_DIGITS);

/** @param {Names} names @param {Version} version @returns {Reader<Limit[]>} */
export function limitsAmong(names, version) {
  // Limits share these defaults, since a short file can have many limits on all goods.
  const goods = upTo(names.goods.length).filter((j) => j !== names.payments?.good);
  const defaults = { agents: upTo(names.agents.length), goods, sizes: goods.map(() => 1n) };
  const keys = version === 3 ? KEYS_3 : KEYS_2;
  return (value, where) => {
    within(array(value, where).length, LIMIT_2.LIMITS, `the length of ${where}`);
    return arrayOf((each, place) => limit(new Fields(each, place, keys), names, defaults))(value, where);
  };
}

/** @param {Fields} fields @param {Names} names @param {Count} defaults @returns {Limit} */
function limit(fields, names, defaults) {
  return {
    ...bounds(fields),
    name: fields.optional("name", name),
    per: fields.required("per", per),
    agents: fields.optional("agents", distinct(names.agentNamed))?.sort((a, b) => a - b) ?? defaults.agents,
    ...goodsWithSizes(fields, names, defaults),
  };
}

/** @param {Fields} fields @returns {Bounds} */
function bounds(fields) {
  const atLeast = fields.optional("at_least", bound);
  const atMost = fields.optional("at_most", bound);
  const orNone = fields.optional("or_none", boolean) ?? false;
  if (atLeast === null && atMost === null) throw new Malformed(`${fields.where} needs 'at_least' or 'at_most'`);
  if (atLeast === null && orNone) throw new Malformed(`${fields.where} has 'or_none', which needs 'at_least'`);
  if (atLeast !== null && atMost !== null && atLeast > atMost) {
    throw new Malformed(`${fields.where} has 'at_least' above 'at_most'`);
  }
  return { atLeast, atMost, orNone, soft: fields.optional("soft", size) };
}

/** @type {Reader<Per>} */
function per(value, where) {
  if (value === "agent" || value === "good" || value === "pair" || value === "total") return value;
  throw new Malformed(`${where} must be "agent", "good", "pair" or "total"`);
}

/** The goods are put in the order of the instance, and the sizes move with them.
 * @param {Fields} fields @param {Names} names @param {Count} defaults */
function goodsWithSizes(fields, names, defaults) {
  const goods = fields.optional("goods", distinct(names.goodNamed));
  const sizes = fields.optional("sizes", arrayOf(size, (goods ?? defaults.goods).length));
  const hasSizes = sizes?.some((each) => each !== 1n) ?? false;
  if (goods === null) {
    return {
      goods: defaults.goods,
      sizes: sizes ?? defaults.sizes,
      hasDefaultGoods: true,
      hasSizes,
      countsCash: false,
    };
  }
  const order = upTo(goods.length).sort((a, b) => goods[a] - goods[b]);
  const countsCash = goods.some((j) => j === names.payments?.good);
  return {
    goods: order.map((at) => goods[at]),
    sizes: order.map((at) => sizes?.[at] ?? 1n),
    hasDefaultGoods: !countsCash && goods.length === defaults.goods.length,
    hasSizes,
    countsCash,
  };
}

/** What a count misses by.
 * @param {Bounds} bounds @param {bigint} count */
export function miss({ atLeast, atMost, orNone }, count) {
  if (orNone && count === 0n) return 0n;
  if (atLeast !== null && count < atLeast) return atLeast - count;
  return atMost !== null && count > atMost ? count - atMost : 0n;
}

/** @param {Bounds} bounds */
export function isStrict({ orNone, soft }) {
  return !orNone && soft === null;
}

/** For each agent, the limits that include it, in order.
 * @param {Instance} instance */
export function limitsByAgent({ agents, limits }) {
  /** @type {Limit[][]} */
  const including = agents.map(() => []);
  for (const each of limits) {
    for (const i of each.agents) including[i].push(each);
  }
  return including;
}

/** How a message refers to a limit.
 * @param {Limit[]} limits @param {number} position */
export function limitTitle(limits, position) {
  const given = limits[position].name;
  return given === null ? `limits[${position}]` : `limits[${position}] (${quoted(given)})`;
}
