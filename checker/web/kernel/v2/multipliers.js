// The rules on multipliers (V2 §6, "Cases"). They give each multiplier with its row.

import { isAmong } from "../arithmetic.js";
import { Broken } from "../failures.js";

/** @import { AgentCase, Case } from "./cases.js" */
/** @import { Agent, Problem } from "./problem.js" */
/** @import { Row } from "./rows.js" */
/** @import { Leaf, Multiplier, Piece } from "./trees.js" */
/** @typedef {Multiplier & { row: Row }} Term */

/** @param {Problem} problem @param {Leaf} leaf @param {Case} here @returns {Term[]} */
export function sharedTerms(problem, { prices, where }, { rows }) {
  if (prices.length !== rows.length) {
    throw new Broken("proof.rows", `${where} has ${prices.length} prices, but its case has ${rows.length} shared rows`);
  }
  const terms = prices.map(({ z, links }, r) => ({ z, links, row: rows.at(r) }));
  for (const term of terms) ruleLinks(problem, term, term.row.agents, where);
  return terms;
}

/** @param {Problem} problem @param {Agent} agent @param {Piece} piece @param {AgentCase} here @returns {Term[]} */
export function ownTerms(problem, { i }, { pairs, where }, { rows }) {
  if (pairs.some(({ r }) => r >= rows.length)) {
    throw new Broken("proof.rows", `${where} uses a row that its case lacks: it has ${rows.length} own rows`);
  }
  const terms = pairs.map(({ r, z, links }) => ({ r: Number(r), z, links, row: rows.at(Number(r)) }));
  ruleSoft(terms, where);
  for (const term of terms) ruleLinks(problem, term, [i], where);
  return terms;
}

/** @param {{ r: number, row: Row }[]} terms @param {string} where */
function ruleSoft(terms, where) {
  const named = terms.filter(({ row }) => row.bounds.soft !== null).map(({ r }) => r);
  if (new Set(named).size < named.length) throw new Broken("proof.soft", `${where} names a soft row twice`);
}

/** @param {Problem} problem @param {Term} term @param {number[]} agents  Whose copies the row counts
 * @param {string} where */
function ruleLinks({ instance: { payments } }, { row, links }, agents, where) {
  if (links.length === 0) return;
  if (!row.bounds.orNone || (payments !== null && isAmong(row.goods, payments.good))) {
    throw new Broken("proof.links", `${where} has a link on a row that lacks 'or_none', or that counts cash`);
  }
  if (!links.every(({ i, j }) => isAmong(agents, i) && isAmong(row.goods, j))) {
    throw new Broken("proof.links", `${where} has a link to copies that its row does not count`);
  }
}
