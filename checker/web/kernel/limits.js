// The limits that an instance puts on allocations (V2 §3), read into their canonical form.

import { upTo } from "./arithmetic.js";
import { LIMIT_2, Malformed, quoted, within } from "./failures.js";
import { array, arrayOf, distinct, Fields, integerFrom, name } from "./shapes.js";

/** @import { Instance } from "./instance.js" */
/** @import { Reader } from "./shapes.js" */

/** @typedef {"agent" | "good" | "pair" | "total"} Per */
/** @typedef {{ agents: number[], goods: number[], sizes: bigint[] }} Count  Σ s_j y_ij over these agents and goods */
/** @typedef {Count & { name: string | null, per: Per, atLeast: bigint | null, atMost: bigint | null }} Limit */
/** @typedef {Pick<Instance, "agents" | "goods" | "agentNamed" | "goodNamed">} Names */

const KEYS = ["name", "per", "agents", "goods", "sizes", "at_least", "at_most"];
const size = integerFrom(1n, LIMIT_2.RULE_DIGITS);
const bound = integerFrom(0n, LIMIT_2.RULE_DIGITS);

/** @param {Names} names @returns {Reader<Limit[]>} */
export function limitsAmong(names) {
  // Limits share these defaults, since a short file can have many limits on all goods.
  const all = { agents: upTo(names.agents.length), goods: upTo(names.goods.length), sizes: names.goods.map(() => 1n) };
  return (value, where) => {
    within(array(value, where).length, LIMIT_2.LIMITS, `the length of ${where}`);
    return arrayOf((each, place) => limit(new Fields(each, place, KEYS), names, all))(value, where);
  };
}

/** @param {Fields} fields @param {Names} names @param {Count} all @returns {Limit} */
function limit(fields, names, all) {
  const atLeast = fields.optional("at_least", bound);
  const atMost = fields.optional("at_most", bound);
  if (atLeast === null && atMost === null) throw new Malformed(`${fields.where} needs 'at_least' or 'at_most'`);
  if (atLeast !== null && atMost !== null && atLeast > atMost) {
    throw new Malformed(`${fields.where} has 'at_least' above 'at_most'`);
  }
  return {
    name: fields.optional("name", name),
    per: fields.required("per", per),
    agents: fields.optional("agents", distinct(names.agentNamed))?.sort((a, b) => a - b) ?? all.agents,
    ...goodsWithSizes(fields, names, all),
    atLeast,
    atMost,
  };
}

/** @type {Reader<Per>} */
function per(value, where) {
  if (value === "agent" || value === "good" || value === "pair" || value === "total") return value;
  throw new Malformed(`${where} must be "agent", "good", "pair" or "total"`);
}

/** The goods are put in the order of the instance, and the sizes move with them.
 * @param {Fields} fields @param {Names} names @param {Count} all */
function goodsWithSizes(fields, names, all) {
  const goods = fields.optional("goods", distinct(names.goodNamed));
  const sizes = fields.optional("sizes", arrayOf(size, (goods ?? all.goods).length)) ?? all.sizes;
  if (goods === null) return { goods: all.goods, sizes };
  const order = upTo(goods.length).sort((a, b) => goods[a] - goods[b]);
  return { goods: order.map((at) => goods[at]), sizes: order.map((at) => sizes[at]) };
}

/** The counts that a limit bounds, in order.
 * @param {Limit} limit @returns {Generator<Count>} */
export function* countsOf({ per, agents, goods, sizes }) {
  const groups = per === "agent" || per === "pair" ? agents.map((i) => [i]) : [agents];
  for (const group of groups) {
    if (per === "agent" || per === "total") yield { agents: group, goods, sizes };
    else for (const [at, j] of goods.entries()) yield { agents: group, goods: [j], sizes: [sizes[at]] };
  }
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
