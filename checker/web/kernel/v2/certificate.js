// The keys of the general and the infeasible form, and the nodes of their proofs (V2 §2, §6 and §7).

import { allocationIn } from "../allocation.js";
import { Malformed } from "../failures.js";
import { instanceOfVersion } from "../instance.js";
import {
  array,
  arrayOf,
  boolean,
  distinct,
  Fields,
  integer,
  name,
  natural,
  object,
  positionWithin,
  positive,
  setWithin,
  TOP,
} from "../shapes.js";

/** @import { Instance } from "../instance.js" */
/** @import { Reader } from "../shapes.js" */

/** @typedef {ReturnType<typeof readGeneralForm>} GeneralForm */
/** @typedef {ReturnType<typeof readInfeasibleForm>} InfeasibleForm */
/** @typedef {{ where: string }} Placed  With its place in the file, for messages */
/** @typedef {Placed & { isSplit: true, atMost: bigint, goods: number[] | null, agents: number[] | null }} Split */
/** @typedef {Placed & { isSplit: false, slope: bigint, pairs: { r: bigint, z: bigint }[] }} Piece */
/** @typedef {(Split | Piece)[]} InnerTree */
/** @typedef {Placed & { isSplit: false, unit: bigint, prices: bigint[], bonus: bigint, trees: InnerTree[] }} Leaf */
/** @typedef {Placed & { nodes: (Split | Leaf)[] }} Proof  An outer tree */

const COMMON = ["format", "version", "instance"];
const LEAF = ["unit", "prices", "agents"];

/** @param {unknown} file */
export function readGeneralForm(file) {
  const fields = new Fields(file, TOP, [...COMMON, "allocation", "welfare", "served", "seed", "optimal"]);
  const instance = fields.required("instance", instanceOfVersion(2));
  return {
    form: /** @type {const} */ ("general"),
    instance,
    bundles: fields.required("allocation", allocationIn(instance)),
    welfare: fields.required("welfare", proofIn(instance, [...LEAF, "bonus"])),
    served: fields.optional("served", proofIn(instance, LEAF)),
    seed: fields.optional("seed", name),
    optimal: fields.optional("optimal", boolean),
  };
}

/** @param {unknown} file */
export function readInfeasibleForm(file) {
  const fields = new Fields(file, TOP, [...COMMON, "infeasible"]);
  const instance = fields.required("instance", instanceOfVersion(2));
  const claim = fields.required("infeasible", (value, where) => new Fields(value, where, ["limits", "proof"]));
  return {
    form: /** @type {const} */ ("infeasible"),
    instance,
    conflict: claim.required("limits", setWithin(instance.limits.length)),
    proof: claim.optional("proof", proofIn(instance, LEAF)),
  };
}

/** @param {Instance} instance @param {string[]} leafKeys @returns {Reader<Proof>} */
function proofIn(instance, leafKeys) {
  /** @type {Reader<Split | Leaf>} */
  const node = (value, where) => {
    if (!object(value, where).has("at_most")) return leaf(instance, new Fields(value, where, leafKeys));
    const outer = split(instance, new Fields(value, where, ["at_most", "goods", "agents"]));
    if (outer.agents === null && outer.goods === null) throw new Malformed(`${where} needs 'agents' or 'goods'`);
    return outer;
  };
  return (value, where) => ({ nodes: arrayOf(node)(value, where), where });
}

/** @param {Instance} instance @param {Fields} fields @returns {Split} */
function split({ agents, goods }, fields) {
  return {
    isSplit: true,
    atMost: fields.required("at_most", natural),
    goods: fields.optional("goods", setWithin(goods.length)),
    agents: fields.optional("agents", distinct(positionWithin(agents.length))),
    where: fields.where,
  };
}

/** @param {Instance} instance @param {Fields} fields @returns {Leaf} */
function leaf(instance, fields) {
  /** @type {Reader<Split | Piece>} */
  const innerNode = (value, where) => {
    if (object(value, where).has("at_most")) return split(instance, new Fields(value, where, ["at_most", "goods"]));
    return piece(new Fields(value, where, ["slope", "rows"]));
  };
  return {
    isSplit: false,
    unit: fields.required("unit", positive),
    prices: fields.required("prices", arrayOf(integer)),
    bonus: fields.optional("bonus", integer) ?? 0n,
    trees: fields.required("agents", arrayOf(arrayOf(innerNode), instance.agents.length)),
    where: fields.where,
  };
}

/** @param {Fields} fields @returns {Piece} */
function piece(fields) {
  const pairs = fields.optional("rows", arrayOf(pair)) ?? [];
  return { isSplit: false, slope: fields.required("slope", integer), pairs, where: fields.where };
}

/** @type {Reader<Piece["pairs"][number]>} */
function pair(value, where) {
  const [r, z] = array(value, where, 2);
  return { r: natural(r, `${where}[0]`), z: integer(z, `${where}[1]`) };
}
