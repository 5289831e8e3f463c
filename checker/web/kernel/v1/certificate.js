// The keys of version 1, which are also those of the paper's form of version 2 (V1 §2 and §5 to §8, V2 §2).

import { allocationIn } from "../allocation.js";
import { LIMIT, Malformed } from "../failures.js";
import { instanceOfVersion, isPlain } from "../instance.js";
import {
  arrayOf,
  boolean,
  Fields,
  integerFrom,
  mapOf,
  name,
  natural,
  object,
  orNull,
  positive,
  rational,
  TOP,
} from "../shapes.js";

/** @import { Fraction } from "../arithmetic.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Reader } from "../shapes.js" */

/** @typedef {ReturnType<typeof readPaperForm>} PaperForm */
/** @typedef {{ agents: Set<number>, prices: Map<number, Fraction> }} Scarce */
/** @typedef {{ goods: Map<number, bigint | null>, agents: Map<number, bigint> }} Exponents */
/** @typedef {Exponents & { epsilon: Fraction, gamma: Fraction }} Prices */
/** @typedef {"caps" | { weights: Map<number, bigint>, h: bigint, k: bigint }} Bound */
/** @typedef {{ isSplit: true, agents: number[], good: number, atMost: bigint }} Split */
/** @typedef {{ isSplit: false, unit: bigint, prices: bigint[] }} Leaf */

const KEYS = ["format", "version", "instance", "allocation", "scarce", "prices", "bound", "item_prices", "optimal"];
const exponent = integerFrom(null, LIMIT.EXPONENT_DIGITS);

/** @param {unknown} file @param {1 | 2} version */
export function readPaperForm(file, version) {
  const fields = new Fields(file, TOP, version === 1 ? KEYS : [...KEYS, "seed"]);
  const instance = fields.required("instance", instanceOfVersion(version));
  if (!isPlain(instance)) throw new Malformed("'bound' is only for an instance without weights, divisibles or limits");
  return {
    form: /** @type {const} */ ("paper"),
    instance,
    bundles: fields.required("allocation", allocationIn(instance)),
    scarce: fields.optional("scarce", scarceIn(instance)),
    prices: fields.optional("prices", pricesIn(instance)),
    bound: fields.required("bound", boundIn(instance)),
    tree: fields.optional("item_prices", arrayOf(nodeIn(instance))),
    seed: fields.optional("seed", name),
    optimal: fields.optional("optimal", boolean),
  };
}

/** @param {Instance} instance @returns {Reader<Scarce>} */
function scarceIn({ agentNamed, goodNamed }) {
  return (value, where) => {
    const fields = new Fields(value, where, ["agents", "prices"]);
    return {
      agents: new Set(fields.required("agents", arrayOf(agentNamed))),
      prices: fields.required("prices", mapOf(goodNamed, rational(LIMIT.DIGITS))),
    };
  };
}

/** @param {Instance} instance @returns {Reader<Prices>} */
function pricesIn({ agentNamed, goodNamed }) {
  return (value, where) => {
    const fields = new Fields(value, where, ["epsilon", "gamma", "goods", "agents"]);
    return {
      epsilon: fields.required("epsilon", rational(LIMIT.EPSILON_DIGITS)),
      gamma: fields.required("gamma", rational(LIMIT.EPSILON_DIGITS)),
      goods: fields.required("goods", mapOf(goodNamed, orNull(exponent))),
      agents: fields.required("agents", mapOf(agentNamed, exponent)),
    };
  };
}

/** @param {Instance} instance @returns {Reader<Bound>} */
function boundIn({ agentNamed }) {
  return (value, where) => {
    if (value === "caps") return value;
    const fields = new Fields(value, where, ["weights", "h", "k"]);
    return {
      weights: fields.required("weights", mapOf(agentNamed, positive)),
      h: fields.required("h", natural),
      k: fields.required("k", natural),
    };
  };
}

/** @param {Instance} instance @returns {Reader<Split | Leaf>} */
function nodeIn({ agentNamed, goodNamed }) {
  return (value, where) => {
    if (!object(value, where).has("agents")) return leaf(value, where);
    const fields = new Fields(value, where, ["agents", "good", "at_most"]);
    return {
      isSplit: true,
      agents: [...new Set(fields.required("agents", arrayOf(agentNamed)))],
      good: fields.required("good", goodNamed),
      atMost: fields.required("at_most", natural),
    };
  };
}

/** @type {Reader<Leaf>} */
function leaf(value, where) {
  const fields = new Fields(value, where, ["unit", "prices"]);
  const unit = fields.required("unit", positive);
  return { isSplit: false, unit, prices: fields.required("prices", arrayOf(natural)) };
}
