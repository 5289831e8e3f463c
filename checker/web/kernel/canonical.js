// The canonical text of an instance, its fingerprint, and the rule `instance.agreed` (V1 §3, V2 §3).

import { abs } from "./arithmetic.js";
import { Broken, escaped, quoted } from "./failures.js";
import { hasBase, hasWeights } from "./instance.js";
import { progress } from "./progress.js";
import { sha256 } from "./sha256.js";

/** @import { Instance } from "./instance.js" */
/** @import { Limit } from "./limits.js" */
/** @typedef {null | true | bigint | string | Item[]} Item */

const SIXTEEN_DIGITS = 10n ** 15n;

/** @param {Item} item @returns {string} */
export function written(item) {
  if (typeof item === "bigint") return abs(item) < SIXTEEN_DIGITS ? `${item}` : `"${item}"`;
  if (Array.isArray(item)) return `[${item.map(written).join(",")}]`;
  return JSON.stringify(item).replace(/[^ -~]/g, escaped);
}

/** Each key with its value, unless that is null.
 * @param {Record<string, Item>} members */
function writtenMembers(members) {
  const given = Object.entries(members).filter(([, item]) => item !== null);
  return given.map(([key, item]) => `"${key}":${written(item)}`);
}

/** @param {Instance} instance @param {Limit} limit */
export function limitText({ agents, goods }, limit) {
  const members = writtenMembers({
    name: limit.name,
    per: limit.per,
    agents: limit.agents.length < agents.length ? limit.agents.map((i) => agents[i]) : null,
    goods: limit.hasDefaultGoods ? null : limit.goods.map((j) => goods[j]),
    sizes: limit.hasSizes ? limit.sizes : null,
    at_least: limit.atLeast,
    at_most: limit.atMost,
    or_none: limit.orNone || null,
    soft: limit.soft,
  });
  return `{${members.join(",")}}`;
}

/** @param {Instance} instance */
function canonicalText(instance) {
  const { agents, goods, copies, caps, scale, weights, divisible, base, payments, limits, values } = instance;
  const members = writtenMembers({
    agents,
    goods,
    copies,
    caps,
    scale: scale === 1n ? null : scale,
    weights: hasWeights(instance) ? weights : null,
    divisible: divisible.length > 0 ? divisible.map((j) => goods[j]) : null,
    base: hasBase(instance) ? base : null,
  });
  if (payments !== null) {
    members.push(`"payments":{${writtenMembers({ good: goods[payments.good], at_most: payments.atMost })}}`);
  }
  if (limits.length > 0) members.push(`"limits":[\n${limits.map((each) => limitText(instance, each)).join(",\n")}\n]`);
  const rows = values.map((cells, i) => {
    progress("fingerprint", i, values.length);
    return written(cells);
  });
  members.push(`"values":[\n${rows.join(",\n")}\n]`);
  return `{${members.join(",\n")}}\n`;
}

/** @param {Instance} instance */
export function fingerprintOf(instance) {
  return sha256(canonicalText(instance));
}

/** @param {Instance} instance @param {Instance} agreed */
export function ruleAgreed(instance, agreed) {
  if (canonicalText(instance) !== canonicalText(agreed)) {
    throw new Broken("instance.agreed", firstDifference(instance, agreed));
  }
}

/** The same rule, for a user who has only the agreed instance's fingerprint.
 * @param {string} fingerprint @param {string} agreed */
export function ruleAgreedFingerprint(fingerprint, agreed) {
  if (fingerprint !== agreed) {
    throw new Broken("instance.agreed", `the fingerprint is ${fingerprint} here, but ${agreed} was agreed`);
  }
}

/** For the message alone: the decision is that of the canonical texts.
 * @param {Instance} instance @param {Instance} agreed */
function firstDifference(instance, agreed) {
  const theirs = facts(agreed);
  for (const [what, here] of facts(instance)) {
    const [, there] = theirs.next().value;
    if (here !== there) return `${what} is ${quoted(here)} here, but ${quoted(there)} in the agreed instance`;
  }
  return "the two instances differ";
}

/** All that an instance says, with the length of each list before its entries.
 * @param {Instance} instance @returns {Generator<[string, string]>} */
function* facts(instance) {
  const [agents, goods] = [instance.agents.map(quoted), instance.goods.map(quoted)];
  const divisible = new Set(instance.divisible);
  yield ["the number of agents", `${agents.length}`];
  yield ["the number of goods", `${goods.length}`];
  yield ["the number of limits", `${instance.limits.length}`];
  yield ["the scale", `${instance.scale}`];
  yield ["the good for payments", instance.payments === null ? "" : instance.goods[instance.payments.good]];
  for (const [j, good] of goods.entries()) {
    yield [`good number ${j + 1}`, instance.goods[j]];
    yield [`the number of copies of ${good}`, `${instance.copies[j]}`];
    yield [good, divisible.has(j) ? "divisible" : "indivisible"];
  }
  for (const [i, agent] of agents.entries()) {
    yield [`agent number ${i + 1}`, instance.agents[i]];
    yield [`the cap of ${agent}`, `${instance.caps[i] ?? "none"}`];
    yield [`the weight of ${agent}`, `${instance.weights[i]}`];
    yield [`the base of ${agent}`, `${instance.base[i]}`];
    yield [`the most that ${agent} pays`, `${instance.payments?.atMost[i]}`];
    for (const [j, good] of goods.entries()) yield [`the value to ${agent} of ${good}`, written(instance.values[i][j])];
  }
  for (const [at, limit] of instance.limits.entries()) yield [`limits[${at}]`, limitText(instance, limit)];
}
