// The nodes of a proof (V2 §6, "Trees").

import { Malformed } from "../failures.js";
import {
  array,
  arrayOf,
  distinct,
  Fields,
  integer,
  natural,
  object,
  positionWithin,
  positive,
  setWithin,
} from "../shapes.js";

/** @import { Instance } from "../instance.js" */
/** @import { Reader } from "../shapes.js" */

/** @typedef {keyof typeof LEAF_KEYS} Claim */
/** @typedef {{ where: string }} Placed  With its place in the file, for messages */
/** @typedef {{ goods: number[] | null, row: bigint | null, agents: number[] | null }} Subject  What a split is on */
/** @typedef {Placed & Subject & { isSplit: true, atMost: bigint }} Split */
/** @typedef {{ i: number, j: number, e: bigint }} Link */
/** @typedef {{ z: bigint, links: Link[] }} Multiplier */
/** @typedef {Placed & { isSplit: false, slope: bigint, pairs: (Multiplier & { r: bigint })[] }} Piece */
/** @typedef {{ unit: bigint, bonus: bigint, fine: bigint, toll: bigint }} Rates  U, M, S and λ */
/** @typedef {Placed & Rates & { isSplit: false, prices: Multiplier[], trees: (Split | Piece)[][] }} Leaf */
/** @typedef {Placed & { claim: Claim, nodes: (Split | Leaf)[] }} Proof  An outer tree */

const LEAF = ["unit", "prices", "agents"];
const LEAF_KEYS = {
  infeasible: LEAF,
  served: LEAF,
  breaches: [...LEAF, "bonus"],
  welfare: [...LEAF, "bonus", "fine"],
  draw: [...LEAF, "bonus", "fine", "toll"],
};
const ONLY_IN_VERSION_3 = ["fine", "row"];
/** @type {Link[]} */
const NO_LINKS = [];

export class TreeReader {
  /** @param {Instance} instance @param {2 | 3} version */
  constructor({ agents, goods }, version) {
    this.n = agents.length;
    this.m = goods.length;
    this.version = version;
  }

  /** @param {Claim} claim @returns {Reader<Proof>} */
  proofOf(claim) {
    /** @type {Reader<Split | Leaf>} */
    const node = (value, where) =>
      isSplit(value, where) ? this.outerSplit(value, where) : this.leaf(value, where, claim);
    return (value, where) => ({ claim, nodes: arrayOf(node)(value, where), where });
  }

  /** @param {unknown} value @param {string} where @param {string[]} keys  Those of version 3 */
  fields(value, where, keys) {
    return new Fields(value, where, this.version === 3 ? keys : keys.filter((key) => !ONLY_IN_VERSION_3.includes(key)));
  }

  /** @type {Reader<Split>} */
  outerSplit(value, where) {
    const split = this.split(this.fields(value, where, ["at_most", "goods", "row", "agents"]));
    const { agents, goods, row } = split;
    if ((agents ?? goods ?? row) === null) throw new Malformed(`${where} does not say what it splits on`);
    if (row !== null && agents !== null && agents.length > 1)
      throw new Malformed(`${where} has 'row' and several agents`);
    return split;
  }

  /** @param {Fields} fields @returns {Split} */
  split(fields) {
    if (fields.has("goods") && fields.has("row")) throw new Malformed(`${fields.where} has both 'goods' and 'row'`);
    return {
      isSplit: true,
      atMost: fields.required("at_most", this.version === 3 ? integer : natural),
      goods: fields.optional("goods", setWithin(this.m)),
      row: fields.optional("row", natural),
      agents: fields.optional("agents", distinct(positionWithin(this.n))),
      where: fields.where,
    };
  }

  /** In the tree `breaches`, the fine is the unit (V2 §7).
   * @param {unknown} value @param {string} where @param {Claim} claim @returns {Leaf} */
  leaf(value, where, claim) {
    const fields = this.fields(value, where, LEAF_KEYS[claim]);
    const unit = fields.required("unit", positive);
    return {
      isSplit: false,
      unit,
      bonus: fields.optional("bonus", integer) ?? 0n,
      fine: claim === "breaches" ? unit : (fields.optional("fine", natural) ?? 0n),
      toll: fields.optional("toll", natural) ?? 0n,
      prices: fields.required("prices", arrayOf(this.multiplier)),
      trees: fields.required("agents", arrayOf(arrayOf(this.innerNode), this.n)),
      where,
    };
  }

  /** @type {Reader<Split | Piece>} */
  innerNode = (value, where) => {
    if (isSplit(value, where)) return this.split(this.fields(value, where, ["at_most", "goods", "row"]));
    const fields = new Fields(value, where, ["slope", "rows"]);
    const pairs = fields.optional("rows", arrayOf(this.pair)) ?? [];
    return { isSplit: false, slope: fields.required("slope", integer), pairs, where };
  };

  /** @type {Reader<Piece["pairs"][number]>} */
  pair = (value, where) => {
    const [r, multiplier] = array(value, where, 2);
    return { r: natural(r, `${where}[0]`), ...this.multiplier(multiplier, `${where}[1]`) };
  };

  /** @type {Reader<Multiplier>} */
  multiplier = (value, where) => {
    if (this.version === 2 || !Array.isArray(value)) return { z: integer(value, where), links: NO_LINKS };
    const [z, links] = array(value, where, 2);
    return { z: integer(z, `${where}[0]`), links: arrayOf(this.link)(links, `${where}[1]`) };
  };

  /** @type {Reader<Link>} */
  link = (value, where) => {
    const [i, j, e] = array(value, where, 3);
    return {
      i: positionWithin(this.n)(i, `${where}[0]`),
      j: positionWithin(this.m)(j, `${where}[1]`),
      e: natural(e, `${where}[2]`),
    };
  };
}

/** @param {unknown} value @param {string} where */
function isSplit(value, where) {
  return object(value, where).has("at_most");
}
