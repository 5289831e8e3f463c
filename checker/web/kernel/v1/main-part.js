// The main part (V1 §5), and step 3 of the order in V1 §1: sections 6 to 8 must fit it.

import { upTo } from "../arithmetic.js";
import { Broken, Malformed, quoted } from "../failures.js";
import { sizeOf } from "../instance.js";

/** @import { Bundle } from "../allocation.js" */
/** @import { Cell } from "../cells.js" */
/** @import { PaperForm } from "./certificate.js" */

/** @typedef {ReturnType<typeof mainPart>} MainPart  Its agents and goods are numbered anew, from 0. */

/** The main agents, or the main goods. */
class Selection {
  /** @param {string[]} names @param {{ has(position: number): boolean } | undefined} scarce */
  constructor(names, scarce) {
    this.names = names;
    this.kept = upTo(names.length).filter((position) => !scarce?.has(position));
    this.renumbered = new Map(this.kept.map((position, at) => [position, at]));
  }

  /** @template T @param {T[]} all */
  from(all) {
    return this.kept.length === all.length ? all : this.kept.map((position) => all[position]);
  }

  /** @param {number} position @param {string} where */
  numberOf(position, where) {
    const at = this.renumbered.get(position);
    if (at === undefined) throw new Malformed(`${where} names ${quoted(this.names[position])}, which is scarce`);
    return at;
  }

  /** The entries of an object that must have a key for each, and no other.
   * @template T @param {Map<number, T>} entries @param {string} where @returns {T[]} */
  each(entries, where) {
    for (const position of entries.keys()) this.numberOf(position, where);
    return this.kept.map((position) => {
      const entry = entries.get(position);
      if (entry === undefined) throw new Malformed(`${where} lacks ${quoted(this.names[position])}`);
      return entry;
    });
  }
}

/** @param {PaperForm} certificate @param {bigint[]} utilities */
export function ruleServed({ instance, scarce }, utilities) {
  const i = utilities.findIndex((utility, i) => utility === 0n && !scarce?.agents.has(i));
  if (i >= 0)
    throw new Broken("served", `${quoted(instance.agents[i])} gets nothing of value, and no shortage is shown`);
}

/** By Lemma 1, the main agents hold main goods alone.
 * @param {PaperForm} certificate @param {bigint[]} utilities */
export function mainPart({ instance, bundles, scarce, prices, bound, tree }, utilities) {
  const [agents, goods] = [
    new Selection(instance.agents, scarce?.agents),
    new Selection(instance.goods, scarce?.prices),
  ];
  /** @param {Bundle} bundle */
  const renumbered = (bundle) => new Map([...bundle].map(([j, count]) => [goods.numberOf(j, "allocation"), count]));
  return {
    agents: agents.from(instance.agents),
    goods: goods.from(instance.goods),
    copies: goods.from(instance.copies),
    caps: agents.from(instance.caps),
    /** @type {Cell[][]} */
    clipped: agents.from(instance.clipped).map((cells) => goods.from(cells)),
    bundles: agents.from(bundles).map(renumbered),
    utilities: agents.from(utilities),
    wholeSize: sizeOf(instance),
    prices: prices && {
      ...prices,
      goods: goods.each(prices.goods, "prices.goods"),
      agents: agents.each(prices.agents, "prices.agents"),
    },
    bound: bound === "caps" ? bound : { ...bound, weights: agents.each(bound.weights, "bound.weights") },
    tree: tree?.map((node, at) => fittedNode(node, `item_prices[${at}]`, agents, goods)) ?? null,
  };
}

/** @param {NonNullable<PaperForm["tree"]>[number]} node @param {string} where
 * @param {Selection} agents @param {Selection} goods */
function fittedNode(node, where, agents, goods) {
  if (node.isSplit) {
    return {
      ...node,
      agents: node.agents.map((i) => agents.numberOf(i, where)),
      good: goods.numberOf(node.good, where),
    };
  }
  if (node.prices.length === goods.kept.length) return node;
  throw new Malformed(`${where}.prices must have ${goods.kept.length} entries, one for each good that is not scarce`);
}
